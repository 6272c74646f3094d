/** Decides which LSPs move, finds their paths, and reserves and sends the result. */
@NullMarked
package io.waypost.controller.internal.control.placement;

import org.jspecify.annotations.NullMarked;
