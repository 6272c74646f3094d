package io.waypost.controller.internal.platform.backup;

import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.Tokens;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Document;
import io.waypost.db.internal.DocumentLog.Outcome;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/**
 * Makes a log hold exactly a backup, in one commit, except that a revoked token stays revoked. What
 * is already the same is left alone, so that running controllers move nothing for it.
 *
 * @param replace whether stored intent that differs may be overwritten or deleted, and controllers
 *     that remember other intent must follow
 * @param remembered the installation that the data dir remembers, if any
 */
public record Restore(
    Backup backup, boolean replace, Secrets secrets, Set<String> remembered, Instant now) {
  /**
   * What a restore did.
   *
   * @param tokensAdded named, since a new database cannot know whether they were revoked
   */
  public record Done(
      int written,
      int deleted,
      int unchanged,
      List<String> tokensAdded,
      List<String> tokensRevoked) {}

  public Done into(DocumentLog log) {
    Optional<Done> done;
    do {
      done = attempt(log);
    } while (done.isEmpty());
    while (replace) {
      Position head = log.since(Long.MAX_VALUE).head();
      if (log.settle(head, after(head), List.of(), remembered) == Outcome.COMMITTED) {
        break;
      }
    }
    return done.get();
  }

  private Optional<Done> attempt(DocumentLog log) {
    Contents stored = log.since(0);
    Position next = after(stored.head());
    Map<List<String>, Document> others = new HashMap<>();
    stored.documents().forEach(it -> others.put(List.of(it.kind(), it.name()), it));
    List<Document> changes = new ArrayList<>();
    List<String> added = new ArrayList<>();
    List<String> revoked = new ArrayList<>();
    int overwritten = 0;
    for (Backup.Entry entry : backup.documents()) {
      Document wanted = secrets.encrypt(entry.document(next.revision()));
      Document present = others.remove(entry.key());
      boolean token = entry.kind().equals(Tokens.KIND.name());
      if (present != null && isSame(present, wanted)) {
        continue;
      } else if (token && present != null && !present.updated().isBefore(entry.updated())) {
        revoked.add(entry.name());
        continue;
      } else if (token) {
        added.add(entry.name());
      }
      changes.add(wanted);
      overwritten += present == null || present.body() == null ? 0 : 1;
    }
    int written = changes.size();
    others.values().removeIf(it -> it.body() == null);
    if (!replace && overwritten + others.size() > 0) {
      throw Refusal.conflict(
          "this would overwrite %d and delete %d stored documents; add --replace to do that"
              .formatted(overwritten, others.size()));
    }
    for (Document extra : others.values()) {
      changes.add(new Document(extra.kind(), extra.name(), next.revision(), null, "restore", now));
    }
    int unchanged = backup.documents().size() - written - revoked.size();
    return log.commit(stored.head(), next, changes) == Outcome.COMMITTED
        ? Optional.of(new Done(written, others.size(), unchanged, added, revoked))
        : Optional.empty();
  }

  private Position after(Position head) {
    return head.next(UUID.randomUUID().toString(), now);
  }

  private boolean isSame(Document present, Document wanted) {
    try {
      return present.body() != null && clear(present).equals(clear(wanted));
    } catch (Failure underALostKey) {
      return false;
    }
  }

  private JsonNode clear(Document document) {
    return StoredJson.read(String.valueOf(secrets.decrypt(document).body()), JsonNode.class);
  }
}
