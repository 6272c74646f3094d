package io.waypost.pcep;

import java.util.List;

/** OF (RFC 5541 section 3.1). */
public record ObjectiveFunction(int code, List<Tlv> tlvs) implements Body, HasTlvs {
  public static final int MINIMUM_COST = 1;
  public static final int MINIMUM_LOAD = 2;
  public static final int MAXIMUM_RESIDUAL_BANDWIDTH = 3;
  public static final int MINIMUM_CUMULATIVE_COST = 6;
  public static final int SHORTEST_PATH_TREE = 7;
  public static final int MINIMUM_COST_TREE = 8;
  public static final int MINIMUM_LOSS = 9;
  public static final int FEWEST_SHARED_LINKS = 15;
  public static final int FEWEST_SHARED_SRLGS = 16;
  public static final int FEWEST_SHARED_NODES = 17;

  static final int CLASS = 21;

  public ObjectiveFunction {
    tlvs = List.copyOf(tlvs);
  }

  public static ObjectiveFunction of(int code) {
    return new ObjectiveFunction(code, List.of());
  }

  static ObjectiveFunction read(WireReader in) {
    return new ObjectiveFunction(in.u16(), TlvCodec.readAll(in.skip(2), CLASS));
  }

  void write(WireWriter out) {
    out.u16(code).zeros(2).tlvs(tlvs);
  }
}
