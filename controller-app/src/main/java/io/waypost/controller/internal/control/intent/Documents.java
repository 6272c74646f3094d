package io.waypost.controller.internal.control.intent;

import io.waypost.db.internal.DocumentLog.Document;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Documents as the database holds them, so with their secrets encrypted, and with the kinds and
 * fields of later releases. Not thread-safe.
 */
final class Documents {
  private final Map<String, Map<String, Document>> byKind = new HashMap<>();

  static Documents of(List<Document> documents) {
    var made = new Documents();
    documents.forEach(made::apply);
    return made;
  }

  static Document deletion(Document of, long revision, String author, Instant time) {
    return new Document(of.kind(), of.name(), revision, null, author, time);
  }

  void apply(Document document) {
    Map<String, Document> named = byKind.computeIfAbsent(document.kind(), kind -> new HashMap<>());
    if (document.body() == null) {
      named.remove(document.name());
    } else {
      named.put(document.name(), document);
    }
  }

  /** The one of the same kind and name. */
  @Nullable Document find(Document like) {
    return byKind.getOrDefault(like.kind(), Map.of()).get(like.name());
  }

  Collection<Document> ofKind(String kind) {
    return byKind.getOrDefault(kind, Map.of()).values();
  }

  List<Document> all() {
    return byKind.values().stream().flatMap(named -> named.values().stream()).toList();
  }

  List<Document> missingFrom(Documents other) {
    return all().stream().filter(document -> other.find(document) == null).toList();
  }

  boolean isEmpty() {
    return byKind.values().stream().allMatch(Map::isEmpty);
  }
}
