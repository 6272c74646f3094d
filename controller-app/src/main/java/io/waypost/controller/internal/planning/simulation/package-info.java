/** What-if: the real control loop, run on a copy with routers that always obey. */
@NullMarked
package io.waypost.controller.internal.planning.simulation;

import org.jspecify.annotations.NullMarked;
