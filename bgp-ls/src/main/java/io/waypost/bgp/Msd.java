package io.waypost.bgp;

import java.util.List;

/** A maximum SID depth of one kind (RFC 8491, RFC 9088, RFC 9352 section 4). */
public record Msd(int type, int value) {
  /** The labels that can be pushed. */
  public static final int BASE_MPLS_IMPOSITION = 1;

  /** How deep in the stack an entropy label is read. */
  public static final int ERLD = 2;

  public static final int SRV6_MAX_SEGMENTS_LEFT = 41;
  public static final int SRV6_MAX_END_POP = 42;
  public static final int SRV6_MAX_H_ENCAPS = 44;
  public static final int SRV6_MAX_END_D = 45;

  static List<Msd> read(Input in) {
    return in.all(each -> new Msd(each.u8(), each.u8()));
  }

  static void write(Output out, List<Msd> depths) {
    depths.forEach(depth -> out.u8(depth.type()).u8(depth.value()));
  }
}
