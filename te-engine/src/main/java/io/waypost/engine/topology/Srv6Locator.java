package io.waypost.engine.topology;

/** The prefix under which a node's SRv6 SIDs of one algorithm are routed. */
public record Srv6Locator(Prefix prefix, int algorithm, long metric) {}
