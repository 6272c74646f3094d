package io.waypost.controller.internal.control.policy;

import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** An SR Policy as JSON: its key, and candidate paths that are tunnels without that key. */
public final class PolicyForm {
  /** What a GET adds; a PUT ignores them. */
  public static final List<String> SHOWN_FIELDS =
      List.of("name", "state", "activePreference", "boundSid", "paths");

  /** Those of the policy, which each of its tunnels takes and none may change. */
  private static final List<String> KEY =
      List.of(
          "source", "destination", "endpoint", "color", "type", "bindingSid", "delivery", "tags");

  private static final List<String> OF_ONE_LSP =
      List.of("protection", "bidirectional", "reverse", "split", "autoBandwidth");

  private static final int MAX_CANDIDATES = 32;
  private static final int MAX_LISTS = 32;

  /** A policy, and the tunnels that it stands for by name. */
  public record Read(Policy policy, Map<String, Tunnel> tunnels) {}

  public static Read read(String name, Value value, Map<String, Integer> adminGroupNames) {
    value.object(
        Stream.of(KEY, SHOWN_FIELDS, List.of("candidates", "description"))
            .flatMap(List::stream)
            .toList());
    if (!value.get("color").isPresent()) {
      throw value.get("color").malformed("is required");
    }
    TunnelForm.description(value);
    ObjectNode written = ((ObjectNode) value.json()).deepCopy().remove(SHOWN_FIELDS);
    Value key = value.as(written.deepCopy().retain(KEY));
    var tunnels = new LinkedHashMap<String, Tunnel>();
    var candidates = new TreeMap<Long, Policy.Candidate>(Comparator.reverseOrder());
    for (Value candidate : some(value.get("candidates"), MAX_CANDIDATES)) {
      long preference =
          candidate
              .get("preference")
              .or(PolicyAttributes.DEFAULT_PREFERENCE, each -> each.whole(0, 0xffff_ffffL));
      List<Tunnel> lists = listsOf(candidate, preference, key, adminGroupNames);
      var names = new ArrayList<String>();
      for (Tunnel list : lists) {
        names.add(
            name
                + Policy.SEPARATOR
                + preference
                + (names.isEmpty() ? "" : "." + (names.size() + 1)));
        tunnels.put(names.get(names.size() - 1), list.steered(list.steering().ownedBy(name)));
      }
      if (candidates.put(preference, new Policy.Candidate(preference, List.copyOf(names)))
          != null) {
        throw candidate
            .get("preference")
            .impossible(preference + " is that of another candidate too");
      }
    }
    return new Read(new Policy(written, List.copyOf(candidates.values())), tunnels);
  }

  /** A list takes its candidate's fields, and its part of the candidate's bandwidth. */
  private static List<Tunnel> listsOf(
      Value candidate, long preference, Value key, Map<String, Integer> adminGroupNames) {
    Value shared =
        candidate
            .as(
                own(candidate)
                    .deepCopy()
                    .put("preference", preference)
                    .remove(List.of("segmentLists")))
            .withDefaults(key);
    if (!candidate.get("segmentLists").isPresent()) {
      return List.of(TunnelForm.read(shared, adminGroupNames));
    }
    List<Value> items = some(candidate.get("segmentLists"), MAX_LISTS);
    var lists = new ArrayList<Tunnel>();
    for (Value item : items) {
      refuse(item, List.of("preference", "bandwidthBps"), "belongs to the candidate");
      lists.add(TunnelForm.read(item.as(own(item)).withDefaults(shared), adminGroupNames));
    }

    double total = lists.stream().mapToDouble(list -> (double) list.policy().weight()).sum();
    return lists.stream()
        .map(
            list ->
                list.withRequest(
                    list.request().toBuilder()
                        .bandwidthBps(
                            Math.round(
                                (double) list.request().bandwidthBps()
                                    * (double) list.policy().weight()
                                    / total))
                        .build()))
        .toList();
  }

  private static ObjectNode own(Value part) {
    if (!(part.json() instanceof ObjectNode fields)) {
      throw part.malformed("expected an object");
    }
    refuse(part, KEY, "belongs to the policy");
    refuse(part, OF_ONE_LSP, "is not for a candidate path");
    return fields;
  }

  private static void refuse(Value part, List<String> fields, String why) {
    fields.stream()
        .map(part::get)
        .filter(Value::isPresent)
        .findFirst()
        .ifPresent(
            field -> {
              throw field.impossible(why);
            });
  }

  private static List<Value> some(Value list, int most) {
    if (list.items().isEmpty() || list.items().size() > most) {
      throw list.impossible("has 1 to " + most + " items");
    }
    return list.items();
  }
}
