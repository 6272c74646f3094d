package io.waypost.controller.internal.control.intent;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.PrivateFiles;
import io.waypost.db.internal.StoredJson;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Encrypts the secret fields of stored documents with AES-256-GCM. A field's text becomes {@code
 * {"key": ID, "encrypted": BASE64}}, bound to its kind, name and field so that it cannot be moved.
 */
public final class Secrets {
  /** Encrypts nothing, and knows of no secret field. */
  public static final Secrets NONE = new Secrets(Map.of(), List.of());

  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** The ID tells a wrong key from a damaged value, and says nothing of the key. */
  private record Key(String id, SecretKey aes) {}

  private final Map<String, List<String>> fields;
  private final List<Key> keys;

  /**
   * Takes the secret fields by kind, and random texts as keys: the first encrypts, and any
   * decrypts.
   */
  public Secrets(Map<String, List<String>> fields, List<String> keys) {
    this.fields = fields;
    this.keys =
        keys.stream()
            .map(
                text ->
                    new Key(
                        HexFormat.of().formatHex(derive(text, "waypost key ID"), 0, 4),
                        new SecretKeySpec(derive(text, "waypost secrets"), "AES")))
            .toList();
  }

  public boolean hasKey() {
    return !keys.isEmpty();
  }

  Set<String> kinds() {
    return fields.keySet();
  }

  /** With every secret under the first key, or as it is without one. Throws as {@link #decrypt}. */
  public Document encrypt(Document document) {
    return change(
        document,
        (place, value) -> {
          if (!keys.isEmpty() && value.path("key").asString("").equals(keys.get(0).id())) {
            return value;
          }
          JsonNode clear = decrypt(place, value);
          return keys.isEmpty() ? clear : encrypt(place, clear.asString());
        });
  }

  /** Throws a {@link Failure} if a secret's key is missing, or the secret is damaged. */
  public Document decrypt(Document document) {
    return change(document, this::decrypt);
  }

  /** With secrets that nobody knows in place of its own, so that what they guard stays shut. */
  Document locked(Document document) {
    return change(document, (place, value) -> StringNode.valueOf(PrivateFiles.newSecret()));
  }

  private Document change(Document document, BiFunction<List<String>, JsonNode, JsonNode> change) {
    List<String> secret = fields.get(document.kind());
    if (secret == null || document.body() == null) {
      return document;
    }
    JsonNode body;
    try {
      body = StoredJson.read(document.body(), JsonNode.class);
    } catch (JacksonException reportedWhenItIsLoaded) {
      return document;
    }
    boolean changed = false;
    for (String field : secret) {
      JsonNode value = body.path(field);
      if (value.isString() || value.isObject()) {
        JsonNode next = change.apply(List.of(document.kind(), document.name(), field), value);
        ((ObjectNode) body).set(field, next);
        changed |= !next.equals(value);
      }
    }
    return changed ? document.with(document.version(), StoredJson.write(body)) : document;
  }

  private JsonNode encrypt(List<String> place, String text) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      // As JSON, which keeps text that is not valid Unicode.
      byte[] encrypted =
          cipher(Cipher.ENCRYPT_MODE, keys.get(0), nonce, place)
              .doFinal(StoredJson.write(text).getBytes(UTF_8));
      byte[] both =
          ByteBuffer.allocate(nonce.length + encrypted.length).put(nonce).put(encrypted).array();
      return JsonNodeFactory.instance
          .objectNode()
          .put("key", keys.get(0).id())
          .put("encrypted", Base64.getEncoder().encodeToString(both));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has AES-GCM", e);
    }
  }

  private JsonNode decrypt(List<String> place, JsonNode value) {
    if (value.isString()) {
      return value;
    }
    String what = "the %s of %s %s".formatted(place.get(2), place.get(0), place.get(1));
    String id = value.path("key").asString("");
    Key key = keys.stream().filter(it -> it.id().equals(id)).findFirst().orElse(null);
    if (key == null) {
      throw new Failure(
          "%s is encrypted%s; see --secret-key-file"
              .formatted(what, keys.isEmpty() ? ", and no key is given" : " with another key"));
    }
    try {
      byte[] both = Base64.getDecoder().decode(value.path("encrypted").asString(""));
      byte[] clear =
          cipher(Cipher.DECRYPT_MODE, key, Arrays.copyOf(both, NONCE_BYTES), place)
              .doFinal(both, NONCE_BYTES, both.length - NONCE_BYTES);
      return StoredJson.read(new String(clear, UTF_8), JsonNode.class);
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new Failure(what + " was changed or damaged after it was encrypted", e);
    }
  }

  private static Cipher cipher(int mode, Key key, byte[] nonce, List<String> place)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key.aes(), new GCMParameterSpec(TAG_BITS, nonce));
    cipher.updateAAD(String.join("\0", place).getBytes(UTF_8));
    return cipher;
  }

  private static byte[] derive(String key, String purpose) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
      return mac.doFinal(purpose.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HMAC-SHA256", e);
    }
  }
}
