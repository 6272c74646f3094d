package io.waypost.bgp;

/** What a route is about: its key within one address family. */
public sealed interface Nlri permits LinkStateNlri, SrPolicyNlri, IpPrefix {
  Family family();
}
