package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Topology;
import java.util.HashMap;
import java.util.Map;

/** A group request as JSON. */
public final class GroupForm {
  public static GroupRequest read(Value value, Map<String, Integer> adminGroupNames) {
    value.object(
        "paths", "diversity", "minimize", "maxDelayDifferenceUs", "sharedBandwidth", "timeLimitMs");
    if (!value.get("paths").isPresent()) {
      throw value.get("paths").malformed("is required");
    }
    GroupRequest.Builder group =
        GroupRequest.builder(value.get("paths").list(path -> member(path, adminGroupNames)))
            .maxDelayDifferenceUs(
                value
                    .get("maxDelayDifferenceUs")
                    .or(Bounds.UNBOUNDED, time -> time.microseconds(Long.MAX_VALUE)))
            .sharedBandwidth(value.get("sharedBandwidth").or(false, Value::truth))
            .timeLimitMs(
                value
                    .get("timeLimitMs")
                    .or(PathRequest.DEFAULT_TIME_LIMIT_MS, PathForm::timeLimitMs));
    value.get("minimize").ifPresent(v -> group.minimize(v.choice(GroupRequest.Minimize.class)));
    value.get("diversity").ifPresent(diversity -> readDiversity(diversity, group));
    return value.checked(group::build);
  }

  /** As {@link PathForm#check}, for each member. */
  public static void check(Topology topology, GroupRequest request) {
    for (int i = 0; i < request.members().size(); i++) {
      try {
        PathForm.check(topology, request.members().get(i).request());
      } catch (BadInputException e) {
        throw e.under("paths[" + i + "]");
      }
    }
  }

  private static GroupMember member(Value path, Map<String, Integer> adminGroupNames) {
    return new GroupMember(
        PathForm.read(path, adminGroupNames, "shortestFirst"),
        null,
        path.get("shortestFirst").or(false, Value::truth));
  }

  private static void readDiversity(Value value, GroupRequest.Builder group) {
    if (value.json().isString()) {
      group.diversity(value.choice(Diversity.class));
      return;
    }
    value.object("type", "strict", "srlgPenalties");
    value.get("type").ifPresent(type -> group.diversity(type.choice(Diversity.class)));
    group.strict(value.get("strict").or(true, Value::truth));
    Value penalties = value.get("srlgPenalties");
    Map<Long, Long> weights = new HashMap<>();
    for (String srlg : penalties.fieldNames()) {
      Value weight = penalties.get(srlg);
      weights.put(
          CommonFields.unsigned(weight.as(Json.object().stringNode(srlg))),
          CommonFields.unsigned(weight));
    }
    group.srlgPenalties(weights);
  }
}
