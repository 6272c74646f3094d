/** The ports between the control loop and a router's session, free of wire types. */
@NullMarked
package io.waypost.controller.internal.control.router;

import org.jspecify.annotations.NullMarked;
