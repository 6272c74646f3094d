package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.group.Group;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.ledger.BandwidthPolicy;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.profile.Assignment;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.forms.NodeNames;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a tunnel against the network and the other intent, before it is stored. */
public final class Admission {
  /** Each tunnel takes an even number and the next; 0 and 0xffff are reserved (RFC 8697). */
  private static final int ASSOCIATION_PAIRS = 32_766;

  /** The numbers and group members that are, or earlier in a batch were, in use. */
  private static final class Taken {
    final Set<Integer> associationIds = new HashSet<>();
    final Map<String, Set<String>> members = new HashMap<>();

    static Taken in(IntentBatch batch) {
      return batch.index(
          Taken.class,
          () -> {
            var taken = new Taken();
            batch.all(Tunnel.KIND).forEach(each -> taken.add(each.name(), each.value()));
            return taken;
          });
    }

    void add(String name, Tunnel tunnel) {
      associationIds.add(tunnel.associationId());
      if (tunnel.group() != null) {
        members.computeIfAbsent(tunnel.group(), key -> new TreeSet<>()).add(name);
      }
    }
  }

  /** The tunnel to store under this name. Throws a {@link Refusal} that names the field. */
  public static Tunnel admit(String name, Tunnel tunnel, Topology topology, IntentBatch batch) {
    return admit(name, tunnel, topology, batch, Collections.emptyNavigableMap());
  }

  /** As above; a binding SID that is chosen for it avoids those of the reported LSPs. */
  public static Tunnel admit(
      String name,
      Tunnel tunnel,
      Topology topology,
      IntentBatch batch,
      NavigableMap<String, LspView> reported) {
    if (name.contains(LspRole.SEPARATOR)) {
      throw Refusal.impossible(
          "name: " + LspRole.SEPARATOR + " is kept for the names of standby and reverse LSPs");
    }
    Tunnel earlier = batch.value(Tunnel.KIND, name).orElse(null);
    // An unchanged request may be written again even while its nodes are missing.
    if (earlier == null || !earlier.request().equals(tunnel.request())) {
      if (Routes.isNullEndpoint(tunnel.request().destination())) {
        NodeNames.node(topology, "source", tunnel.request().source());
      } else {
        PathForm.check(topology, tunnel.request());
      }
    }
    batch
        .value(BandwidthPolicy.KIND, BandwidthPolicy.NAME)
        .orElse(BandwidthPolicy.DEFAULT)
        .objectionTo(tunnel.classType(), tunnel.priorities().setup(), tunnel.priorities().hold())
        .ifPresent(
            objection -> {
              throw Refusal.impossible(objection);
            });
    checkReferences(name, tunnel.profile(), tunnel.group(), batch);
    Tunnel admitted =
        new BindingSids(topology, batch, reported)
            .assign(name, tunnel)
            .replacing(name, earlier, associationId(name, tunnel, earlier, batch));
    if (admitted.group() != null || admitted.associationId() != 0) {
      Taken.in(batch).add(name, admitted);
    }
    return admitted;
  }

  /**
   * Throws a {@link Refusal} for a group or profile that does not exist, or a group that is full.
   */
  public static Assignment admit(Assignment assignment, IntentBatch batch) {
    checkReferences(nameOf(assignment), assignment.profile(), assignment.group(), batch);
    return assignment;
  }

  private static void checkReferences(
      String name, @Nullable Long profile, @Nullable String group, IntentBatch batch) {
    if (profile != null && batch.get(Profile.KIND, profile.toString()).isEmpty()) {
      throw Refusal.impossible("profile: there is no profile " + profile);
    }
    if (group != null) {
      checkGroup(name, group, batch);
    }
  }

  /** The routers' own LSPs whose assignment passes a test, as router/name. */
  public static List<String> lspsWith(IntentBatch batch, Predicate<Assignment> test) {
    return batch
        .all(Assignment.KIND)
        .map(Intent::value)
        .filter(test)
        .map(Admission::nameOf)
        .toList();
  }

  private static String nameOf(Assignment assignment) {
    return LspView.key(assignment.pcc(), assignment.lsp());
  }

  /** The names of the tunnels that pass a test, those being deleted aside. */
  public static List<String> tunnelsWith(IntentBatch batch, Predicate<Tunnel> test) {
    return batch
        .all(Tunnel.KIND)
        .filter(each -> !each.value().deleting() && test.test(each.value()))
        .map(Intent::name)
        .toList();
  }

  private static void checkGroup(String name, String group, IntentBatch batch) {
    if (batch.get(Group.KIND, group).isEmpty()) {
      throw Refusal.impossible(
          "group: there is no group named "
              + Spelling.shortened(group)
              + Spelling.hint(group, batch.all(Group.KIND).map(Intent::name).toList()));
    }
    List<String> members =
        Taken.in(batch).members.getOrDefault(group, Set.of()).stream()
            .flatMap(member -> batch.get(Tunnel.KIND, member).stream())
            .filter(other -> !other.value().deleting() && group.equals(other.value().group()))
            .map(Intent::name)
            .collect(Collectors.toCollection(ArrayList::new));
    members.addAll(lspsWith(batch, assigned -> group.equals(assigned.group())));
    if (members.size() >= Group.MAX_TUNNELS && !members.contains(name)) {
      throw Refusal.conflict(
          "group: "
              + group
              + " has its "
              + Group.MAX_TUNNELS
              + " members: "
              + String.join(", ", members));
    }
  }

  private static int associationId(
      String name, Tunnel tunnel, @Nullable Tunnel earlier, IntentBatch batch) {
    if (!tunnel.hasSeveralLsps()) {
      return 0;
    } else if (earlier != null && earlier.associationId() != 0) {
      return earlier.associationId();
    }
    Set<Integer> taken = Taken.in(batch).associationIds;
    return IntStream.range(0, ASSOCIATION_PAIRS)
        .map(
            step ->
                2
                    + 2
                        * Math.floorMod(
                            name.hashCode() % ASSOCIATION_PAIRS + step, ASSOCIATION_PAIRS))
        .filter(id -> !taken.contains(id))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "there are "
                        + ASSOCIATION_PAIRS
                        + " protected or bidirectional tunnels already"));
  }
}
