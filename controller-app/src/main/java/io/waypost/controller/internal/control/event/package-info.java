/** What happened and why, as the control loop tells history, metrics and subscribers. */
@NullMarked
package io.waypost.controller.internal.control.event;

import org.jspecify.annotations.NullMarked;
