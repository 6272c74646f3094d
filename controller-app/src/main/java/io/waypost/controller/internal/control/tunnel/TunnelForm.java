package io.waypost.controller.internal.control.tunnel;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BANDWIDTH;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.MICROSECONDS;
import static io.waypost.controller.internal.formats.forms.FieldType.TEXT;
import static io.waypost.controller.internal.formats.forms.FieldType.choice;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;
import static io.waypost.controller.internal.formats.forms.FieldType.whole;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.controller.internal.formats.forms.FieldType;
import io.waypost.controller.internal.formats.forms.Form;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.ReverseDirection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The fields of a tunnel: those of a path request, and its own. */
public final class TunnelForm {
  /** What a GET adds. A PUT ignores them, so that a tunnel can be read, changed and written. */
  public static final List<String> SHOWN_FIELDS =
      List.of(
          "name",
          "state",
          "reason",
          "flag",
          "stale",
          "path",
          "lsps",
          "updated",
          "updatedBy",
          "template",
          "owner",
          "sizing",
          "preview");

  /** Candidate paths, like a primary and its standby, carry traffic one at a time. */
  private static final List<String> NOT_WITH_SPLIT =
      List.of(
          "protection",
          "bidirectional",
          "reverse",
          "group",
          "color",
          "bindingSid",
          "autoBandwidth");

  private static final int MAX_TAGS = 64;
  private static final int MAX_TAG_LENGTH = 255;
  private static final int MAX_DESCRIPTION_LENGTH = 2000;
  private static final Group LINK_DISJOINT =
      new Group(Diversity.LINK, true, GroupRequest.Minimize.TOTAL, null);

  private static final FieldType<Map<String, String>> TAGS =
      FieldType.of(
          TunnelForm::tags,
          value ->
              value.fieldNames().stream()
                  .collect(Collectors.toMap(key -> key, key -> value.get(key).json().asString())),
          tags -> {
            ObjectNode json = Json.object();
            tags.forEach(json::put);
            return json;
          },
          "type: object, additionalProperties: {type: string}");

  public static final Form<Priorities> PRIORITIES =
      Form.of(Priorities.class, Priorities.DEFAULT)
          .with(
              field("setupPriority", integer(0, Priorities.WORST))
                  .component("setup")
                  .always()
                  .doc("0 is the best.")
                  .option(
                      "--priority", "N", "Setup and hold priority, from 0 (best) to 7 (default).")
                  .column("priority"),
              field("holdPriority", integer(0, Priorities.WORST))
                  .component("hold")
                  .always()
                  .from(lsp -> either(lsp.get("holdPriority"), lsp.get("setupPriority")))
                  .schema("default: null")
                  .doc("By default, and at worst, the setup priority.")
                  .column())
          .rules(TunnelForm::checkPriorities)
          .build();

  /** As in a group request, {@code diversity} may hold {@code type} and {@code strict}. */
  public static final Form<Group> GROUP =
      Form.of(Group.class, LINK_DISJOINT)
          .with(
              field("diversity", choice(Diversity.class))
                  .always()
                  .from(TunnelForm::diversity)
                  .column("protection", "protect"),
              field("strict", BOOLEAN)
                  .always()
                  .from(group -> either(group.get("diversity").get("strict"), group.get("strict")))
                  .column(),
              field("minimize", choice(GroupRequest.Minimize.class)),
              field("maxDelayDifferenceUs", MICROSECONDS))
          .build();

  private static final Form<Tunnel.Standby> STANDBY =
      Form.of(Tunnel.Standby.class, new Tunnel.Standby(LINK_DISJOINT, null))
          .inline("apart", GROUP)
          .with(field("bandwidthBps", BANDWIDTH).column())
          .build();

  private static final Form<Split> SPLIT =
      Form.of(Split.class, new Split(4, 0))
          .with(
              field("maxPaths", integer(2, Split.MAX_PATHS)).always(),
              field("minBandwidthBps", BANDWIDTH).always())
          .build();

  private static final Form<Automation> AUTOMATION =
      Form.of(Automation.class, Automation.NONE)
          .with(
              field("autoBandwidth", AutoBandwidthForm.FORM.asType().orBoolean())
                  .doc("Has the bandwidth follow the measured traffic."))
          .internal("template", "sizing")
          .build();

  public static final Form<Tunnel> FORM =
      Form.of(Tunnel.class, Tunnel.of(PathRequest.builder("", "").build(), Priorities.DEFAULT))
          .inline("request", PathForm.FORM)
          .inline("priorities", PRIORITIES)
          .with(field("classType", integer(0, 7)).column())
          .inline("policy", SteeringForm.POLICY)
          .inline("steering", SteeringForm.STEERING)
          .with(
              field("profile", whole(0, 0xffff_ffffL))
                  .doc("The number of a profile.")
                  .option("--profile", "N", "A path profile.")
                  .column(),
              field("group", TEXT)
                  .doc("The name of a group whose members are disjoint.")
                  .option("--group", "NAME", "Be disjoint from this group's tunnels.")
                  .column(),
              field("protection", STANDBY.asType().readBy((value, names) -> standby(value)))
                  .schema("type: [boolean, string, object]")
                  .doc("A standby LSP: true, a diversity, or its diversity and bandwidth.")
                  .option(
                      "--protect",
                      "KIND",
                      "Add a standby that shares no link, node, srlg or srlg-node."),
              field("split", SPLIT.asType().orBoolean())
                  .doc("Lets a tunnel that fits on no path take several."))
          .inline("automation", AUTOMATION)
          .derived(field("bidirectional", BOOLEAN).column())
          .with(
              field("pinned", BOOLEAN)
                  .doc("It leaves a working path only when preempted.")
                  .column(),
              field(
                      "description",
                      TEXT.readBy((value, names) -> limited(value, MAX_DESCRIPTION_LENGTH)))
                  .option("--description", "TEXT", "For people.")
                  .column(),
              field("tags", TAGS))
          .internal("associationId", "formerLsps", "deleting")
          .rules(TunnelForm::check)
          .build();

  public static Tunnel read(Value value, Map<String, Integer> adminGroupNames) {
    Tunnel tunnel = FORM.read(value, adminGroupNames, SHOWN_FIELDS.toArray(String[]::new));
    return tunnel
        .withRequest(directed(PathForm.withReverseBandwidth(tunnel.request(), value), value))
        .steered(tunnel.steering().allocating(SteeringForm.isAuto(value.get("bindingSid"))));
  }

  public static ObjectNode write(Tunnel tunnel) {
    ObjectNode json = FORM.write(tunnel);
    CommonFields.putIfTrue(json, "bidirectional", tunnel.request().reverse() != null);
    return json;
  }

  /** Reads a group from the name of a diversity, or from an object that may have other fields. */
  public static Group group(Value value, String... otherFields) {
    return value.json().isString()
        ? new Group(value.choice(Diversity.class), true, LINK_DISJOINT.minimize(), null)
        : GROUP.read(value, Map.of(), otherFields);
  }

  public static @Nullable String description(Value owner) {
    return owner.get("description").orNull(text -> limited(text, MAX_DESCRIPTION_LENGTH));
  }

  private static void check(Value value, Tunnel tunnel) {
    SteeringForm.check(value, tunnel);
    for (String field : NOT_WITH_SPLIT) {
      if (tunnel.split() != null && isSet(value.get(field))) {
        throw value.get("split").impossible("cannot be combined with " + field);
      }
    }
  }

  private static void checkPriorities(Value value, Priorities priorities) {
    if (priorities.hold() > priorities.setup()) {
      throw value
          .get("holdPriority")
          .impossible(
              "cannot be worse than setupPriority "
                  + priorities.setup()
                  + ", or tunnels could preempt each other for ever");
    }
  }

  private static PathRequest directed(PathRequest request, Value value) {
    boolean bidirectional = value.get("bidirectional").or(request.reverse() != null, Value::truth);
    if (!bidirectional && request.reverse() != null) {
      throw value.get("reverse").impossible("needs a bidirectional tunnel");
    }
    return bidirectional && request.reverse() == null
        ? request.toBuilder()
            .reverse(new ReverseDirection(request.bandwidthBps(), request.bounds().sids()))
            .build()
        : request;
  }

  private static Tunnel.@Nullable Standby standby(Value value) {
    if (value.json().isBoolean()) {
      return value.truth() ? new Tunnel.Standby(LINK_DISJOINT, null) : null;
    }
    return value.json().isString()
        ? new Tunnel.Standby(group(value), null)
        : STANDBY.read(value, Map.of());
  }

  private static Value diversity(Value group) {
    Value diversity = group.get("diversity");
    return diversity.json().isObject() ? diversity.object("type", "strict").get("type") : diversity;
  }

  private static Value either(Value preferred, Value other) {
    return preferred.isPresent() ? preferred : other;
  }

  static boolean isSet(Value value) {
    return value.isPresent() && (!value.json().isBoolean() || value.truth());
  }

  public static Map<String, String> tags(Value value) {
    var tags = new TreeMap<String, String>();
    for (String key : value.fieldNames()) {
      if (key.isBlank()
          || key.length() > MAX_TAG_LENGTH
          || key.contains("=")
          || tags.size() == MAX_TAGS) {
        throw value.impossible(
            "has up to " + MAX_TAGS + " keys of 1 to " + MAX_TAG_LENGTH + " characters, without =");
      }
      tags.put(key, value.get(key).or("", TunnelForm::tagValue));
    }
    return tags;
  }

  /** A tag may be a bare key, which is shown with an empty value. */
  private static String tagValue(Value value) {
    if (value.json().isBoolean()) {
      return String.valueOf(value.truth());
    }
    return value.json().isString() && value.json().stringValue().isBlank()
        ? ""
        : limited(value, MAX_TAG_LENGTH);
  }

  private static String limited(Value value, int most) {
    if (value.text().length() > most) {
      throw value.impossible("has at most " + most + " characters");
    }
    return value.text();
  }
}
