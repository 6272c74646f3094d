package io.waypost.controller.internal.app.cli.client;

import io.waypost.controller.internal.control.policy.PolicyForm;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What {@code apply} and {@code export} carry, in the order in which one may need another. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum Kind {
  PROFILES("profile", List.of()),
  GROUPS("group", List.of("state", "reason", "shared", "members")),
  TEMPLATES("template", List.of("status")),
  POLICIES("policy", PolicyForm.SHOWN_FIELDS),
  TREES("tree", TreeIntent.SHOWN_FIELDS),
  TUNNELS("tunnel", TunnelForm.SHOWN_FIELDS);

  private final String singular;
  private final List<String> stateFields;

  Kind(String singular, List<String> stateFields) {
    this.singular = singular;
    this.stateFields = stateFields;
  }

  String singular() {
    return singular;
  }

  /** Its key in a file. */
  String plural() {
    return Value.spell(this);
  }

  String collection() {
    return "/" + plural();
  }

  /** What an operator wrote of a document that the API shows: its name, and none of its state. */
  ObjectNode written(JsonNode view) {
    ObjectNode written = Json.object().set("name", view.get("name"));
    view.forEachEntry(
        (field, value) -> {
          if (!stateFields.contains(field) && !(value.isContainer() && value.isEmpty())) {
            written.set(field, value);
          }
        });
    return written;
  }

  /** Whether the API shows a document that is not being deleted. */
  static boolean isWanted(JsonNode view) {
    return view.isObject() && !view.path("state").asString("").equals("deleting");
  }
}
