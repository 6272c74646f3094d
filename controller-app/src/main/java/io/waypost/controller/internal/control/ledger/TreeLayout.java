package io.waypost.controller.internal.control.ledger;

import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a tree has been given, stored under its name so that a restart or takeover changes nothing.
 *
 * @param replicators the nodes that have a replication segment, sorted
 * @param labels the replication SID by node; none for RSVP-TE
 * @param wishedLabel the one that the tree asked for when they were chosen
 */
public record TreeLayout(
    List<String> links,
    long bandwidthBps,
    List<String> replicators,
    Map<String, Integer> labels,
    @Nullable Integer wishedLabel) {
  public static final IntentKind<TreeLayout> KIND =
      new IntentKind<>("tree-layout", TreeLayout.class);

  public TreeLayout {
    links = List.copyOf(links);
    replicators = List.copyOf(replicators);
    labels = Map.copyOf(labels);
  }

  /** The replication SIDs of a node, each with its user in words. */
  public static Map<Integer, String> labelsAt(String node, IntentBatch batch) {
    var used = new HashMap<Integer, String>();
    batch
        .all(KIND)
        .filter(each -> each.value().labels.containsKey(node))
        .forEach(each -> used.put(each.value().labels.get(node), "tree " + each.name()));
    return used;
  }
}
