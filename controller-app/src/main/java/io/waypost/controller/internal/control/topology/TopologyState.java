package io.waypost.controller.internal.control.topology;

import io.waypost.engine.topology.Topology;

/**
 * The network as last known.
 *
 * @param stale nothing vouches for it now: it was loaded from the database, BGP-LS is lost, or no
 *     peer has finished sending its table. What is missing from it then is not a failure
 * @param version rises with each state
 */
public record TopologyState(Topology topology, boolean stale, long version) {}
