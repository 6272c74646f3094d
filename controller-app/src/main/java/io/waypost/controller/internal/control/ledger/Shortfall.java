package io.waypost.controller.internal.control.ledger;

/** How much is missing in one pool of one link. */
public record Shortfall(int link, int pool, long bps) {}
