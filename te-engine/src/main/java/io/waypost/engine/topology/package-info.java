/** The network as the engine sees it: nodes, one-way links and immutable snapshots. */
@NullMarked
package io.waypost.engine.topology;

import org.jspecify.annotations.NullMarked;
