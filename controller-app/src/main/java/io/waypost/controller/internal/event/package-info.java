/** What happened and why, as the control loop tells history, metrics and subscribers. */
@NullMarked
package io.waypost.controller.internal.event;

import org.jspecify.annotations.NullMarked;
