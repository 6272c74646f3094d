package io.waypost.engine.group;

import java.util.List;

/**
 * Some members of a group that keep apart from each other.
 *
 * @param members positions in the group's list of members
 * @param strict if false, they share as little as possible when they cannot keep apart
 * @param sharedBandwidth only one of them carries traffic at a time, so a link that they share
 *     needs the largest of their bandwidths rather than the sum
 */
public record DiversityRule(
    List<Integer> members, Diversity diversity, boolean strict, boolean sharedBandwidth) {
  public DiversityRule {
    members = List.copyOf(members);
  }
}
