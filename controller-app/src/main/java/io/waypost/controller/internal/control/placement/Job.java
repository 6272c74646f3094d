package io.waypost.controller.internal.control.placement;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.group.Rule;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One LSP that needs a path, with all that are tied to it. */
record Job(TedView ted, List<Member> members, List<Rule> rules) {
  List<Member> membersOf(Rule rule) {
    return members.stream().filter(member -> rule.members().contains(member.lsp)).toList();
  }

  /** A member's path if the proposal is accepted. */
  static @Nullable Path pathOf(Member member, Map<Member, Path> proposed) {
    return proposed.getOrDefault(member, member.current);
  }

  /** How many violations the groups have if the proposal is accepted. */
  int faults(Map<Member, Path> proposed) {
    int faults = 0;
    for (Rule rule : rules) {
      var counted = new ArrayList<Member>();
      for (Member member : membersOf(rule)) {
        if (pathOf(member, proposed) != null && !counted.contains(member.partner)) {
          counted.add(member);
        }
      }
      faults +=
          rule.faults(
              ted.topology(),
              counted.stream().map(member -> requireNonNull(pathOf(member, proposed))).toList());
    }
    for (Member member : members) {
      Path there = pathOf(member, proposed);
      Path back = member.partner == null ? null : pathOf(member.partner, proposed);
      faults +=
          there == null
                  || back == null
                  || Routes.mirrored(ted.topology(), back).equals(there.linkIds())
              ? 0
              : 1;
    }
    return faults;
  }
}
