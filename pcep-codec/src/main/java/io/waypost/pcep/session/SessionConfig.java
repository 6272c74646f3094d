package io.waypost.pcep.session;

import io.netty.handler.ssl.SslContext;
import io.waypost.pcep.OpenObject;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one side runs a session.
 *
 * @param open our timers and capabilities
 * @param openWait how long each step of the set-up may take: StartTLSWait, the TLS handshake,
 *     OpenWait and KeepWait
 * @param maxUnknownPerMinute how many unknown messages in a minute close the session
 * @param writeStall how long the peer may leave our messages unread before the session closes
 * @param privateObjectClasses unassigned object classes that the application reads itself
 * @param tls PCEPS (RFC 8253), with no fall-back to clear text: a server context for a PCE, a
 *     client context for a PCC
 */
public record SessionConfig(
    OpenObject open,
    Duration openWait,
    int maxUnknownPerMinute,
    Duration writeStall,
    Set<Integer> privateObjectClasses,
    @Nullable SslContext tls) {
  public SessionConfig {
    privateObjectClasses = Set.copyOf(privateObjectClasses);
  }

  /** With the RFCs' defaults, in clear text. */
  public static SessionConfig of(OpenObject open) {
    return new SessionConfig(
        open, Duration.ofSeconds(60), 5, Duration.ofSeconds(120), Set.of(), null);
  }

  public SessionConfig withTls(SslContext context) {
    return new SessionConfig(
        open, openWait, maxUnknownPerMinute, writeStall, privateObjectClasses, context);
  }
}
