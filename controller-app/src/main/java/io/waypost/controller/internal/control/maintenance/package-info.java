/** Maintenance and flap damping, which keep traffic off links, and the reversion afterwards. */
@NullMarked
package io.waypost.controller.internal.control.maintenance;

import org.jspecify.annotations.NullMarked;
