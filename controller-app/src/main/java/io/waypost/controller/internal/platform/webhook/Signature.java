package io.waypost.controller.internal.platform.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The symmetric signature of the Standard Webhooks specification. */
final class Signature {
  private static final String BASE64_PREFIX = "whsec_";
  private static final String ALGORITHM = "HmacSHA256";
  private static final int MIN_KEY_BYTES = 16;

  static String of(String secret, String id, long timestamp, String body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key(secret), ALGORITHM));
      byte[] digest = mac.doFinal((id + "." + timestamp + "." + body).getBytes(UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(digest);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }

  static byte[] key(String secret) {
    try {
      byte[] key =
          secret.startsWith(BASE64_PREFIX)
              ? Base64.getDecoder().decode(secret.substring(BASE64_PREFIX.length()))
              : secret.getBytes(UTF_8);
      if (key.length >= MIN_KEY_BYTES) {
        return key;
      }
    } catch (IllegalArgumentException e) {
      // Refused below, without the decoder's words, which quote the secret.
    }
    throw new IllegalArgumentException(
        "expected at least " + MIN_KEY_BYTES + " bytes, as text or as whsec_ and Base64");
  }
}
