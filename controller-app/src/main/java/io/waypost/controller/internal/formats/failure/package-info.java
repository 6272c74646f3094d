/** The two ways to say no, which become the API's statuses and the command line's exit codes. */
@NullMarked
package io.waypost.controller.internal.formats.failure;

import org.jspecify.annotations.NullMarked;
