package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.EndOfRib;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.BgpMessage.RouteRefresh;
import io.waypost.bgp.BgpMessage.Update;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns whole BGP messages into records and back. Thread-safe. */
public final class BgpCodec {
  public static final int HEADER_LENGTH = 19;

  private static final int MARKER_LENGTH = 16;
  private static final int OPEN = 1;
  private static final int UPDATE = 2;
  private static final int NOTIFICATION = 3;
  private static final int KEEPALIVE = 4;
  private static final int ROUTE_REFRESH = 5;

  private static final Set<Family> ANY_FAMILY =
      Set.of(
          Family.LINK_STATE,
          Family.IPV4_UNICAST,
          Family.IPV6_UNICAST,
          Family.IPV4_SR_POLICY,
          Family.IPV6_SR_POLICY);
  private static final List<WireFormat> GUESSES =
      List.of(
          new WireFormat(true, true, Set.of(), false),
          new WireFormat(false, true, Set.of(), false),
          new WireFormat(true, true, ANY_FAMILY, false),
          new WireFormat(false, true, ANY_FAMILY, false));

  private BgpCodec() {}

  /** Checks the header at the start of {@code header} and returns the length of its message. */
  public static int length(byte[] header, WireFormat format) throws BgpException {
    if (header.length < HEADER_LENGTH) {
      throw new BgpException(
          BgpError.BAD_MESSAGE_LENGTH, header.length + " bytes are less than a BGP header");
    }
    for (int i = 0; i < MARKER_LENGTH; i++) {
      if (header[i] != (byte) 0xff) {
        throw new BgpException(BgpError.CONNECTION_NOT_SYNCHRONIZED, "the marker is not all ones");
      }
    }
    int length = (header[16] & 0xff) << 8 | (header[17] & 0xff);
    int type = header[18] & 0xff;
    boolean fits =
        switch (type) {
          case OPEN -> length >= 29 && length <= WireFormat.DEFAULT.maxLength();
          case UPDATE, ROUTE_REFRESH -> length >= 23;
          case NOTIFICATION -> length >= 21;
          case KEEPALIVE -> length == HEADER_LENGTH;
          default ->
              throw new BgpException(
                  BgpError.BAD_MESSAGE_TYPE, "message type " + type + " is unknown", header[18]);
        };
    if (!fits || length > format.maxLength()) {
      throw new BgpException(
          BgpError.BAD_MESSAGE_LENGTH,
          "a message of type " + type + " cannot have " + length + " bytes",
          header[16],
          header[17]);
    }
    return length;
  }

  /**
   * Decodes a message whose session is unknown, such as one from a capture. AS numbers of four
   * bytes are tried before two, and no path identifiers before ADD-PATH.
   */
  public static BgpMessage decode(byte[] message) throws BgpException {
    for (WireFormat guess : GUESSES) {
      try {
        BgpMessage decoded = decode(message, guess);
        if (!(decoded instanceof Update update) || plausible(update)) {
          return decoded;
        }
      } catch (BgpException wrongGuess) {
        // If no guess fits, the first one's error is thrown below.
      }
    }
    return decode(message, GUESSES.get(0));
  }

  private static boolean plausible(Update update) {
    // A small path identifier reads as an NLRI of the reserved type 0.
    return update.faults().stream().allMatch(fault -> fault.action() == Fault.Action.TLV_DISCARD)
        && Stream.concat(update.announced().stream(), update.withdrawn().stream())
            .noneMatch(route -> route.nlri() instanceof LinkStateNlri nlri && nlri.type() == 0);
  }

  /** Decodes exactly one message, header included. */
  public static BgpMessage decode(byte[] message, WireFormat format) throws BgpException {
    int length = length(message, format);
    if (length != message.length) {
      throw new BgpException(
          BgpError.BAD_MESSAGE_LENGTH,
          "the header says " + length + " bytes, and there are " + message.length,
          message[16],
          message[17]);
    }
    Input in = new Input(message).skip(HEADER_LENGTH);
    return switch (message[18]) {
      case OPEN -> OpenCodec.read(in);
      case UPDATE -> new UpdateReader(format).read(in);
      case NOTIFICATION -> new Notification(in.u8(), in.u8(), in.rest());
      case KEEPALIVE -> new Keepalive();
      default -> {
        int afi = in.u16();
        int subtype = in.u8();
        yield new RouteRefresh(new Family(afi, in.u8()), subtype);
      }
    };
  }

  /**
   * Encodes one message.
   *
   * @throws IllegalArgumentException if a value does not fit its field, or the message the format
   */
  public static byte[] encode(BgpMessage message, WireFormat format) {
    Output out = new Output().unsigned(8, -1).unsigned(8, -1).u16(0);
    if (message instanceof Open open) {
      OpenCodec.write(open, out.u8(OPEN));
    } else if (message instanceof Update update) {
      new UpdateWriter(format).write(update, out.u8(UPDATE));
    } else if (message instanceof EndOfRib end) {
      new UpdateWriter(format).write(end, out.u8(UPDATE));
    } else if (message instanceof Notification error) {
      out.u8(NOTIFICATION).u8(error.code()).u8(error.subcode()).octets(error.data());
    } else if (message instanceof RouteRefresh refresh) {
      Family family = refresh.family();
      out.u8(ROUTE_REFRESH).u16(family.afi()).u8(refresh.subtype()).u8(family.safi());
    } else {
      out.u8(KEEPALIVE);
    }
    byte[] bytes = out.toByteArray();
    if (bytes.length > format.maxLength()) {
      throw new IllegalArgumentException(
          "a message of " + bytes.length + " bytes exceeds the limit of " + format.maxLength());
    }
    bytes[16] = (byte) (bytes.length >> 8);
    bytes[17] = (byte) bytes.length;
    return bytes;
  }
}
