/** The control loop's clock, timers and time limits. */
@NullMarked
package io.waypost.controller.internal.control.timing;

import org.jspecify.annotations.NullMarked;
