/** JMH and load benchmarks. */
@NullMarked
package io.waypost.bench.internal;

import org.jspecify.annotations.NullMarked;
