package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.db.internal.Lease;
import io.waypost.db.internal.Lease.Member;
import io.waypost.db.internal.StoredJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the standby for a switchover. */
final class Successor {
  /** The standby of that name, or any, if it could do the work or {@code force} is set. */
  static Member choose(
      Lease.State state, Member self, Readiness own, @Nullable String name, boolean force) {
    List<Member> standbys = state.members().stream().filter(it -> !it.equals(self)).toList();
    if (standbys.isEmpty()) {
      throw Refusal.conflict("there is no standby to switch over to");
    }
    List<Member> asked =
        standbys.stream().filter(it -> name == null || it.name().equals(name)).toList();
    if (asked.isEmpty()) {
      throw Refusal.impossible(
          "to: no standby is named %s; there is %s"
              .formatted(Spelling.shortened(String.valueOf(name)), standbys));
    }
    List<String> reasons = new ArrayList<>();
    for (Member standby : asked) {
      // An earlier release does not say.
      Optional<String> shortfall =
          Optional.ofNullable(state.readiness().get(standby.id()))
              .flatMap(json -> StoredJson.read(json, Readiness.class).shortfallAgainst(own));
      if (shortfall.isEmpty()) {
        return standby;
      }
      reasons.add(standby + " is not ready: " + shortfall.get());
    }
    if (!force) {
      throw Refusal.conflict(String.join("; ", reasons) + "; set force to switch over anyway");
    }
    return asked.get(0);
  }
}
