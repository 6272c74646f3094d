package io.waypost.controller.internal.control.tree;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.TEXT;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.ledger.TreeLayout;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.Form;
import io.waypost.controller.internal.formats.forms.TreeForm;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.ReplicationSegment;
import io.waypost.engine.tree.TreeRequest;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A point-to-multipoint tree that an operator wants.
 *
 * @param treeId with the root, the key of a Tree-SID tree; null for RSVP-TE
 * @param label the replication SID to use wherever it is free
 */
public record TreeIntent(
    TreeRequest request,
    Priorities priorities,
    @Nullable Integer treeId,
    @Nullable Integer label,
    boolean skipTransit,
    boolean backups,
    @Nullable String description) {
  public static final IntentKind<TreeIntent> KIND = new IntentKind<>("tree", TreeIntent.class);

  /** The tree IDs that SR OS keeps for configured trees. */
  private static final int FIRST_ID = 8193;

  private static final int LAST_ID = 16286;
  private static final int MAX_LEAVES = 1000;

  /** The fields that the API adds, and ignores when they are sent back. */
  public static final List<String> SHOWN_FIELDS =
      List.of("state", "reason", "reservedBps", "cost", "links", "paths", "unreached", "segments");

  private static final List<String> TREE_SID_FIELDS =
      List.of("treeId", "label", "skipTransit", "backups");

  public static final Form<TreeIntent> FORM =
      Form.of(
              TreeIntent.class,
              new TreeIntent(
                  TreeRequest.builder("", List.of("")).build(),
                  Priorities.DEFAULT,
                  null,
                  null,
                  false,
                  false,
                  null))
          .inline("request", TreeForm.FORM)
          .inline("priorities", TunnelForm.PRIORITIES)
          .with(
              field("treeId", integer(FIRST_ID, LAST_ID))
                  .doc("For Tree-SID. By default the root's lowest free one."),
              field("label", integer(16, (1 << 20) - 1))
                  .doc("The replication SID to use wherever it is free."),
              field("skipTransit", BOOLEAN)
                  .doc("Unicast SIDs cross the routers that neither branch nor deliver."),
              field("backups", BOOLEAN).doc("Each branch gets a link backup."),
              field("description", TEXT))
          .rules(TreeIntent::check)
          .build();

  /** Reads the body of a PUT. */
  public static TreeIntent read(Value value, Map<String, Integer> adminGroups) {
    List<String> ignored = Stream.concat(Stream.of("name"), SHOWN_FIELDS.stream()).toList();
    value.object(
        Stream.concat(FORM.names().stream(), ignored.stream())
            .filter(name -> !name.equals("currentLinks"))
            .toList());
    return FORM.read(value, adminGroups, ignored.toArray(String[]::new));
  }

  private static void check(Value value, TreeIntent tree) {
    if (tree.request.leaves().size() > MAX_LEAVES) {
      throw value.get("leaves").impossible("a stored tree has at most " + MAX_LEAVES);
    }
    for (String field : TREE_SID_FIELDS) {
      if (!tree.hasSegments() && value.get(field).isPresent()) {
        throw value.get(field).impossible("is for Tree-SID, which is type sr-mpls");
      }
    }
  }

  /** Holds it against the network and the other trees, and settles its tree ID. */
  public TreeIntent admitted(String name, Topology topology, IntentBatch batch) {
    TreeIntent earlier = batch.value(KIND, name).orElse(null);
    // A leaf that has left the topology must not stand in the way of other changes.
    TreeForm.check(topology, request, earlier == null ? List.of() : earlier.request.leaves());
    int root = topology.nodeIndex(request.root());
    if (earlier != null
        && (earlier.request.type() != request.type()
            || topology.nodeIndex(earlier.request.root()) != root)) {
      throw Refusal.conflict("the root and type of a tree cannot change; delete it first");
    }
    if (!hasSegments()) {
      return this;
    }
    var taken = new HashMap<Integer, String>();
    batch
        .all(KIND)
        .filter(other -> !other.name().equals(name))
        .filter(other -> topology.nodeIndex(other.value().request.root()) == root)
        .forEach(other -> taken.put(other.value().treeId, other.name()));
    Integer id = treeId != null || earlier == null ? treeId : earlier.treeId;
    if (id == null) {
      id =
          IntStream.rangeClosed(FIRST_ID, LAST_ID)
              .filter(each -> !taken.containsKey(each))
              .findFirst()
              .orElseThrow(() -> Refusal.conflict("treeId: the root has none left"));
    } else if (taken.containsKey(id)) {
      throw Refusal.conflict("treeId: the root uses " + id + " for tree " + taken.get(id));
    }
    return new TreeIntent(request, priorities, id, label, skipTransit, backups, description);
  }

  /** Deletes a tree with what it was given. */
  public static void delete(String name, IntentBatch batch) {
    batch
        .get(KIND, name)
        .filter(tree -> !tree.value().hasSegments())
        .map(tree -> new TreeRemoval(tree.value().request.root(), name, tree.version()))
        .ifPresent(removal -> batch.put(TreeRemoval.KIND, removal.key(), removal));
    batch.delete(KIND, name);
    batch.delete(TreeLayout.KIND, name);
  }

  boolean hasSegments() {
    return request.type() == PathType.SR_MPLS;
  }

  Set<ReplicationSegment.Option> options() {
    var options = EnumSet.noneOf(ReplicationSegment.Option.class);
    if (skipTransit) {
      options.add(ReplicationSegment.Option.SKIP_TRANSIT);
    }
    if (backups) {
      options.add(ReplicationSegment.Option.BACKUPS);
    }
    return options;
  }
}
