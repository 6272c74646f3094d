package io.waypost.bgp;

/** The routing protocol and its instance that an object was learnt from (RFC 9552 section 5.2). */
public record Source(int protocol, long instance) {
  public static final int ISIS_LEVEL_1 = 1;
  public static final int ISIS_LEVEL_2 = 2;
  public static final int OSPF_V2 = 3;
  public static final int DIRECT = 4;
  public static final int STATIC = 5;
  public static final int OSPF_V3 = 6;
  public static final int BGP = 7;

  public boolean isIsis() {
    return protocol == ISIS_LEVEL_1 || protocol == ISIS_LEVEL_2;
  }

  public boolean isOspf() {
    return protocol == OSPF_V2 || protocol == OSPF_V3;
  }
}
