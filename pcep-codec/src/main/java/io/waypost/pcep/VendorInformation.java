package io.waypost.pcep;

import org.jspecify.annotations.Nullable;

/** VENDOR-INFORMATION (RFC 7470 section 4). */
public record VendorInformation(long enterprise, Octets information) implements Body {
  static final int CLASS = 34;

  private static final long CISCO = 9;
  private static final int CISCO_COLOR = 1;
  private static final int CISCO_PREFERENCE = 3;

  /** An SR Policy's colour and preference as Cisco writes them. FRR reads only the first TLV. */
  public static VendorInformation ciscoPolicy(long color, long preference) {
    WireWriter out = new WireWriter().u16(CISCO_COLOR).u16(4).u32(color);
    out.u16(CISCO_PREFERENCE).u16(4).u32(preference);
    return new VendorInformation(CISCO, new Octets(out.toArray()));
  }

  public @Nullable Long ciscoColor() {
    return cisco(CISCO_COLOR);
  }

  public @Nullable Long ciscoPreference() {
    return cisco(CISCO_PREFERENCE);
  }

  private @Nullable Long cisco(int wanted) {
    WireReader in = information.reader();
    while (enterprise == CISCO && in.remaining() >= 8) {
      int type = in.u16();
      int length = in.u16();
      if (type == wanted && length == 4) {
        return in.u32();
      }
      in.skip(Math.min(in.remaining(), (length + 3) & ~3));
    }
    return null;
  }

  static VendorInformation read(WireReader in) {
    return new VendorInformation(in.u32(), in.octets());
  }

  void write(WireWriter out) {
    out.u32(enterprise).octets(information);
  }
}
