package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.Capability.AddPath;
import io.waypost.bgp.Capability.ExtendedMessages;
import io.waypost.bgp.Capability.FourOctetAs;
import io.waypost.bgp.Capability.GracefulRestart;
import io.waypost.bgp.Capability.Multiprotocol;
import io.waypost.bgp.Capability.RouteRefresh;
import io.waypost.bgp.Capability.Unknown;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** OPEN messages (RFC 4271 section 4.2), with the long form of parameters (RFC 9072). */
final class OpenCodec {
  /** Stands for a 4-octet AS number in a field of two (RFC 6793). */
  static final int AS_TRANS = 23456;

  private static final int VERSION = 4;
  private static final int CAPABILITIES = 2;
  private static final int LONG_FORM = 255;

  private static final int MULTIPROTOCOL = 1;
  private static final int ROUTE_REFRESH = 2;
  private static final int EXTENDED_MESSAGES = 6;
  private static final int GRACEFUL_RESTART = 64;
  private static final int FOUR_OCTET_AS = 65;
  private static final int ADD_PATH = 69;

  private OpenCodec() {}

  static Open read(Input in) throws BgpException {
    int version = in.u8();
    if (version != VERSION) {
      throw new BgpException(
          BgpError.UNSUPPORTED_VERSION, "BGP version " + version, (byte) 0, (byte) VERSION);
    }
    long asn = in.u16();
    int holdSeconds = in.u16();
    InetAddress identifier = in.address(4);
    List<Capability> capabilities;
    try {
      capabilities = readParameters(in);
    } catch (Input.Malformed e) {
      throw new BgpException(BgpError.MALFORMED_OPEN, "optional parameters: " + e.reason());
    }
    for (Capability capability : capabilities) {
      if (capability instanceof FourOctetAs wide) {
        asn = wide.asn();
      }
    }
    return new Open(asn, holdSeconds, identifier, capabilities);
  }

  private static List<Capability> readParameters(Input in) throws BgpException {
    int length = in.u8();
    boolean longForm = length > 0 && in.copy().u8() == LONG_FORM;
    if ((longForm ? in.skip(1).u16() : length) != in.remaining()) {
      throw new Input.Malformed("their length is not what is left of the message");
    }
    List<Capability> capabilities = new ArrayList<>();
    while (in.hasMore()) {
      int type = in.u8();
      Input value = in.slice(longForm ? in.u16() : in.u8());
      if (type != CAPABILITIES) {
        throw new BgpException(
            BgpError.UNSUPPORTED_OPTIONAL_PARAMETER, "optional parameter " + type + " is unknown");
      }
      while (value.hasMore()) {
        int code = value.u8();
        capabilities.add(value.slice(value.u8()).whole(body -> readCapability(code, body)));
      }
    }
    return capabilities;
  }

  private static Capability readCapability(int code, Input in) {
    return switch (code) {
      case MULTIPROTOCOL -> new Multiprotocol(new Family(in.u16(), in.skip(1).u8()));
      case ROUTE_REFRESH -> new RouteRefresh();
      case EXTENDED_MESSAGES -> new ExtendedMessages();
      case FOUR_OCTET_AS -> new FourOctetAs(in.u32());
      case GRACEFUL_RESTART -> {
        int word = in.u16();
        yield new GracefulRestart(
            word >= 0x8000,
            word & 0xfff,
            in.all(each -> new GracefulRestart.Entry(family(each), each.u8() >= 0x80)));
      }
      case ADD_PATH -> new AddPath(in.all(OpenCodec::readAddPath));
      default -> new Unknown(code, in.rest());
    };
  }

  private static AddPath.Mode readAddPath(Input in) {
    Family family = family(in);
    int mode = in.u8();
    // RFC 7911 section 4: any other value is not understood, and ignored.
    return new AddPath.Mode(family, mode == 1 || mode == 3, mode == 2 || mode == 3);
  }

  static Family family(Input in) {
    return new Family(in.u16(), in.u8());
  }

  static void write(Open open, Output out) {
    Output capabilities = new Output();
    open.capabilities().forEach(capability -> write(capability, capabilities));
    byte[] bytes = capabilities.toByteArray();
    out.u8(VERSION).u16(narrow(open.asn())).u16(open.holdSeconds()).address(open.identifier());
    if (bytes.length == 0) {
      out.u8(0);
    } else if (bytes.length <= 253) {
      out.u8(bytes.length + 2).u8(CAPABILITIES).u8(bytes.length).bytes(bytes);
    } else {
      out.u8(LONG_FORM).u8(LONG_FORM).u16(bytes.length + 3);
      out.u8(CAPABILITIES).u16(bytes.length).bytes(bytes);
    }
  }

  static int narrow(long asn) {
    return asn > 0xffff ? AS_TRANS : (int) asn;
  }

  private static void write(Capability capability, Output out) {
    if (capability instanceof Multiprotocol it) {
      out.u8(MULTIPROTOCOL).u8(4).u16(it.family().afi()).u8(0).u8(it.family().safi());
    } else if (capability instanceof RouteRefresh) {
      out.u8(ROUTE_REFRESH).u8(0);
    } else if (capability instanceof ExtendedMessages) {
      out.u8(EXTENDED_MESSAGES).u8(0);
    } else if (capability instanceof FourOctetAs it) {
      out.u8(FOUR_OCTET_AS).u8(4).u32(it.asn());
    } else if (capability instanceof GracefulRestart it) {
      out.u8(GRACEFUL_RESTART).u8(2 + 4 * it.entries().size());
      out.u16((it.restarted() ? 0x8000 : 0) | Math.min(it.restartSeconds(), 0xfff));
      for (GracefulRestart.Entry entry : it.entries()) {
        out.u16(entry.family().afi()).u8(entry.family().safi());
        out.u8(entry.forwardingKept() ? 0x80 : 0);
      }
    } else if (capability instanceof AddPath it) {
      out.u8(ADD_PATH).u8(4 * it.entries().size());
      for (AddPath.Mode entry : it.entries()) {
        out.u16(entry.family().afi()).u8(entry.family().safi());
        out.u8((entry.receive() ? 1 : 0) | (entry.send() ? 2 : 0));
      }
    } else if (capability instanceof Unknown it) {
      out.u8(it.code()).u8(it.value().length()).octets(it.value());
    }
  }
}
