package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.TopologyDelta.Learnt;
import io.waypost.engine.topology.Aliases;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.topology.TopologyEditor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Applies overrides, SRLG tables and former names to what a source has learnt, and publishes the
 * result. Each snapshot is derived from the last, so that the engine keeps its caches.
 */
@SuppressWarnings("ReferenceEquality") // What nothing adjusts stays the same object.
public final class TeDatabase {
  private final TopologyFeed feed;
  private final IntentStore store;
  private final DeferredWrites writes;
  private final Map<String, Node> unadjustedNodes = new HashMap<>();
  private final Map<String, Link> unadjustedLinks = new HashMap<>();
  private final Map<String, List<Problem>> nodeProblems = new HashMap<>();
  private final Map<String, List<Problem>> linkProblems = new HashMap<>();
  private final MovedAddresses movedAddresses = new MovedAddresses();
  private Adjustments adjustments;
  private FormerNames unsaved = FormerNames.NONE;
  private List<Problem> sourceProblems = List.of();
  private long revision;
  private volatile Survey survey = new Survey(-1, List.of());

  private record Survey(long revision, List<Problem> problems) {}

  public TeDatabase(TopologyFeed feed, IntentStore store, DeferredWrites writes) {
    this.feed = feed;
    this.writes = writes;
    this.store = store;
    this.adjustments = new Adjustments(store, Aliases.NONE);
    store.subscribeToCommits(
        changes -> {
          if (changes.stream().anyMatch(change -> Adjustments.KINDS.contains(change.kind()))) {
            readjust();
          }
        });
    readjust();
  }

  /** Publishes a topology that is taken as given, such as a file's. */
  public synchronized void load(Topology topology) {
    unadjustedNodes.clear();
    unadjustedLinks.clear();
    publish(adjusted(topology), false);
  }

  /** Publishes what was learnt from the network. */
  public synchronized void apply(TopologyDelta delta, boolean stale) {
    Topology last = feed.topology();
    if (delta == TopologyDelta.NONE) {
      feed.publish(last, stale);
      saveFormerNames();
      return;
    }
    TopologyEditor editor = last.edit();
    for (String id : delta.removedLinks()) {
      editor.removeLink(id);
      unadjustedLinks.remove(id);
      linkProblems.remove(id);
    }
    for (String name : delta.removedNodes()) {
      editor.removeNode(name);
      unadjustedNodes.remove(name);
      nodeProblems.remove(name);
    }
    Map<String, Node> learntNodes = new HashMap<>();
    for (Learnt<Node> learnt : delta.nodes()) {
      Node node = learnt.value();
      learntNodes.put(node.name(), node);
      put(editor, node);
      keep(nodeProblems, node.name(), learnt.problems(), !learnt.problems().isEmpty());
    }
    for (Learnt<Link> learnt : delta.links()) {
      Link link = learnt.value();
      Node from = learntNodes.get(link.from());
      put(editor, link, from != null ? from : last.node(last.nodeIndex(link.from())));
      keep(linkProblems, link.id(), learnt.problems(), !learnt.problems().isEmpty());
    }
    Topology next = movedAddresses.withoutFormerHolders(editor.build());
    unsaved = FormerNames.of(delta, last, next).before(unsaved);
    boolean dependsOnNames = adjustments.replacesSrlgs() || !formerNames().entries().isEmpty();
    publish(dependsOnNames && !next.sharesIndexesWith(last) ? adjusted(next) : next, stale);
    saveFormerNames();
  }

  /** Replaces what is wrong with the source as a whole. */
  public synchronized void reportOnSource(List<Problem> problems) {
    sourceProblems = List.copyOf(problems);
    revision++;
  }

  private FormerNames formerNames() {
    return unsaved.before(savedNames());
  }

  private FormerNames savedNames() {
    return store.value(FormerNames.KIND, FormerNames.NAME).orElse(FormerNames.NONE);
  }

  /** Asks until they are stored, since a standby controller's writes are dropped. */
  private void saveFormerNames() {
    if (unsaved.entries().isEmpty()) {
      return;
    }
    FormerNames all = formerNames();
    if (Set.copyOf(savedNames().entries()).containsAll(all.entries())) {
      unsaved = FormerNames.NONE;
    } else {
      writes.write(
          FormerNames.KIND.name(), batch -> batch.put(FormerNames.KIND, FormerNames.NAME, all));
    }
  }

  private synchronized void readjust() {
    publish(adjusted(feed.topology()), feed.current().stale());
  }

  private Topology adjusted(Topology learnt) {
    Topology topology = learnt.withAliases(formerNames().in(learnt));
    adjustments = new Adjustments(store, topology.aliases());
    TopologyEditor editor = topology.edit();
    for (Node node : topology.nodes()) {
      put(editor, unadjustedNodes.getOrDefault(node.name(), node));
    }
    for (int i = 0; i < topology.linkCount(); i++) {
      Link link = topology.link(i);
      put(editor, unadjustedLinks.getOrDefault(link.id(), link), topology.node(topology.from(i)));
    }
    return editor.build();
  }

  private void put(TopologyEditor editor, Node node) {
    Node adjusted = adjustments.applyTo(node);
    editor.put(adjusted);
    keep(unadjustedNodes, node.name(), node, adjusted != node);
  }

  private void put(TopologyEditor editor, Link link, Node from) {
    Link adjusted = adjustments.applyTo(link, from);
    editor.put(adjusted);
    keep(unadjustedLinks, link.id(), link, !adjusted.equals(link));
  }

  private static <T> void keep(Map<String, T> map, String key, T value, boolean wanted) {
    if (wanted) {
      map.put(key, value);
    } else {
      map.remove(key);
    }
  }

  private void publish(Topology topology, boolean stale) {
    revision++;
    feed.publish(topology, stale);
  }

  /** Everything to fix, the most harmful kinds first. It is worked out once for each change. */
  public List<Problem> problems() {
    List<Problem> found = new ArrayList<>();
    Topology topology;
    long at;
    synchronized (this) {
      if (survey.revision() == revision) {
        return survey.problems();
      }
      at = revision;
      topology = feed.topology();
      found.addAll(sourceProblems);
      nodeProblems.values().forEach(found::addAll);
      linkProblems.forEach(
          (id, problems) -> topology.findLink(id).ifPresent(link -> found.addAll(problems)));
      found.addAll(adjustments.unused(topology));
    }
    found.addAll(new Inspection(topology).problems());
    found.sort(Problem.ORDER);
    survey = new Survey(at, List.copyOf(found));
    return found;
  }
}
