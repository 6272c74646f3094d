package io.waypost.controller.internal.southbound.session;

import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Values;
import io.waypost.engine.topology.Prefix;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Predicate;

/** Who may open PCEP and BGP sessions. A Spring bean. */
public record AllowList(List<Prefix> prefixes) implements Predicate<InetAddress> {
  public static final Setting<List<Prefix>> ALLOW =
      Setting.of(
              "allow", "CIDR", AllowList::prefix, "Who may open PCEP and BGP sessions; repeatable.")
          .repeated()
          .orElse("127.0.0.0/8, ::1/128");

  /** Reads {@code 192.0.2.0/24}, or one address. */
  private static Prefix prefix(String text) {
    String[] parts = text.strip().split("/", 2);
    Prefix host = Prefix.host(Values.address(parts[0]));
    if (parts.length == 1) {
      return host;
    }
    if (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > host.length()) {
      throw new IllegalArgumentException("expected a prefix length from 0 to " + host.length());
    }
    return new Prefix(host.address(), Integer.parseInt(parts[1]));
  }

  @Override
  public boolean test(InetAddress peer) {
    return prefixes.stream().anyMatch(prefix -> prefix.contains(peer));
  }
}
