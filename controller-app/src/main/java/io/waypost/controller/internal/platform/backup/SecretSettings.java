package io.waypost.controller.internal.platform.backup;

import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that encrypt secrets in the database, the data dir and backups. */
public final class SecretSettings {
  private static final int SHORTEST_KEY = 32;
  private static final int MOST_KEYS = 16;

  /** A webhook's address may hold a secret too. */
  private static final Map<String, List<String>> FIELDS =
      Map.of(
          "router",
          List.of("md5Key"),
          "webhook",
          List.of("url", "secret"),
          "traffic-source",
          List.of("secret"));

  public static final Setting<Path> KEY_FILE =
      Setting.path(
          "secret-key-file",
          "Keys for stored secrets, one on a line. The first encrypts, and any decrypts.");
  public static final Setting<String> KEY =
      Setting.text("secret-key", "The same keys as a value, with commas between them.").secret();

  public static final List<Setting<?>> ALL = List.of(KEY_FILE, KEY);

  /** Throws a {@link Refusal} that never quotes a key. */
  public static Secrets secrets(Settings settings) {
    if (settings.isGiven(KEY_FILE) && settings.isGiven(KEY)) {
      throw Refusal.malformed("give --secret-key-file or --secret-key, not both");
    }
    return new Secrets(
        FIELDS,
        settings
            .find(KEY_FILE)
            .map(file -> keys(TextFile.read(file).text(), file.toString()))
            .or(() -> settings.find(KEY).map(text -> keys(text, "--secret-key")))
            .orElse(List.of()));
  }

  private static List<String> keys(String text, String source) {
    List<String> keys =
        text.lines()
            .filter(line -> !line.strip().startsWith("#"))
            .flatMap(line -> Stream.of(line.split(",")))
            .map(String::strip)
            .filter(key -> !key.isEmpty())
            .toList();
    if (keys.isEmpty()
        || keys.size() > MOST_KEYS
        || keys.stream().anyMatch(key -> key.length() < SHORTEST_KEY || !key.matches("[!-~]+"))) {
      throw Refusal.malformed(
          "%s: expected 1 to %d keys of at least %d ASCII characters without spaces, as from `openssl rand -base64 32`"
              .formatted(source, MOST_KEYS, SHORTEST_KEY));
    }
    return keys;
  }
}
