/** Starts and stops the controller, and wires what every feature shares. */
@NullMarked
package io.waypost.controller.internal.app.serve;

import org.jspecify.annotations.NullMarked;
