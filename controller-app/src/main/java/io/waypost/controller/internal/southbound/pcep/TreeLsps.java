package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.controller.internal.southbound.pcep.objects.AttributeWriter;
import io.waypost.controller.internal.southbound.pcep.objects.ConstraintReader;
import io.waypost.controller.internal.southbound.pcep.objects.LeafGroup;
import io.waypost.controller.internal.southbound.pcep.objects.RouterText;
import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.P2mpEndPoints;
import io.waypost.pcep.Route;
import io.waypost.pcep.S2ls;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The point-to-multipoint LSPs of one session: their reports and our updates (RFC 8623). */
final class TreeLsps {
  private static final int MAX_TREES = 10_000;
  private static final int MAX_LEAVES_IN_ALL = 200_000;

  /** A report may name only the leaves that have changed, so the rest is remembered. */
  private static final class Known {
    final String name;
    final InetAddress root;
    final Map<InetAddress, TreeLeaf> leaves = new LinkedHashMap<>();
    long bandwidthBps = Constraints.NOT_GIVEN;
    @Nullable Priorities priorities;
    int instance;
    boolean adminUp;

    /** We have asked for its removal. */
    boolean removing;

    /** The update that an earlier fragment of this report answered. */
    long srpId;

    /** The instance before this one, which carries the traffic until this one is up. */
    @Nullable Known earlier;

    Known(String name, InetAddress root) {
      this.name = name;
      this.root = root;
    }

    Known copy() {
      var copy = new Known(name, root);
      copy.leaves.putAll(leaves);
      copy.bandwidthBps = bandwidthBps;
      copy.priorities = priorities;
      copy.instance = instance;
      copy.adminUp = adminUp;
      return copy;
    }
  }

  private final OpenObject open;
  private final Map<Integer, Known> known = new HashMap<>();
  private final Map<String, PceMessage.Tree> lastUpdates = new HashMap<>();
  private int leavesInAll;

  TreeLsps(OpenObject open) {
    this.open = open;
  }

  boolean takesUpdates() {
    return open.can(Tlv.StatefulCapability.P2MP)
        && open.can(Tlv.StatefulCapability.P2MP_UPDATE)
        && open.can(Tlv.StatefulCapability.P2MP_INITIATE);
  }

  boolean knows(int plspId) {
    return known.containsKey(plspId);
  }

  /** Null for a fragment that others follow, and for the end of an instance that was replaced. */
  @Nullable TreeReport read(Entry entry, long srpId) {
    if (!open.can(Tlv.StatefulCapability.P2MP)) {
      throw new Unacceptable(
          new ErrorCode(19, 11), "a point-to-multipoint LSP from a router that did not offer them");
    }
    Lsp lsp = entry.get(Lsp.class);
    var identifiers = lsp.tlv(Tlv.P2mpLspIdentifiers.class);
    Known tree = known.get(lsp.plspId());
    if (lsp.is(Lsp.REMOVE)) {
      return tree == null
          ? null
          : end(lsp, tree, identifiers == null ? 0 : identifiers.lspId(), srpId);
    }
    List<LeafGroup> groups = LeafGroup.of(entry);
    if (groups.isEmpty()) {
      throw new Unacceptable(ErrorCode.END_POINTS_MISSING, "a tree without END-POINTS");
    } else if (!entry.has(S2ls.class)) {
      throw new Unacceptable(new ErrorCode(6, 13), "a tree without an S2LS object");
    } else if (identifiers == null) {
      throw new Unacceptable(new ErrorCode(6, 14), "a tree without its identifiers");
    }
    Map<InetAddress, TreeLeaf> named = new LinkedHashMap<>();
    Set<InetAddress> pruned = new HashSet<>();
    for (LeafGroup group : groups) {
      if (group.ends().leafType() == P2mpEndPoints.REMOVE) {
        pruned.addAll(group.ends().leaves());
      } else {
        group.leaves().forEach(leaf -> named.merge(leaf.address(), leaf, TreeLsps::later));
      }
    }
    if ((tree == null && known.size() >= MAX_TREES)
        || leavesInAll + named.size() > MAX_LEAVES_IN_ALL) {
      throw new Unacceptable(
          ErrorCode.REPORT_NOT_PROCESSED,
          "more than " + MAX_TREES + " trees or " + MAX_LEAVES_IN_ALL + " leaves");
    }
    if (tree == null) {
      String name = RouterText.ofName(lsp.name());
      tree =
          new Known(name == null ? "PLSP-ID " + lsp.plspId() : name, groups.get(0).ends().source());
      known.put(lsp.plspId(), tree);
    }
    boolean newInstance = tree.instance != 0 && tree.instance != identifiers.lspId();
    if (lsp.state() == Lsp.State.UP || lsp.state() == Lsp.State.ACTIVE) {
      tree.earlier = null;
    } else if (newInstance && tree.earlier == null) {
      tree.earlier = tree.copy();
    }
    tree.instance = identifiers.lspId();
    tree.adminUp = lsp.is(Lsp.ADMIN_UP);
    leavesInAll -= tree.leaves.size();
    applyUpdate(tree, lsp, srpId, newInstance);
    tree.leaves.keySet().removeAll(pruned);
    tree.leaves.putAll(named);
    leavesInAll += tree.leaves.size();
    takeAttributes(tree, entry);
    long answered = srpId != 0 ? srpId : tree.srpId;
    tree.srpId = lsp.is(Lsp.FRAGMENT) ? answered : 0;
    return lsp.is(Lsp.FRAGMENT) ? null : report(lsp, tree, answered);
  }

  /** The R flag ends one instance, or with LSP-ID 0 all of them (RFC 8231 section 7.3). */
  private @Nullable TreeReport end(Lsp lsp, Known tree, int instance, long srpId) {
    Known earlier = tree.earlier;
    if (instance != 0 && instance != tree.instance) {
      if (earlier != null && earlier.instance == instance) {
        tree.earlier = null;
      }
      return null;
    }
    PceMessage.Tree open = lastUpdates.get(tree.name);
    if (instance != 0
        && earlier == null
        && open != null
        && open.action() == PceMessage.Tree.Action.UPDATE
        && lsp.tlv(Tlv.LspErrorCode.class) == null) {
      return null; // It breaks before it makes: the new instance follows.
    }
    leavesInAll -= tree.leaves.size();
    if (instance != 0 && earlier != null && earlier.instance != instance && !tree.removing) {
      // An aborted make-before-break.
      known.put(lsp.plspId(), earlier);
      leavesInAll += earlier.leaves.size();
      return report(new Lsp(lsp.plspId(), lsp.flags() & ~Lsp.REMOVE, lsp.tlvs()), earlier, srpId);
    }
    known.remove(lsp.plspId());
    lastUpdates.remove(tree.name);
    return report(lsp, tree, srpId);
  }

  private static TreeLeaf later(TreeLeaf first, TreeLeaf second) {
    return second.route().isEmpty()
        ? new TreeLeaf(first.address(), second.state(), first.route(), first.fromBranch())
        : second;
  }

  /**
   * A confirmation need not repeat the attributes, nor name the leaves that are gone. Without an
   * SRP-ID, a new instance shows that it is one.
   */
  private void applyUpdate(Known tree, Lsp lsp, long srpId, boolean newInstance) {
    PceMessage.Tree update = lastUpdates.get(tree.name);
    if (update != null && (update.srpId() == srpId || (srpId == 0 && newInstance))) {
      lastUpdates.remove(tree.name);
      if (lsp.tlv(Tlv.LspErrorCode.class) == null) {
        update.pruned().forEach(tree.leaves::remove);
        tree.bandwidthBps = update.constraints().bandwidthBps();
        tree.priorities = update.constraints().priorities();
      }
    }
  }

  private static void takeAttributes(Known tree, Entry entry) {
    Bandwidth bandwidth = entry.first(Bandwidth.class);
    if (bandwidth != null) {
      tree.bandwidthBps = Math.min(ConstraintReader.MAX_BPS, bandwidth.bitsPerSecond());
    }
    Lspa lspa = entry.first(Lspa.class);
    if (lspa != null) {
      tree.priorities = new Priorities(lspa.setupPriority(), lspa.holdPriority());
    }
  }

  private static TreeReport report(Lsp lsp, Known tree, long srpId) {
    var error = lsp.tlv(Tlv.LspErrorCode.class);
    return new TreeReport(
        srpId,
        lsp.plspId(),
        tree.name,
        tree.root,
        lsp.is(Lsp.DELEGATE),
        lsp.is(Lsp.CREATED),
        lsp.is(Lsp.REMOVE),
        List.copyOf(tree.leaves.values()),
        tree.bandwidthBps,
        tree.priorities,
        error == null ? null : "LSP error code " + error.code());
  }

  Message write(PceMessage.Tree update) {
    boolean removes = update.action() == PceMessage.Tree.Action.REMOVE;
    boolean updates = update.action() == PceMessage.Tree.Action.UPDATE;
    var entry =
        Entry.builder()
            .mandatory(
                Srp.of(removes ? Srp.REMOVE : 0, update.srpId(), Tlv.SetupType.RSVP_TE),
                new Lsp(
                    update.plspId(),
                    Lsp.P2MP | Lsp.DELEGATE | (removes ? 0 : Lsp.ADMIN_UP),
                    removes || updates ? List.of() : List.of(new Tlv.SymbolicName(update.name()))));
    Known tree = known.get(update.plspId());
    if (tree != null) {
      tree.removing = removes;
    }
    if (removes || update.action() == PceMessage.Tree.Action.ADOPT) {
      return Message.PcInitiate.of(entry.build());
    }
    LeafGroup.write(entry, P2mpEndPoints.ADD, update.root(), update.added(), update.topology());
    LeafGroup.write(
        entry, P2mpEndPoints.MAY_MOVE, update.root(), update.moved(), update.topology());
    if (!update.pruned().isEmpty()) {
      entry.mandatory(
          new P2mpEndPoints(P2mpEndPoints.REMOVE, update.root(), update.pruned()),
          new Route.Ero(List.of()));
    }
    AttributeWriter.writeAdmission(update.constraints(), List.of(), entry);
    lastUpdates.put(update.name(), update);
    return updates ? Message.PcUpd.of(entry.build()) : Message.PcInitiate.of(entry.build());
  }

  /** Every update of a tree names leaves; these are all to stay as they are. */
  Message returnDelegation(PceMessage.ReturnDelegation update) {
    Known tree = requireNonNull(known.get(update.plspId()));
    return Message.PcUpd.of(
        Entry.of(
            Srp.of(0, update.srpId(), Tlv.SetupType.RSVP_TE),
            Lsp.of(update.plspId(), Lsp.P2MP | (tree.adminUp ? Lsp.ADMIN_UP : 0)),
            new P2mpEndPoints(P2mpEndPoints.KEEP, tree.root, List.copyOf(tree.leaves.keySet())),
            new Route.Ero(List.of())));
  }
}
