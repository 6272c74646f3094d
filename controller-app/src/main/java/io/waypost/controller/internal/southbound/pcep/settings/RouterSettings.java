package io.waypost.controller.internal.southbound.pcep.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator says about the router that connects from one address. A null leaves the choice
 * to the router's Open or the controller's settings.
 *
 * @param node its name or router ID in the topology
 * @param msd the most labels it can push
 * @param vendorColor whether the standard dialect also carries Cisco's object, the only one FRR
 *     reads
 * @param frrSafeguards whether to hold back what FRR's pathd mishandles
 * @param hopsCountRouters its hop bound counts routers, not links, as Nokia's does
 * @param tls false to let it connect in clear text although PCEPS is configured
 * @param tlsFingerprints the only certificates that it may present
 */
public record RouterSettings(
    @Nullable String node,
    @Nullable Dialect dialect,
    @Nullable Integer msd,
    @Nullable BindingTlv bindingTlv,
    @Nullable Boolean vendorColor,
    @Nullable Boolean frrSafeguards,
    @Nullable Boolean hopsCountRouters,
    @Nullable Integer syncPauseMs,
    @Nullable Integer maxLsps,
    @Nullable Boolean tls,
    @Nullable List<String> tlsFingerprints,
    @Nullable String md5Key) {
  /** Named by the canonical text of the address. */
  public static final IntentKind<RouterSettings> KIND =
      new IntentKind<>("router", RouterSettings.class);

  public static final RouterSettings NONE =
      new RouterSettings(null, null, null, null, null, null, null, null, null, null, null, null);

  /** Linux's TCP_MD5SIG_MAXKEYLEN. */
  private static final int MAX_KEY_BYTES = 80;

  /** More than one, so that a certificate can be replaced without an outage. */
  private static final int MAX_FINGERPRINTS = 8;

  /** The TLV that carries a binding SID to the router. */
  public enum BindingTlv {
    /** Type 55 (RFC 9604). */
    STANDARD,
    /** Type 65505, of Cisco and FRR. */
    LEGACY
  }

  public RouterSettings {
    requireWithin("msd", msd, 1, 255);
    requireWithin("syncPauseMs", syncPauseMs, 0, 600_000);
    requireWithin("maxLsps", maxLsps, 1, 0xfffff);
    if (node != null && (node.isBlank() || node.length() > 255)) {
      throw new IllegalArgumentException("node: expected 1 to 255 characters");
    }
    if (md5Key != null && (md5Key.isEmpty() || md5Key.getBytes(UTF_8).length > MAX_KEY_BYTES)) {
      throw new IllegalArgumentException("md5Key: expected 1 to " + MAX_KEY_BYTES + " bytes");
    }
    if (tlsFingerprints != null) {
      if (Boolean.FALSE.equals(tls)) {
        throw new IllegalArgumentException("tls: false contradicts tlsFingerprints");
      }
      tlsFingerprints = canonical(tlsFingerprints);
    }
  }

  /** An empty list is refused: it would read as "none", and trust all that others may present. */
  private static List<String> canonical(List<String> fingerprints) {
    if (fingerprints.isEmpty() || fingerprints.size() > MAX_FINGERPRINTS) {
      throw new IllegalArgumentException(
          "tlsFingerprints: expected 1 to " + MAX_FINGERPRINTS + ", not " + fingerprints.size());
    }
    try {
      return fingerprints.stream()
          .map(String::valueOf)
          .map(Fingerprints::canonical)
          .distinct()
          .toList();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("tlsFingerprints: " + e.getMessage(), e);
    }
  }

  private static void requireWithin(String field, @Nullable Integer value, int min, int max) {
    if (value != null && (value < min || value > max)) {
      throw new IllegalArgumentException(
          field + ": expected " + min + " to " + max + ", not " + value);
    }
  }

  /** Says nothing of the key, since records end up in logs. */
  @Override
  public String toString() {
    return "RouterSettings[node=" + node + ", dialect=" + dialect + "]";
  }
}
