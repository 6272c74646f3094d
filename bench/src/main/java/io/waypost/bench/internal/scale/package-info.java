/** The whole controller under the load of a carrier's network. */
@NullMarked
package io.waypost.bench.internal.scale;

import org.jspecify.annotations.NullMarked;
