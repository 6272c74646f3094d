package io.waypost.controller.internal.southbound.transport;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Values;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Predicate;

/** Who may open PCEP and BGP sessions. A bean. */
public final class AllowList implements Predicate<InetAddress> {
  public static final Setting<List<Prefix>> ALLOW =
      Setting.of("allow", "CIDR", Prefix::parse, "Who may open PCEP and BGP sessions; repeatable.")
          .repeated()
          .orElse("127.0.0.0/8, ::1/128");

  /** A block of addresses. */
  public record Prefix(InetAddress address, int length) {
    /** Reads {@code 192.0.2.0/24}, or one address. */
    public static Prefix parse(String text) {
      String[] parts = text.strip().split("/", 2);
      InetAddress address = Values.address(parts[0]);
      int bits = address.getAddress().length * 8;
      if (parts.length == 1) {
        return new Prefix(address, bits);
      }
      if (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > bits) {
        throw new IllegalArgumentException("expected a prefix length from 0 to " + bits);
      }
      return new Prefix(address, Integer.parseInt(parts[1]));
    }

    public boolean contains(InetAddress peer) {
      return (peer instanceof Inet4Address) == (address instanceof Inet4Address)
          && new IpSubnetFilterRule(address, length, IpFilterRuleType.ACCEPT)
              .matches(new InetSocketAddress(peer, 0));
    }
  }

  private final List<Prefix> prefixes;

  public AllowList(List<Prefix> prefixes) {
    this.prefixes = List.copyOf(prefixes);
  }

  @Override
  public boolean test(InetAddress peer) {
    return prefixes.stream().anyMatch(prefix -> prefix.contains(peer));
  }
}
