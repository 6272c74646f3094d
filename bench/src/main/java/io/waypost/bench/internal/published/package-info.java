/** Runs {@code bin/waypost} on public instances, beside the figures of their published solvers. */
@NullMarked
package io.waypost.bench.internal.published;

import org.jspecify.annotations.NullMarked;
