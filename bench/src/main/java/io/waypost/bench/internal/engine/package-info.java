/** Benchmarks of the path engine. */
@NullMarked
package io.waypost.bench.internal.engine;

import org.jspecify.annotations.NullMarked;
