package io.waypost.controller.internal.southbound.pcep.settings;

import io.waypost.controller.internal.control.router.ColorRange;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.southbound.pcep.LabGreeting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The settings that apply to all PCEP sessions; {@link RouterSettings} has those of one router. */
public final class PcepSettings {
  public static final Setting<Integer> KEEPALIVE =
      Setting.integer("pcep-keepalive", 1, 255, "Seconds between our PCEP keepalives.")
          .orElse("30");
  public static final Setting<Integer> DEAD_TIMER =
      Setting.integer(
          "pcep-dead-timer",
          1,
          255,
          "Seconds of silence after which a router may give us up; four keepalives unless set.");
  public static final Setting<Duration> SYNC_PAUSE =
      Setting.duration(
              "pcep-sync-pause", "How long after a router's synchronisation it gets no update.")
          .orElse("5s");
  public static final Setting<ColorRange> AUTO_COLORS =
      Setting.of(
              "pcep-auto-colors",
              "FIRST-LAST",
              ColorRange::parse,
              "The colours for SR tunnels that name none, on routers that need one.")
          .orElse("4000000000-4000999999");
  public static final Setting<Integer> MAX_SESSIONS =
      Setting.integer("pcep-max-sessions", 1, 1_000_000, "The most PCEP connections.")
          .orElse("20000");
  public static final Setting<Integer> MAX_LSPS =
      Setting.integer("pcep-max-lsps", 1, 0xfffff, "The most LSPs that one router may report.")
          .orElse("250000");
  public static final Setting<Integer> MAX_RATE =
      Setting.integer("pcep-max-rate", 1, 10_000_000, "The most messages a second from one router.")
          .orElse("100000");
  public static final Setting<Integer> MAX_UNKNOWN =
      Setting.integer(
              "pcep-max-unknown", 1, 255, "Unknown messages in a minute that close a session.")
          .orElse("5");
  public static final Setting<Path> TLS_CERTIFICATE =
      Setting.path(
          "pcep-tls-certificate", "Our certificate chain (PEM). With it, routers must use PCEPS.");
  public static final Setting<Path> TLS_KEY =
      Setting.path("pcep-tls-key", "The certificate's private key (PEM).");
  public static final Setting<Path> TLS_CA =
      Setting.path(
          "pcep-tls-ca", "The certificates (PEM) that routers' certificates must lead to.");
  public static final Setting<List<String>> TLS_FINGERPRINTS =
      Setting.of(
              "pcep-tls-fingerprint",
              "SHA256",
              Fingerprints::canonical,
              "A router's certificate that is trusted by its fingerprint.")
          .repeated();
  public static final Setting<Integer> PATH_PROFILE_CLASS =
      Setting.integer("pcep-path-profile-class", 1, 255, "Object class of Nokia's PATH-PROFILE.");
  public static final Setting<Integer> PATH_PROFILE_TLV =
      Setting.integer(
          "pcep-path-profile-tlv", 1, 65535, "Type of the ID TLV in Nokia's PATH-PROFILE.");
  public static final Setting<Integer> PATH_PROFILE_CAPABILITY =
      Setting.integer(
          "pcep-path-profile-capability",
          1,
          65535,
          "Type of the Open's TLV that offers Nokia's PATH-PROFILE.");

  /** Not offered to users: {@code demo} sets it. See {@link LabGreeting}. */
  public static final Setting<Boolean> LAB_ROUTERS =
      Setting.toggle("pcep-lab-routers", "Emulated routers on 127.0.0.1 name their own address.");

  public static final List<Setting<?>> ALL =
      List.of(
          KEEPALIVE,
          DEAD_TIMER,
          SYNC_PAUSE,
          AUTO_COLORS,
          MAX_SESSIONS,
          MAX_LSPS,
          MAX_RATE,
          MAX_UNKNOWN,
          TLS_CERTIFICATE,
          TLS_KEY,
          TLS_CA,
          TLS_FINGERPRINTS,
          PATH_PROFILE_CLASS,
          PATH_PROFILE_TLV,
          PATH_PROFILE_CAPABILITY);
}
