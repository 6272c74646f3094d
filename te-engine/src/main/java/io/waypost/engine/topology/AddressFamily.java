package io.waypost.engine.topology;

import java.net.Inet4Address;
import java.net.InetAddress;

/** The IP version of a control plane, and so of the SIDs that it advertises. */
public enum AddressFamily {
  IPV4,
  IPV6;

  public static AddressFamily of(InetAddress address) {
    return address instanceof Inet4Address ? IPV4 : IPV6;
  }
}
