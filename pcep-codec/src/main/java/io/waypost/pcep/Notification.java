package io.waypost.pcep;

import java.util.List;

/** NOTIFICATION (RFC 5440 section 7.14). */
public record Notification(int type, int value, List<Tlv> tlvs) implements Body, HasTlvs {
  public static final Notification PCC_CANCELS = new Notification(1, 1, List.of());
  public static final Notification PCE_CANCELS = new Notification(1, 2, List.of());
  public static final Notification OVERLOADED = new Notification(2, 1, List.of());
  public static final Notification OVERLOAD_CLEARED = new Notification(2, 2, List.of());

  /** RFC 8231 section 5.6. */
  public static final Notification RESOURCE_LIMIT_EXCEEDED = new Notification(4, 1, List.of());

  static final int CLASS = 12;

  public Notification {
    tlvs = List.copyOf(tlvs);
  }

  /** Whether type and value are the same, whatever the TLVs. */
  public boolean is(Notification other) {
    return type == other.type && value == other.value;
  }

  static Notification read(WireReader in) {
    return new Notification(in.skip(2).u8(), in.u8(), TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.zeros(2).u8(type).u8(value).tlvs(tlvs);
  }
}
