/** Links and nodes that traffic keeps off for a while, and its way back. */
@NullMarked
package io.waypost.controller.internal.control.maintenance;

import org.jspecify.annotations.NullMarked;
