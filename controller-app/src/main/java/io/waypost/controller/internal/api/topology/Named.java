package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.control.topology.AdminGroupName;
import io.waypost.controller.internal.control.topology.LinkOverride;
import io.waypost.controller.internal.control.topology.NodeOverride;
import io.waypost.controller.internal.control.topology.SrlgPenalty;
import io.waypost.controller.internal.control.topology.SrlgTable;

/** Stored documents as the API shows them: with their names. */
final class Named {
  record LinkOverrideView(String name, @JsonUnwrapped LinkOverride override) {}

  record NodeOverrideView(String name, @JsonUnwrapped NodeOverride override) {}

  record SrlgTableView(String name, @JsonUnwrapped SrlgTable table) {}

  record SrlgPenaltyView(String name, @JsonUnwrapped SrlgPenalty penalty) {}

  record AdminGroupView(String name, @JsonUnwrapped AdminGroupName group) {}

  private Named() {}
}
