package io.waypost.bgp.session;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.BgpError;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.Octets;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Our OPEN, and the checks on the peer's (RFC 4271 section 6.2, RFC 5492, RFC 6286). */
final class Negotiation {
  record Refusal(Notification notification, String reason) {
    Refusal(BgpError error, String reason) {
      this(error.notification(), reason);
    }
  }

  private final Open open;
  private final long peerAsn;

  Negotiation(SpeakerConfig config, InetAddress localAddress, long peerAsn) {
    List<Capability> capabilities = new ArrayList<>();
    config.families().forEach(family -> capabilities.add(new Capability.Multiprotocol(family)));
    capabilities.add(new Capability.FourOctetAs(config.asn()));
    capabilities.add(new Capability.ExtendedMessages());
    capabilities.addAll(config.extraCapabilities());
    InetAddress identifier = requireNonNullElse(config.identifier(), identifierOf(localAddress));
    this.open =
        new Open(config.asn(), (int) config.holdTime().toSeconds(), identifier, capabilities);
    this.peerAsn = peerAsn;
  }

  /** An IPv6 address is folded into 240.0.0.0/4, where no router's own identifier is. */
  private static InetAddress identifierOf(InetAddress address) {
    if (address instanceof Inet4Address) {
      return address;
    }
    int folded = 0xf0000000 | (Arrays.hashCode(address.getAddress()) & 0x07ffffff);
    try {
      return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(folded).array());
    } catch (UnknownHostException e) {
      throw new AssertionError("four bytes are an address", e);
    }
  }

  Open open() {
    return open;
  }

  List<Family> families(Open theirs) {
    return open.families().stream().filter(theirs.families()::contains).toList();
  }

  @Nullable Refusal check(Open theirs) {
    if (theirs.asn() == 0 || (peerAsn != 0 && theirs.asn() != peerAsn)) {
      return new Refusal(
          BgpError.BAD_PEER_AS,
          "the peer is in AS " + theirs.asn() + (peerAsn == 0 ? "" : ", not " + peerAsn));
    }
    if (theirs.holdSeconds() == 1 || theirs.holdSeconds() == 2) {
      return new Refusal(
          BgpError.UNACCEPTABLE_HOLD_TIME, "a hold time of " + theirs.holdSeconds() + " s");
    }
    if (theirs.identifier().isAnyLocalAddress()) {
      return new Refusal(BgpError.BAD_BGP_IDENTIFIER, "the peer's BGP identifier is 0.0.0.0");
    }
    if (theirs.asn() == open.asn() && theirs.identifier().equals(open.identifier())) {
      return new Refusal(
          BgpError.BAD_BGP_IDENTIFIER,
          "the peer has our own BGP identifier, " + open.identifier().getHostAddress());
    }
    if (families(theirs).isEmpty()) {
      ByteBuffer wanted = ByteBuffer.allocate(6 * open.families().size());
      for (Family family : open.families()) {
        wanted
            .putShort((short) 0x0104)
            .putShort((short) family.afi())
            .putShort((short) family.safi());
      }
      return new Refusal(
          BgpError.UNSUPPORTED_CAPABILITY.notification(Octets.of(wanted.array())),
          "the peer offers " + theirs.families() + " and none of " + open.families());
    }
    return null;
  }
}
