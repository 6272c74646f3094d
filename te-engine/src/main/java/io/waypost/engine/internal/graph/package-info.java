/** A snapshot as flat arrays, and the shortest-path searches over them. */
@NullMarked
package io.waypost.engine.internal.graph;

import org.jspecify.annotations.NullMarked;
