package io.waypost.pcep;

import java.util.List;

/** CLOSE (RFC 5440 section 7.17). */
public record CloseObject(int reason, List<Tlv> tlvs) implements Body, HasTlvs {
  public static final int NO_EXPLANATION = 1;
  public static final int DEAD_TIMER = 2;
  public static final int MALFORMED_MESSAGE = 3;
  public static final int UNKNOWN_REQUESTS = 4;
  public static final int UNKNOWN_MESSAGES = 5;

  static final int CLASS = 15;

  public CloseObject {
    tlvs = List.copyOf(tlvs);
  }

  public String meaning() {
    return switch (reason) {
      case NO_EXPLANATION -> "no explanation";
      case DEAD_TIMER -> "dead timer expired";
      case MALFORMED_MESSAGE -> "malformed message";
      case UNKNOWN_REQUESTS -> "too many unknown requests or replies";
      case UNKNOWN_MESSAGES -> "too many unknown messages";
      default -> "reason " + reason;
    };
  }

  static CloseObject read(WireReader in) {
    return new CloseObject(in.skip(3).u8(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.zeros(3).u8(reason).tlvs(tlvs);
  }
}
