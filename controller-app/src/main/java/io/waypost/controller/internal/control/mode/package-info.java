/** How much the controller may change on routers. */
@NullMarked
package io.waypost.controller.internal.control.mode;

import org.jspecify.annotations.NullMarked;
