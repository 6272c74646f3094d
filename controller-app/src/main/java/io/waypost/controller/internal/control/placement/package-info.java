/** Decides which LSPs move, searches on worker threads, and books and orders the result. */
@NullMarked
package io.waypost.controller.internal.control.placement;

import org.jspecify.annotations.NullMarked;
