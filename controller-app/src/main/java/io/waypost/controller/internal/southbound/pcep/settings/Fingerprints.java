package io.waypost.controller.internal.southbound.pcep.settings;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.HexFormat;

/** SHA-256 fingerprints of certificates (RFC 8253 section 3.4), written as openssl prints them. */
public final class Fingerprints {
  private static final HexFormat FORMAT = HexFormat.ofDelimiter(":").withUpperCase();

  private Fingerprints() {}

  public static String of(X509Certificate certificate) {
    try {
      return FORMAT.formatHex(
          MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Takes either case, with or without colons and a leading {@code sha256:}. */
  static String canonical(String text) {
    String digits = text.strip().replaceFirst("(?i)^sha-?256:", "").replace(":", "");
    if (!digits.matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException(
          "expected a SHA-256 fingerprint of 64 hexadecimal digits"
              + (digits.matches("\\p{XDigit}{40}") ? " rather than a SHA-1 one" : ""));
    }
    return FORMAT.formatHex(HexFormat.of().parseHex(digits));
  }
}
