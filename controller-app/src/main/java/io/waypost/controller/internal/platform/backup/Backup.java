package io.waypost.controller.internal.platform.backup;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.Sha256;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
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
  }

  /** What a restore did. */
  public record Restored(int written, int deleted, int unchanged) {}

  private record Layout(
      String format, int version, Instant created, String sha256, List<Entry> documents) {}

  /** Reads one consistent snapshot, whatever is being written meanwhile. */
  public static Backup of(DocumentLog log, Instant now) {
    return new Backup(now, entries(log.since(0)));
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

  /**
   * Makes the log hold exactly this backup, in one commit. What is already the same is left alone,
   * so that running controllers move nothing for it.
   *
   * @param replace whether stored intent that differs may be overwritten or deleted
   */
  public Restored restoreInto(DocumentLog log, boolean replace, Instant now) {
    while (true) {
      Contents stored = log.since(0);
      Position next = stored.head().next(UUID.randomUUID().toString(), now);
      long revision = next.revision();
      Map<List<String>, Entry> others = new HashMap<>();
      entries(stored).forEach(entry -> others.put(entry.key(), entry));
      List<Document> changes = new ArrayList<>();
      int overwritten = 0;
      for (Entry entry : documents) {
        Entry present = others.remove(entry.key());
        if (present == null || !present.body().equals(entry.body())) {
          String body = StoredJson.write(entry.body());
          changes.add(
              new Document(
                  entry.kind(), entry.name(), revision, body, entry.author(), entry.updated()));
          overwritten += present == null ? 0 : 1;
        }
      }
      int written = changes.size();
      if (!replace && overwritten + others.size() > 0) {
        throw Refusal.conflict(
            "this would overwrite %d and delete %d stored documents; add --replace to do that"
                .formatted(overwritten, others.size()));
      }
      for (Entry extra : others.values()) {
        changes.add(new Document(extra.kind(), extra.name(), revision, null, "restore", now));
      }
      if (log.commit(stored.head(), next, changes) == DocumentLog.Outcome.COMMITTED) {
        return new Restored(written, others.size(), documents.size() - written);
      }
    }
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

  private static List<Entry> entries(Contents everything) {
    List<Entry> entries = new ArrayList<>();
    for (Document it : everything.documents()) {
      if (it.body() != null) {
        JsonNode body = StoredJson.read(it.body(), JsonNode.class);
        entries.add(new Entry(it.kind(), it.name(), it.author(), it.updated(), body));
      }
    }
    entries.sort(Comparator.comparing(Entry::kind).thenComparing(Entry::name));
    return entries;
  }
}
