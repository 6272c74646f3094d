package io.waypost.bgp.session;

import io.waypost.bgp.BgpError;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.Capability;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** A speaker's connections by peer address, and the rules for two at once (RFC 4271 6.8). */
final class Connections {
  private final Map<InetAddress, List<Connection>> byAddress = new HashMap<>();
  private final BiConsumer<InetAddress, Boolean> onLastGone;
  private int size;

  /** {@code onLastGone} hears of a peer left with no connection, and if that was established. */
  Connections(BiConsumer<InetAddress, Boolean> onLastGone) {
    this.onLastGone = onLastGone;
  }

  int size() {
    return size;
  }

  List<Connection> with(InetAddress address) {
    return List.copyOf(byAddress.getOrDefault(address, List.of()));
  }

  List<Connection> all() {
    return byAddress.values().stream().flatMap(List::stream).toList();
  }

  void add(Connection added) {
    InetAddress address = added.remoteAddress().getAddress();
    List<Connection> others = with(address);
    byAddress.computeIfAbsent(address, unused -> new ArrayList<>()).add(added);
    size++;
    // One address cannot use up the connection limit with connections that say nothing.
    for (Connection other : others) {
      if (!added.dialled() && !other.dialled() && other.state() == BgpSession.State.OPEN_SENT) {
        other.close(BgpError.CONNECTION_COLLISION.notification(), "the peer connected again");
      }
    }
  }

  void remove(Connection gone, boolean wasEstablished) {
    InetAddress address = gone.remoteAddress().getAddress();
    List<Connection> left = byAddress.get(address);
    if (left != null && left.remove(gone)) {
      size--;
      if (left.isEmpty()) {
        byAddress.remove(address);
        onLastGone.accept(address, wasEstablished);
      }
    }
  }

  /**
   * Settles a collision as {@code newer} gets its OPEN, closing the other connection if it loses.
   */
  boolean survivesCollision(Connection newer, Open open) {
    for (Connection older : with(newer.remoteAddress().getAddress())) {
      Open known = older.remoteOpen().orElse(null);
      if (known == null) {
        continue;
      }
      if (!known.identifier().equals(open.identifier())) {
        return false;
      }
      boolean established = older.state() == BgpSession.State.ESTABLISHED;
      // A peer that dials twice has lost the first connection, as has one that restarts gracefully
      // (RFC 4724 section 4.2).
      if (!newer.dialled() && (!older.dialled() || (established && keepsRoutes(known)))) {
        older.abort("the peer connected again");
      } else if (established || newer.dialled() != weDominate(newer.localOpen(), open)) {
        return false;
      } else {
        older.close(BgpError.CONNECTION_COLLISION.notification(), "both sides dialled at once");
      }
    }
    return true;
  }

  private static boolean keepsRoutes(Open open) {
    return open.capabilities().stream()
        .anyMatch(
            it -> it instanceof Capability.GracefulRestart restart && !restart.entries().isEmpty());
  }

  /** The connection that the higher identifier opened stays; then the higher AS (RFC 6286). */
  private static boolean weDominate(Open ours, Open theirs) {
    int order =
        Arrays.compareUnsigned(ours.identifier().getAddress(), theirs.identifier().getAddress());
    return order != 0 ? order > 0 : ours.asn() > theirs.asn();
  }
}
