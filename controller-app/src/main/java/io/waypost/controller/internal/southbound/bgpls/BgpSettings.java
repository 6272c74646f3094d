package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.waypost.bgp.session.Peer;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Values;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of BGP and of learning the topology from it. */
public final class BgpSettings {
  private static final int BGP_PORT = 179;

  /**
   * A configured peer.
   *
   * @param passive we wait for it, and do not dial
   */
  public record PeerEntry(
      String address,
      @Nullable Integer port,
      @Nullable Long asn,
      @Nullable String localAddress,
      @Nullable String md5Key,
      boolean passive) {
    @JsonCreator(mode = JsonCreator.Mode.PROPERTIES)
    public PeerEntry {
      if (port != null && (port < 1 || port > 0xffff)) {
        throw new IllegalArgumentException("port is 1 to 65535");
      }
      if (asn != null && (asn < 1 || asn > 0xffffffffL)) {
        throw new IllegalArgumentException("asn is 1 to 4294967295");
      }
      Peer.passive(Values.address(address))
          .from(localAddress == null ? null : Values.address(localAddress))
          .withMd5Key(md5Key);
    }

    /** From {@code 192.0.2.1}, {@code 192.0.2.1:1179} or {@code 2001:db8::1}. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static PeerEntry of(String text) {
      if (!text.matches("[^:]+:\\d{1,5}")) {
        return new PeerEntry(text, null, null, null, null, false);
      }

      String[] parts = text.split(":", 2);
      return new PeerEntry(parts[0], Integer.valueOf(parts[1]), null, null, null, false);
    }

    /** Dialling is from the address that we listen on, by which the peer knows us. */
    Peer toPeer(InetAddress listening) {
      InetAddress remote = Values.address(address);
      boolean reaches =
          !listening.isAnyLocalAddress()
              && listening.getClass() == remote.getClass()
              && listening.isLoopbackAddress() == remote.isLoopbackAddress();
      return new Peer(
          remote,
          passive ? 0 : requireNonNullElse(port, BGP_PORT),
          requireNonNullElse(asn, 0L),
          localAddress != null ? Values.address(localAddress) : reaches ? listening : null,
          md5Key);
    }

    /** Leaves the key out. */
    @Override
    public String toString() {
      return address;
    }
  }

  public static final Setting<List<PeerEntry>> PEERS =
      Setting.object(
              "bgp-peer",
              PeerEntry.class,
              "A BGP peer to dial: ADDRESS[:PORT], or {address, port, asn, localAddress, md5Key,"
                  + " passive}; repeatable.")
          .repeated();

  public static final Setting<InetAddress> ROUTER_ID =
      Setting.of(
          "router-id",
          "ADDRESS",
          BgpSettings::routerId,
          "Our BGP identifier. By default, each session's local IPv4 address.");

  public static final Setting<Duration> HOLD_TIME =
      Setting.of(
              "bgp-hold-time", "TIME", BgpSettings::holdTime, "The BGP hold time that we propose.")
          .orElse("90s");

  public static final Setting<Integer> MAX_CONNECTIONS =
      Setting.integer("bgp-max-connections", 1, 1_000_000, "The most BGP connections.")
          .orElse("4096");

  public static final Setting<Integer> MAX_NLRI =
      Setting.integer("bgp-max-nlri", 1, 100_000_000, "The most link-state routes from one peer.")
          .orElse("3000000");

  public static final Setting<Integer> MAX_MESSAGE_RATE =
      Setting.integer(
              "bgp-max-message-rate",
              1,
              100_000_000,
              "BGP messages a second that one peer may keep up.")
          .orElse("100000");

  public static final Setting<Duration> QUIET_PERIOD =
      Setting.duration(
              "bgp-quiet-period",
              "A peer that sends no End-of-RIB has finished when its table stops growing for this long.")
          .orElse("5s");

  public static final Setting<Duration> RETENTION =
      Setting.duration(
              "topology-retention",
              "How long withdrawn links and nodes stay listed, and lost areas stay in use.")
          .orElse("24h");

  public static final List<Setting<?>> ALL =
      List.of(
          PEERS,
          ROUTER_ID,
          HOLD_TIME,
          MAX_CONNECTIONS,
          MAX_NLRI,
          MAX_MESSAGE_RATE,
          QUIET_PERIOD,
          RETENTION);

  private static InetAddress routerId(String text) {
    if (Values.address(text) instanceof Inet4Address address && !address.isAnyLocalAddress()) {
      return address;
    }
    throw new IllegalArgumentException("expected an IPv4 address other than 0.0.0.0");
  }

  private static Duration holdTime(String text) {
    Duration time = Values.duration(text);
    if (!time.isZero() && (time.toSeconds() < 3 || time.toSeconds() > 0xffff)) {
      throw new IllegalArgumentException("expected 0, or from 3s to 65535s");
    }
    return time;
  }
}
