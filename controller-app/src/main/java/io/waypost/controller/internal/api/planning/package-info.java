/** Routes for simulations, optimisation, local repair and measured traffic. */
@NullMarked
package io.waypost.controller.internal.api.planning;

import org.jspecify.annotations.NullMarked;
