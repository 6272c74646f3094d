/** The control loop's clock, timers and time limits. */
@NullMarked
package io.waypost.controller.internal.timing;

import org.jspecify.annotations.NullMarked;
