package io.waypost.controller.internal.platform.backup;

import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.Sha256;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * The intent of one installation at one instant. It knows no kind by name, so it carries those of
 * every feature and release. The file is ASCII JSON with a document on each line.
 */
public record Backup(Instant created, List<Entry> documents) {
  private static final String FORMAT = "waypost-backup";
  private static final int VERSION = 1;

  /** One document. */
  public record Entry(String kind, String name, String author, Instant updated, JsonNode body) {
    List<String> key() {
      return List.of(kind, name);
    }

    Document document(long version) {
      return new Document(kind, name, version, StoredJson.write(body), author, updated);
    }
  }

  private record Layout(
      String format, int version, Instant created, String sha256, List<Entry> documents) {}

  /**
   * Reads one consistent snapshot, whatever is being written meanwhile. Secrets stay as they are
   * stored, unless there is a key to encrypt them with.
   */
  public static Backup of(DocumentLog log, Secrets secrets, Instant now) {
    List<Document> stored = log.since(0).documents();
    return new Backup(
        now, entries(secrets.hasKey() ? stored.stream().map(secrets::encrypt).toList() : stored));
  }

  /** Throws a {@link Refusal} for a file that is not a backup, or not as it was written. */
  public static Backup read(TextFile file) {
    try {
      JsonNode json = StrictJson.read(file.text(), JsonNode.class);
      if (!json.path("format").asString("").equals(FORMAT)) {
        throw Refusal.malformed("not a file from `waypost backup`");
      }
      if (json.path("version").asInt(0) != VERSION) {
        throw Refusal.impossible("written by a later release of Waypost");
      }
      Layout contents = StrictJson.read(json, Layout.class);
      var backup = new Backup(contents.created(), contents.documents());
      if (!Sha256.of(backup.lines()).equals(contents.sha256())) {
        throw Refusal.impossible("its documents were changed or damaged after it was written");
      }
      return backup;
    } catch (Refusal refusal) {
      throw refusal.at(file.name());
    }
  }

  /** The documents with a secret whose key is missing, or that is damaged. */
  public List<Entry> undecryptable(Secrets secrets) {
    List<Entry> found = new ArrayList<>();
    for (Entry entry : documents) {
      try {
        secrets.decrypt(entry.document(0));
      } catch (Failure e) {
        found.add(entry);
      }
    }
    return found;
  }

  public Backup without(List<Entry> unwanted) {
    Set<Entry> out = Set.copyOf(unwanted);
    return new Backup(created, documents.stream().filter(it -> !out.contains(it)).toList());
  }

  public String text() {
    String lines = lines();
    return """
        {"format": "%s", "version": %s, "created": "%s", "sha256": "%s", "documents": [
        %s
        ]}
        """
        .formatted(FORMAT, VERSION, created, Sha256.of(lines), lines);
  }

  /** Such as "2 profile, 10 tunnel". */
  public String summary() {
    Map<String, Integer> counts = new TreeMap<>();
    documents.forEach(entry -> counts.merge(entry.kind(), 1, Integer::sum));
    return counts.isEmpty()
        ? "nothing"
        : counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
  }

  private String lines() {
    return documents.stream().map(Backup::line).collect(Collectors.joining(",\n"));
  }

  /** Encoded by hand, since a file's checksum must not depend on a library's order of fields. */
  private static String line(Entry entry) {
    return "{\"kind\":%s,\"name\":%s,\"author\":%s,\"updated\":\"%s\",\"body\":%s}"
        .formatted(
            StoredJson.write(entry.kind()),
            StoredJson.write(entry.name()),
            StoredJson.write(entry.author()),
            entry.updated(),
            StoredJson.write(entry.body()));
  }

  private static List<Entry> entries(List<Document> stored) {
    List<Entry> entries = new ArrayList<>();
    for (Document it : stored) {
      if (it.body() != null) {
        JsonNode body = StoredJson.read(it.body(), JsonNode.class);
        entries.add(new Entry(it.kind(), it.name(), it.author(), it.updated(), body));
      }
    }
    entries.sort(Comparator.comparing(Entry::kind).thenComparing(Entry::name));
    return entries;
  }
}
