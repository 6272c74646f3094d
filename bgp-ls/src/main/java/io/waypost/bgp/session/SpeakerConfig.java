package io.waypost.bgp.session;

import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a speaker presents itself, and its limits.
 *
 * @param identifier the BGP identifier; by default each connection's local IPv4 address
 * @param holdTime the one we propose: 0 for no keepalives, else 3 to 65,535 seconds
 * @param families a peer must share at least one
 * @param extraCapabilities offered besides the families, 4-octet AS and extended messages
 * @param connectRetry the wait before dialling again, which doubles up to {@code maxConnectRetry}
 * @param sendHoldTime how long a peer may take nothing of what we send (RFC 9687)
 * @param messagesPerSecond the rate that a peer may keep up once {@code messageBurst} is spent
 */
public record SpeakerConfig(
    long asn,
    @Nullable InetAddress identifier,
    Duration holdTime,
    List<Family> families,
    List<Capability> extraCapabilities,
    Duration connectRetry,
    Duration maxConnectRetry,
    Duration sendHoldTime,
    int maxConnections,
    int messagesPerSecond,
    long messageBurst) {
  public SpeakerConfig {
    if (asn < 1 || asn > 0xffffffffL) {
      throw new IllegalArgumentException("an AS number is from 1 to 4294967295, not " + asn);
    }
    if (identifier != null
        && (!(identifier instanceof Inet4Address) || identifier.isAnyLocalAddress())) {
      throw new IllegalArgumentException("a BGP identifier is an IPv4 address other than 0.0.0.0");
    }
    if (!holdTime.isZero() && (holdTime.toSeconds() < 3 || holdTime.toSeconds() > 0xffff)) {
      throw new IllegalArgumentException("a BGP hold time is 0, or from 3 to 65535 seconds");
    }
    families = List.copyOf(families);
    extraCapabilities = List.copyOf(extraCapabilities);
  }

  /** A link-state speaker that sends End-of-RIB and helps restarting peers. */
  public static Builder builder(long asn) {
    return new Builder().asn(asn);
  }

  /** Every value but the AS number has a default. */
  public static final class Builder {
    private long asn;
    private @Nullable InetAddress identifier;
    private Duration holdTime = Duration.ofSeconds(90);
    private List<Family> families = List.of(Family.LINK_STATE);
    private List<Capability> extraCapabilities =
        List.of(new Capability.GracefulRestart(false, 0, List.of()));
    private Duration connectRetry = Duration.ofSeconds(1);
    private Duration maxConnectRetry = Duration.ofSeconds(30);
    private Duration sendHoldTime = Duration.ofMinutes(8);
    private int maxConnections = 4096;
    private int messagesPerSecond = 100_000;
    private long messageBurst = 10_000_000;

    private Builder() {}

    public Builder asn(long asn) {
      this.asn = asn;
      return this;
    }

    public Builder identifier(@Nullable InetAddress identifier) {
      this.identifier = identifier;
      return this;
    }

    public Builder holdTime(Duration holdTime) {
      this.holdTime = holdTime;
      return this;
    }

    public Builder families(List<Family> families) {
      this.families = families;
      return this;
    }

    public Builder extraCapabilities(List<Capability> extraCapabilities) {
      this.extraCapabilities = extraCapabilities;
      return this;
    }

    public Builder connectRetry(Duration connectRetry) {
      this.connectRetry = connectRetry;
      return this;
    }

    public Builder maxConnectRetry(Duration maxConnectRetry) {
      this.maxConnectRetry = maxConnectRetry;
      return this;
    }

    public Builder sendHoldTime(Duration sendHoldTime) {
      this.sendHoldTime = sendHoldTime;
      return this;
    }

    public Builder maxConnections(int maxConnections) {
      this.maxConnections = maxConnections;
      return this;
    }

    public Builder messagesPerSecond(int messagesPerSecond) {
      this.messagesPerSecond = messagesPerSecond;
      return this;
    }

    public Builder messageBurst(long messageBurst) {
      this.messageBurst = messageBurst;
      return this;
    }

    public SpeakerConfig build() {
      return new SpeakerConfig(
          asn,
          identifier,
          holdTime,
          families,
          extraCapabilities,
          connectRetry,
          maxConnectRetry,
          sendHoldTime,
          maxConnections,
          messagesPerSecond,
          messageBurst);
    }
  }
}
