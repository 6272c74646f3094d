package io.waypost.controller.internal.platform.history;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentJson;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.StoredJson;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** A write as an event. Any viewer may read it, so it shows no secret. */
final class WriteForm {
  /**
   * The kinds whose documents are shown. Of any other, such as routers, BGP peers, tokens, webhooks
   * and kinds yet to come, an event names the fields that changed and never their values.
   */
  private static final Set<String> OPEN_KINDS =
      Set.of(
          "tunnel",
          "template",
          "policy",
          "group",
          "profile",
          "pin",
          "assignment",
          "maintenance",
          "bandwidth-policy",
          "congestion-relief",
          "link-override",
          "node-override",
          "admin-group",
          "srlg-table",
          "srlg-penalty",
          "mode",
          "topology-acceptance");

  private static final int MAX_DOCUMENT_LENGTH = 32_768;

  static ObjectNode write(IntentChange<?> change, Instant time) {
    if (change.after() != null
        && change.after().value() instanceof Tunnel next
        && change.before() != null
        && change.before().value() instanceof Tunnel last
        && next.isResizeOf(last)) {
      String note = String.valueOf(next.automation().sizing().note());
      return EventForm.tagged(
          new Note(time, Note.Type.AUTO_BANDWIDTH, "tunnel", change.name(), note, change.author())
              .json(),
          next.tags());
    }
    JsonNode before = document(change.before());
    JsonNode after = document(change.after());
    String action = action(change);
    List<String> changed =
        Stream.concat(before.propertyNames().stream(), after.propertyNames().stream())
            .distinct()
            .filter(field -> !before.path(field).equals(after.path(field)))
            .toList();
    boolean edited = action.equals("changed") && !changed.isEmpty();
    String cause = edited ? "changed " + String.join(", ", changed) : action;
    ObjectNode json =
        new Note(time, Note.Type.WRITE, change.kind().name(), change.name(), cause, change.author())
            .json()
            .put("action", action);
    if (OPEN_KINDS.contains(change.kind().name())) {
      show(json, "previous", before);
      show(json, "document", after);
    }
    Intent<?> latest = change.after() != null ? change.after() : change.before();
    return latest != null && latest.value() instanceof Tunnel tunnel
        ? EventForm.tagged(json, tunnel.tags())
        : json;
  }

  /** A write that was committed but not recorded, as just before a crash or by a restore. */
  static ObjectNode write(DocumentLog.Document document) {
    boolean gone =
        document.body() == null
            || StoredJson.read(document.body(), JsonNode.class).path("deleting").asBoolean(false);
    String action = gone ? "deleted" : "written";
    return new Note(
            document.updated(),
            Note.Type.WRITE,
            document.kind(),
            document.name(),
            action + "; recorded late, from what is stored",
            document.author())
        .json()
        .put("action", action);
  }

  /** A tunnel is deleted by its author, and purged once its routers have let go of it. */
  private static String action(IntentChange<?> change) {
    boolean was = exists(change.before());
    if (exists(change.after())) {
      return was ? "changed" : "created";
    }
    return was ? "deleted" : "purged";
  }

  private static boolean exists(@Nullable Intent<?> intent) {
    return intent != null && !(intent.value() instanceof Tunnel tunnel && tunnel.deleting());
  }

  private static JsonNode document(@Nullable Intent<?> intent) {
    if (intent == null || !exists(intent)) {
      return MissingNode.getInstance();
    }
    return intent.value() instanceof Tunnel tunnel
        ? TunnelForm.write(tunnel)
        : StoredJson.read(IntentJson.write(intent.value()), JsonNode.class);
  }

  private static void show(ObjectNode json, String field, JsonNode document) {
    if (!document.isMissingNode() && document.toString().length() <= MAX_DOCUMENT_LENGTH) {
      json.set(field, document);
    }
  }
}
