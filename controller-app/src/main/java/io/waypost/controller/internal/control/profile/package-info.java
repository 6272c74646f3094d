/** Path profiles and pins, and how they combine with a request into an LSP's constraints. */
@NullMarked
package io.waypost.controller.internal.control.profile;

import org.jspecify.annotations.NullMarked;
