/** Translates between PCEP objects and the control loop's values. */
@NullMarked
package io.waypost.controller.internal.southbound.pcep.objects;

import org.jspecify.annotations.NullMarked;
