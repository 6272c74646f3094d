package io.waypost.bgp;

import java.util.HashSet;
import java.util.Set;

/**
 * What two OPEN messages settle about the messages that flow in one direction.
 *
 * @param fourOctetAs AS numbers take four bytes (RFC 6793)
 * @param extendedMessages a message may have 65,535 bytes, not 4,096 (RFC 8654)
 * @param addPath the families whose NLRI carry a path identifier (RFC 7911)
 * @param external the peers are in different ASes
 */
public record WireFormat(
    boolean fourOctetAs, boolean extendedMessages, Set<Family> addPath, boolean external) {
  /** An internal session with 4-octet AS numbers and no other extension. */
  public static final WireFormat DEFAULT = new WireFormat(true, false, Set.of(), false);

  public WireFormat {
    addPath = Set.copyOf(addPath);
  }

  /** The format of what the author of {@code sender} sends to the author of {@code receiver}. */
  public static WireFormat between(BgpMessage.Open sender, BgpMessage.Open receiver) {
    Set<Family> addPath = new HashSet<>(sender.addPath(Capability.AddPath.Mode::send));
    addPath.retainAll(receiver.addPath(Capability.AddPath.Mode::receive));
    return new WireFormat(
        sender.has(Capability.FourOctetAs.class) && receiver.has(Capability.FourOctetAs.class),
        receiver.has(Capability.ExtendedMessages.class),
        addPath,
        sender.asn() != receiver.asn());
  }

  public int maxLength() {
    return extendedMessages ? 65_535 : 4_096;
  }
}
