/** How fast a running controller learns a topology over BGP-LS. */
@NullMarked
package io.waypost.bench.internal.topology;

import org.jspecify.annotations.NullMarked;
