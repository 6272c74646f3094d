package io.waypost.controller.internal.southbound.session;

import io.waypost.controller.internal.formats.files.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The protocols that routers speak to us, and how to frame and count their messages. */
public enum Protocol {
  BGP(179, 19, 16, 18, 4),
  PCEP(4189, 4, 2, 1, 2);

  private static final List<String> BGP_TYPES =
      List.of("Unknown", "OPEN", "UPDATE", "NOTIFICATION", "KEEPALIVE", "ROUTE-REFRESH");
  private static final List<String> PCEP_TYPES =
      List.of(
          "Unknown",
          "Open",
          "Keepalive",
          "PCReq",
          "PCRep",
          "PCNtf",
          "PCErr",
          "Close",
          "PCMonReq",
          "PCMonRep",
          "PCRpt",
          "PCUpd",
          "PCInitiate",
          "StartTLS");

  private final int port;
  private final int headerLength;
  private final int lengthOffset;
  private final int typeOffset;
  private final int keepaliveType;

  Protocol(int port, int headerLength, int lengthOffset, int typeOffset, int keepaliveType) {
    this.port = port;
    this.headerLength = headerLength;
    this.lengthOffset = lengthOffset;
    this.typeOffset = typeOffset;
    this.keepaliveType = keepaliveType;
  }

  /** In any letter case. */
  public static Optional<Protocol> named(String name) {
    return Arrays.stream(values())
        .filter(protocol -> protocol.name().equalsIgnoreCase(name))
        .findFirst();
  }

  public String text() {
    return Value.spell(this);
  }

  /** The registered TCP port. */
  public int port() {
    return port;
  }

  public int headerLength() {
    return headerLength;
  }

  /** The length of the message whose whole header is at {@code at}; -1 if that is no header. */
  public int messageLength(byte[] stream, int at) {
    int length = (stream[at + lengthOffset] & 0xff) << 8 | (stream[at + lengthOffset + 1] & 0xff);
    boolean marked =
        this == PCEP
            ? (stream[at] & 0xff) >> 5 == 1
            : IntStream.range(at, at + 16).allMatch(i -> stream[i] == -1);
    return marked && length >= headerLength ? length : -1;
  }

  /** Whether a header is convincing without a message before it: its type is assigned. */
  public boolean isLikelyHeader(byte[] stream, int at) {
    int type = stream[at + typeOffset];
    return type > 0
        && type < typeNames().size()
        && (this == BGP || (stream[at] == 0x20 && messageLength(stream, at) % 4 == 0));
  }

  /** By type number; the first stands for all that are not assigned. */
  List<String> typeNames() {
    return this == PCEP ? PCEP_TYPES : BGP_TYPES;
  }

  /** An index of {@link #typeNames}. */
  int typeOf(byte[] message) {
    int type = message.length > typeOffset ? message[typeOffset] & 0xff : 0;
    return type < typeNames().size() ? type : 0;
  }

  boolean isKeepalive(byte[] message) {
    return typeOf(message) == keepaliveType;
  }
}
