/** Plans that move many LSPs to lower the busiest link, their rollout, and congestion relief. */
@NullMarked
package io.waypost.controller.internal.planning.optimization;

import org.jspecify.annotations.NullMarked;
