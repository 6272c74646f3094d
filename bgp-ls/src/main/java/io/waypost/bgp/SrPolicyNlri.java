package io.waypost.bgp;

import java.net.Inet4Address;
import java.net.InetAddress;

/** The key of one candidate path of an SR Policy (RFC 9830 section 2.1). */
public record SrPolicyNlri(long distinguisher, long color, InetAddress endpoint) implements Nlri {
  @Override
  public Family family() {
    return endpoint instanceof Inet4Address ? Family.IPV4_SR_POLICY : Family.IPV6_SR_POLICY;
  }

  static SrPolicyNlri read(Input in, int addressLength) {
    int bits = in.u8();
    if (bits != 8 * (8 + addressLength)) {
      throw new Input.Malformed("an SR Policy NLRI of " + bits + " bits");
    }
    return new SrPolicyNlri(in.u32(), in.u32(), in.address(addressLength));
  }

  void write(Output out) {
    out.u8(8 * (8 + endpoint.getAddress().length)).u32(distinguisher).u32(color).address(endpoint);
  }
}
