package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The names of admin groups and the penalty weights of SRLGs. */
public record Vocabulary(IntentStore store, Map<String, Integer> namesInFile) {
  /** Bit numbers by name: the topology file's, and over those the API's. */
  public Map<String, Integer> adminGroups() {
    Map<String, Integer> bits = new TreeMap<>(namesInFile);
    store.all(AdminGroupName.KIND).forEach((name, group) -> bits.put(name, group.value().bit()));
    return bits;
  }

  /** Penalty weights by SRLG, for a group request that names none of its own. */
  public Map<Long, Long> srlgPenalties() {
    Map<Long, Long> weights = new HashMap<>();
    for (Intent<SrlgPenalty> each : store.all(SrlgPenalty.KIND).values()) {
      SrlgPenalty.srlgNamed(each.name())
          .ifPresent(srlg -> weights.put(srlg, each.value().weight()));
    }
    return weights;
  }
}
