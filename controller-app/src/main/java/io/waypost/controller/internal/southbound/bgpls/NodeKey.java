package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.NodeDescriptor;
import io.waypost.bgp.Octets;
import io.waypost.bgp.Source;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A node within one routing protocol instance. Its levels or areas do not count, nor does the
 * obsolete BGP-LS identifier, which differs between speakers that export one network.
 */
record NodeKey(Domain domain, Octets id) implements Comparable<NodeKey> {
  /** A routing protocol; both IS-IS levels are one. */
  enum Protocol {
    ISIS,
    OSPF,
    OSPFV3,
    OTHER,
    BGP
  }

  /** One instance of a protocol, within which an ID names one node. */
  record Domain(Protocol protocol, long asn, long instance) {
    @Override
    public String toString() {
      return protocol.name().toLowerCase(Locale.ROOT)
          + "/"
          + asn
          + "/"
          + Long.toUnsignedString(instance);
    }
  }

  private static final int SYSTEM_ID = 6;

  /** Returns null for a descriptor that names no node. */
  static @Nullable NodeKey of(Source source, NodeDescriptor node) {
    Protocol protocol =
        switch (source.protocol()) {
          case Source.ISIS_LEVEL_1, Source.ISIS_LEVEL_2 -> Protocol.ISIS;
          case Source.OSPF_V2 -> Protocol.OSPF;
          case Source.OSPF_V3 -> Protocol.OSPFV3;
          case Source.BGP -> Protocol.BGP;
          default -> Protocol.OTHER;
        };
    Octets id = node.igpRouterId();
    if (node.bgpRouterId() != null && (id == null || protocol == Protocol.BGP)) {
      id = Octets.of(node.bgpRouterId().getAddress());
    }
    if (id == null || id.length() == 0 || id.length() > 16) {
      return null;
    }
    // An AS and a BGP identifier name one router, whichever instance tells of it (RFC 6286).
    long instance = protocol == Protocol.BGP ? 0 : source.instance();
    return new NodeKey(
        new Domain(protocol, requireNonNullElse(node.asn(), 0L), instance),
        id.length() == SYSTEM_ID + 1 && !node.pseudonode() ? head(id, SYSTEM_ID) : id);
  }

  private static Octets head(Octets id, int length) {
    return Octets.of(Arrays.copyOf(id.toByteArray(), length));
  }

  NodeKey withoutAs() {
    return new NodeKey(new Domain(domain.protocol, 0, domain.instance), id);
  }

  Protocol protocol() {
    return domain.protocol();
  }

  boolean isIgp() {
    return protocol() != Protocol.BGP && protocol() != Protocol.OTHER;
  }

  boolean isPseudonode() {
    return id.length() == SYSTEM_ID + 1 || id.length() == 8;
  }

  boolean isSystemId() {
    return id.length() == SYSTEM_ID;
  }

  /** The router that speaks for this LAN. */
  NodeKey designatedRouter() {
    return new NodeKey(domain, head(id, id.length() == 8 ? 4 : SYSTEM_ID));
  }

  /** What tells this LAN from the designated router's others. */
  String lanSuffix() {
    if (id.length() != 8) {
      return "." + id.toString().substring(2 * SYSTEM_ID);
    }
    byte[] tail = Arrays.copyOfRange(id.toByteArray(), 4, 8);
    return protocol() == Protocol.OSPFV3
        ? ".if" + Integer.toUnsignedString(ByteBuffer.wrap(tail).getInt())
        : "." + Addresses.format(Addresses.of(tail));
  }

  /** The ID as an address, where it has that form. */
  @Nullable InetAddress address() {
    return id.length() == 4 || id.length() == 16 ? Addresses.of(id.toByteArray()) : null;
  }

  /** The ID as routers print it. */
  String text() {
    if (isPseudonode()) {
      return designatedRouter().text() + lanSuffix();
    }
    InetAddress address = address();
    if (address != null) {
      return Addresses.format(address);
    }
    String hex = id.toString();
    return isSystemId()
        ? hex.substring(0, 4) + "." + hex.substring(4, 8) + "." + hex.substring(8)
        : hex;
  }

  @Override
  public int compareTo(NodeKey other) {
    int order = domain.protocol.compareTo(other.domain.protocol);
    order = order != 0 ? order : Long.compare(domain.asn, other.domain.asn);
    order = order != 0 ? order : Long.compare(domain.instance, other.domain.instance);
    return order != 0 ? order : id.compareTo(other.id);
  }

  // Written out, since the generated methods are slow until compiled, and a table loads cold.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeKey key
        && id.equals(key.id)
        && domain.protocol == key.domain.protocol
        && domain.asn == key.domain.asn
        && domain.instance == key.domain.instance;
  }

  @Override
  public int hashCode() {
    return id.hashCode() + Long.hashCode(31 * domain.asn + domain.instance);
  }
}
