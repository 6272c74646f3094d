/**
 * The two ways to say no, which the API turns into statuses and the command line into exit codes.
 */
@NullMarked
package io.waypost.controller.internal.formats.failure;

import org.jspecify.annotations.NullMarked;
