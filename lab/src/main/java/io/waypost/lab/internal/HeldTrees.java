package io.waypost.lab.internal;

import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.P2mpEndPoints;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.S2ls;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The point-to-multipoint LSPs that controllers have initiated on a router (RFC 8623). */
final class HeldTrees {
  private static final ErrorCode INCONSISTENT = new ErrorCode(17, 4);

  private static final class Held {
    final int plspId;
    final String name;
    final InetAddress root;
    final Map<InetAddress, Route.Ero> leaves = new LinkedHashMap<>();
    Set<InetAddress> down = Set.of();
    @Nullable Lspa lspa;
    @Nullable Bandwidth bandwidth;
    boolean returned;

    Held(int plspId, String name, InetAddress root) {
      this.plspId = plspId;
      this.name = name;
      this.root = root;
    }
  }

  private final HeadEnd router;
  private final Map<Integer, Held> trees = new LinkedHashMap<>();

  HeldTrees(HeadEnd router) {
    this.router = router;
  }

  boolean has(int plspId) {
    return trees.containsKey(plspId);
  }

  void forget() {
    trees.clear();
  }

  /** The nodes on the path to each leaf, sorted; a leaf that is down is left out. */
  List<String> routes(String name) {
    return trees.values().stream()
        .filter(tree -> tree.name.equals(name))
        .flatMap(tree -> tree.leaves.values().stream())
        .flatMap(route -> router.follow(route).stream())
        .map(
            leafPath ->
                leafPath.source()
                    + leafPath.links().stream()
                        .map(l -> " " + l.to())
                        .collect(Collectors.joining()))
        .sorted()
        .toList();
  }

  /** All trees, for a controller that is new or whose part has changed. */
  List<Message> offer(Uplink to, int flags) {
    if (router.isInCharge(to)) {
      trees.values().forEach(tree -> tree.returned = false);
    }
    return trees.values().stream().map(tree -> report(tree, to, 0, flags, List.of())).toList();
  }

  void networkChanged() {
    for (Held tree : trees.values()) {
      if (!tree.down.equals(broken(tree.leaves))) {
        tell(tree, null, 0, 0, List.of());
      }
    }
  }

  private Set<InetAddress> broken(Map<InetAddress, Route.Ero> leaves) {
    return leaves.entrySet().stream()
        .filter(leaf -> !router.canFollow(leaf.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  void take(Uplink from, Message message, Entry entry) {
    PceRequests pceRequests = router.pceRequests();
    Lsp lsp = entry.get(Lsp.class);
    Srp srp = entry.get(Srp.class);
    Held tree = trees.get(lsp.plspId());
    boolean updates = message instanceof Message.PcUpd;
    if (!updates && lsp.plspId() == 0 && !srp.is(Srp.REMOVE)) {
      create(from, entry);
    } else if (tree == null) {
      pceRequests.refuse(from, entry, ErrorCode.UNKNOWN_PLSP_ID, "an update named an unknown tree");
    } else if (updates ? !lsp.is(Lsp.DELEGATE) : !srp.is(Srp.REMOVE)) {
      tree.returned = updates && (tree.returned || router.isInCharge(from));
      tell(tree, from, srp.srpId(), 0, List.of());
    } else if (!router.isInCharge(from) || tree.returned) {
      pceRequests.refuse(from, entry, ErrorCode.NOT_DELEGATED, tree.name + " is not delegated");
    } else if (updates) {
      change(from, entry, tree);
    } else if (pceRequests.isAccepted(from, entry, Routes.NONE, null)) {
      trees.remove(tree.plspId);
      tell(tree, from, srp.srpId(), Lsp.REMOVE, List.of());
    }
  }

  private void create(Uplink from, Entry entry) {
    String name = entry.get(Lsp.class).name();
    P2mpEndPoints ends = entry.first(P2mpEndPoints.class);
    if (name == null) {
      router.pceRequests().refuse(from, entry, ErrorCode.NAME_MISSING, "a tree has no name");
    } else if (ends == null) {
      router
          .pceRequests()
          .refuse(from, entry, ErrorCode.END_POINTS_MISSING, name + " has no leaves");
    } else if (router.named(name) != null
        || trees.values().stream().anyMatch(tree -> tree.name.equals(name))) {
      router
          .pceRequests()
          .refuse(from, entry, ErrorCode.NAME_IN_USE, name + " was initiated twice");
    } else {
      change(from, entry, new Held(router.nextPlspId(), name, ends.source()));
    }
  }

  private void change(Uplink from, Entry entry, Held tree) {
    Map<InetAddress, Route.Ero> routes = new LinkedHashMap<>();
    List<InetAddress> pruned = new ArrayList<>();
    Deque<InetAddress> unrouted = new ArrayDeque<>();
    boolean consistent = true;
    for (PcepObject object : entry.objects()) {
      if (object.body() instanceof P2mpEndPoints ends) {
        boolean old = ends.leafType() != P2mpEndPoints.ADD;
        consistent &= ends.leaves().stream().allMatch(leaf -> tree.leaves.containsKey(leaf) == old);
        (ends.leafType() == P2mpEndPoints.REMOVE ? pruned : unrouted).addAll(ends.leaves());
      } else if (object.body() instanceof Route.Ero route && !unrouted.isEmpty()) {
        routes.put(unrouted.remove(), route);
      }
    }
    Route.Ero worst = broken(routes).stream().map(routes::get).findFirst().orElse(Routes.NONE);
    if (!consistent || !unrouted.isEmpty()) {
      router
          .pceRequests()
          .refuse(from, entry, INCONSISTENT, tree.name + " was given leaves that do not fit");
    } else if (router.pceRequests().isAccepted(from, entry, worst, null)) {
      pruned.forEach(tree.leaves::remove);
      tree.leaves.putAll(routes);
      tree.lspa = entry.first(Lspa.class);
      tree.bandwidth = entry.first(Bandwidth.class);
      trees.put(tree.plspId, tree);
      tell(tree, from, entry.get(Srp.class).srpId(), 0, pruned);
    }
  }

  private void tell(
      Held tree, @Nullable Uplink asker, long srpId, int flags, List<InetAddress> pruned) {
    tree.down = broken(tree.leaves);
    router.tell(to -> List.of(report(tree, to, to.equals(asker) ? srpId : 0, flags, pruned)));
  }

  private Message report(Held tree, Uplink to, long srpId, int flags, List<InetAddress> pruned) {
    boolean delegated = router.isInCharge(to) && !tree.returned;
    Lsp.State state = tree.down.size() < tree.leaves.size() ? Lsp.State.UP : Lsp.State.DOWN;
    var entry =
        Entry.builder()
            .mandatory(
                Srp.of(0, srpId, Tlv.SetupType.RSVP_TE),
                Lsp.of(
                    tree.plspId,
                    flags
                        | Lsp.P2MP
                        | Lsp.CREATED
                        | Lsp.ADMIN_UP
                        | state.flags()
                        | (delegated ? Lsp.DELEGATE : 0),
                    new Tlv.SymbolicName(tree.name),
                    new Tlv.P2mpLspIdentifiers(
                        tree.root, 1, tree.plspId & 0xffff, tree.root, tree.plspId)));
    for (Lsp.State each : List.of(Lsp.State.UP, Lsp.State.DOWN)) {
      List<InetAddress> leaves =
          tree.leaves.keySet().stream()
              .filter(leaf -> tree.down.contains(leaf) == (each == Lsp.State.DOWN))
              .toList();
      if (!leaves.isEmpty()) {
        int type = delegated ? P2mpEndPoints.MAY_MOVE : P2mpEndPoints.KEEP;
        entry.mandatory(new P2mpEndPoints(type, tree.root, leaves), new S2ls(each, List.of()));
        leaves.forEach(leaf -> entry.mandatory(tree.leaves.get(leaf)));
      }
    }
    if (!pruned.isEmpty()) {
      entry.mandatory(
          new P2mpEndPoints(P2mpEndPoints.REMOVE, tree.root, pruned),
          new S2ls(Lsp.State.DOWN, List.of()),
          Routes.NONE);
    }
    return Message.PcRpt.of(entry.optional(tree.lspa, tree.bandwidth).build());
  }
}
