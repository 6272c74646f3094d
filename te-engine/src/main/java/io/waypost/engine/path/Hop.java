package io.waypost.engine.path;

import java.net.InetAddress;

/**
 * A place that a path passes: a {@code via} of a request, or a hop of an ERO or RRO. A strict hop
 * follows the one before it directly; any route may lead to a loose one.
 */
public sealed interface Hop {
  boolean loose();

  /** A node, by name or address; reached over any of its links. */
  record AtNode(String node, boolean loose) implements Hop {}

  /** A link, by id. */
  record OverLink(String link, boolean loose) implements Hop {}

  /** An interface address, which fixes the link, or a router ID, which names the node. */
  record AtAddress(InetAddress address, boolean loose) implements Hop {}

  /** An unnumbered interface (RFC 3477), at either end of the link. */
  record Unnumbered(InetAddress routerId, long interfaceId, boolean loose) implements Hop {}
}
