/** Global optimisation: routes for many demands at once that keep the busiest link low. */
@NullMarked
package io.waypost.engine.optimization;

import org.jspecify.annotations.NullMarked;
