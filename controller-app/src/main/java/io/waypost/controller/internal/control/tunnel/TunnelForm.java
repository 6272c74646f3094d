package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.ReverseDirection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A tunnel as JSON: a path request with more fields. */
public final class TunnelForm {
  /** What a GET adds. A PUT passes over them, so that a tunnel can be read, changed and written. */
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

  private static final List<String> FIELDS =
      List.of(
          "setupPriority",
          "holdPriority",
          "classType",
          "profile",
          "group",
          "protection",
          "split",
          "autoBandwidth",
          "bidirectional",
          "pinned",
          "description",
          "tags");

  private static final long MAX_32_BITS = 0xffff_ffffL;

  private static final int DEFAULT_SPLIT_PATHS = 4;
  private static final int MAX_TAGS = 64;
  private static final int MAX_TAG_LENGTH = 255;
  private static final int MAX_DESCRIPTION_LENGTH = 2000;

  private TunnelForm() {}

  public static Tunnel read(Value value, Map<String, Integer> adminGroupNames) {
    PathRequest request =
        directed(
            PathForm.read(
                value,
                adminGroupNames,
                Stream.of(FIELDS, SteeringForm.FIELDS, SHOWN_FIELDS)
                    .flatMap(List::stream)
                    .toArray(String[]::new)),
            value);
    int setup = value.get("setupPriority").or(Priorities.WORST, TunnelForm::eighth);
    int hold = value.get("holdPriority").or(setup, TunnelForm::eighth);
    if (hold > setup) {
      throw value
          .get("holdPriority")
          .impossible(
              "cannot be worse than setupPriority "
                  + setup
                  + ", or tunnels could preempt each other for ever");
    }
    return new Tunnel(
        request,
        new Priorities(setup, hold),
        value.get("classType").or(0, TunnelForm::eighth),
        SteeringForm.policy(value, request.type()),
        value.get("profile").orNull(TunnelForm::profileId),
        value.get("group").orNull(Value::text),
        standby(value.get("protection")),
        split(value),
        value.get("pinned").or(false, Value::truth),
        description(value),
        tags(value.get("tags")),
        new Automation(null, AutoBandwidthForm.read(value.get("autoBandwidth")), Sizing.NONE),
        SteeringForm.steering(value, request.type()),
        0,
        List.of(),
        false);
  }

  /** All that {@link #read} takes, with the defaults of the contract's fields spelt out. */
  public static ObjectNode write(Tunnel tunnel) {
    ObjectNode json =
        PathForm.write(tunnel.request())
            .put("setupPriority", tunnel.priorities().setup())
            .put("holdPriority", tunnel.priorities().hold());
    CommonFields.putUnless(json, "classType", tunnel.classType(), 0);
    SteeringForm.write(json, tunnel.policy(), tunnel.steering());
    putNumber(json, "profile", tunnel.profile());
    CommonFields.putText(json, "group", tunnel.group());
    Tunnel.Standby standby = tunnel.protection();
    if (standby != null) {
      ObjectNode protection = write(standby.apart());
      putNumber(protection, "bandwidthBps", standby.bandwidthBps());
      json.set("protection", protection);
    }
    Split split = tunnel.split();
    if (split != null) {
      json.putObject("split")
          .put("maxPaths", split.maxPaths())
          .put("minBandwidthBps", split.minBandwidthBps());
    }
    AutoBandwidth autoBandwidth = tunnel.automation().autoBandwidth();
    if (autoBandwidth != null) {
      json.set("autoBandwidth", AutoBandwidthForm.write(autoBandwidth));
    }
    CommonFields.putIfTrue(json, "bidirectional", tunnel.request().reverse() != null);
    CommonFields.putIfTrue(json, "pinned", tunnel.pinned());
    CommonFields.putText(json, "description", tunnel.description());
    if (!tunnel.tags().isEmpty()) {
      tunnel.tags().forEach(json.putObject("tags")::put);
    }
    return json;
  }

  /**
   * Reads how paths keep apart, from a diversity's name or from an object with these other fields
   * too.
   */
  public static Group group(Value value, String... otherFields) {
    if (value.json().isString()) {
      return new Group(value.choice(Diversity.class), true, GroupRequest.Minimize.TOTAL, null);
    }
    value.object(
        Stream.concat(
                Stream.of("diversity", "strict", "minimize", "maxDelayDifferenceUs"),
                Stream.of(otherFields))
            .toList());
    // As in a group request, strict may stand inside the diversity.
    Value diversity = value.get("diversity");
    boolean nested = diversity.isPresent() && diversity.json().isObject();
    Value type = nested ? diversity.object("type", "strict").get("type") : diversity;
    Value strict =
        nested && diversity.get("strict").isPresent()
            ? diversity.get("strict")
            : value.get("strict");
    return new Group(
        type.or(Diversity.LINK, each -> each.choice(Diversity.class)),
        strict.or(true, Value::truth),
        value
            .get("minimize")
            .or(GroupRequest.Minimize.TOTAL, each -> each.choice(GroupRequest.Minimize.class)),
        value.get("maxDelayDifferenceUs").orNull(PathForm::timeLimit));
  }

  public static @Nullable String description(Value owner) {
    return owner.get("description").orNull(text -> limited(text, MAX_DESCRIPTION_LENGTH));
  }

  public static long profileId(Value value) {
    return value.whole(0, MAX_32_BITS);
  }

  private static ObjectNode write(Group group) {
    ObjectNode json =
        Json.object()
            .put("diversity", Value.spell(group.diversity()))
            .put("strict", group.strict());
    CommonFields.putUnless(json, "minimize", group.minimize(), GroupRequest.Minimize.TOTAL);
    putNumber(json, "maxDelayDifferenceUs", group.maxDelayDifferenceUs());
    return json;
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
    if (!value.isPresent() || (value.json().isBoolean() && !value.truth())) {
      return null;
    } else if (value.json().isBoolean()) {
      return new Tunnel.Standby(group(value.as(Json.object())), null);
    }
    return new Tunnel.Standby(
        group(value, "bandwidthBps"),
        value.json().isObject() ? value.get("bandwidthBps").orNull(Value::bandwidthBps) : null);
  }

  private static @Nullable Split split(Value tunnel) {
    Value value = tunnel.get("split");
    if (!value.isPresent() || (!value.json().isObject() && !value.truth())) {
      return null;
    }
    // The candidate paths of an SR Policy, like a primary and its standby, take turns.
    for (String field :
        List.of(
            "protection",
            "bidirectional",
            "reverse",
            "group",
            "color",
            "bindingSid",
            "autoBandwidth")) {
      if (isSet(tunnel.get(field))) {
        throw value.impossible("cannot be combined with " + field);
      }
    }
    Value limits =
        (value.json().isObject() ? value : value.as(Json.object()))
            .object("maxPaths", "minBandwidthBps");
    return new Split(
        limits.get("maxPaths").or(DEFAULT_SPLIT_PATHS, paths -> paths.integer(2, Split.MAX_PATHS)),
        limits.get("minBandwidthBps").or(0L, Value::bandwidthBps));
  }

  private static boolean isSet(Value value) {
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

  private static int eighth(Value value) {
    return value.integer(0, 7);
  }

  static void putNumber(ObjectNode json, String field, @Nullable Number number) {
    if (number != null) {
      json.put(field, number.longValue());
    }
  }
}
