package io.waypost.pcep;

import java.net.InetAddress;
import java.util.List;

/**
 * ASSOCIATION (RFC 8697 section 6.1).
 *
 * @param removal the R flag: the LSP leaves the group
 */
public record Association(boolean removal, int type, int id, InetAddress source, List<Tlv> tlvs)
    implements Body, HasTlvs {
  public static final int PROTECTION = 1;
  public static final int DISJOINT = 2;
  public static final int POLICY = 3;
  public static final int SINGLE_SIDED_BIDIRECTIONAL = 4;
  public static final int DOUBLE_SIDED_BIDIRECTIONAL = 5;
  public static final int SR_POLICY = 6;

  /** What Junos used for an SR Policy before RFC 9862. */
  public static final int JUNIPER_SR_POLICY = 65505;

  static final int CLASS = 40;

  public Association {
    tlvs = List.copyOf(tlvs);
  }

  public static Association of(int type, int id, InetAddress source, Tlv... tlvs) {
    return new Association(false, type, id, source, List.of(tlvs));
  }

  static Association read(WireReader in, boolean ipv6) {
    return new Association(
        (in.skip(2).u16() & 1) != 0,
        in.u16(),
        in.u16(),
        in.address(ipv6),
        TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.zeros(2).u16(removal ? 1 : 0).u16(type).u16(id).address(source).tlvs(tlvs);
  }
}
