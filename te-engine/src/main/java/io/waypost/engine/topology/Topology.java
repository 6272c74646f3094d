package io.waypost.engine.topology;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable snapshot of a network. Nodes and links have dense indexes, in the order given. Links
 * that are down stay in it. Look-ups answer {@link #NONE} for what is not there.
 *
 * <p>Derive the next snapshot with {@link #edit} or {@link #updatedTo}: that is cheap, hands on
 * what the engine has worked out so far, and keeps every index unless something is removed.
 */
public final class Topology {
  /** The index of what does not exist. */
  public static final int NONE = -1;

  public static final Topology EMPTY = of(List.of(), List.of());

  private final Node[] nodes;
  private final Link[] links;
  private final Wiring wiring;
  private final Aliases aliases;
  private final Memos memos;

  Topology(Node[] nodes, Link[] links, @Nullable Topology parent) {
    this(nodes, links, parent, parent == null ? Aliases.NONE : parent.aliases);
  }

  private Topology(Node[] nodes, Link[] links, @Nullable Topology parent, Aliases aliases) {
    this.nodes = nodes;
    this.links = links;
    boolean sameWiring = parent != null && Wiring.same(parent.nodes, nodes, parent.links, links);
    this.wiring = parent != null && sameWiring ? parent.wiring : new Wiring(nodes, links);
    this.aliases =
        parent != null && sameWiring && aliases.equals(parent.aliases)
            ? aliases
            : wiring.withoutNamesInUse(aliases);
    this.memos = new Memos(parent == null ? null : parent.memos);
  }

  /** Throws {@link IllegalArgumentException} for a repeated name or id, or a link to no node. */
  public static Topology of(Collection<Node> nodes, Collection<Link> links) {
    return new Topology(nodes.toArray(Node[]::new), links.toArray(Link[]::new), null);
  }

  public TopologyEditor edit() {
    return new TopologyEditor(this, nodes, links);
  }

  /**
   * This snapshot with other aliases, which later ones inherit. An alias is dropped when a node or
   * link has that name itself.
   */
  public Topology withAliases(Aliases others) {
    return others.equals(aliases) ? this : new Topology(nodes, links, this, others);
  }

  public Aliases aliases() {
    return aliases;
  }

  /** The snapshot of exactly these nodes and links; those already here keep their order. */
  public Topology updatedTo(Collection<Node> newNodes, Collection<Link> newLinks) {
    TopologyEditor editor = edit();
    var keptNodes = new BitSet();
    var keptLinks = new BitSet();
    for (Node node : newNodes) {
      editor.put(node);
      keptNodes.set(nodeNamed(node.name()) + 1);
    }
    for (Link link : newLinks) {
      editor.put(link);
      keptLinks.set(linkNamed(link.id()) + 1);
    }
    IntStream.range(0, nodes.length)
        .filter(i -> !keptNodes.get(i + 1))
        .forEach(i -> editor.removeNode(nodes[i].name()));
    IntStream.range(0, links.length)
        .filter(i -> !keptLinks.get(i + 1))
        .forEach(i -> editor.removeLink(links[i].id()));
    return editor.build();
  }

  public int nodeCount() {
    return nodes.length;
  }

  public int linkCount() {
    return links.length;
  }

  public Node node(int index) {
    return nodes[index];
  }

  public Link link(int index) {
    return links[index];
  }

  public List<Node> nodes() {
    return Collections.unmodifiableList(Arrays.asList(nodes));
  }

  public List<Link> links() {
    return Collections.unmodifiableList(Arrays.asList(links));
  }

  /** The node of this name, else the one that has this text as an address, else as an alias. */
  public int nodeIndex(String nameOrAddress) {
    int index = nodeNamed(nameOrAddress);
    if (index == NONE) {
      index = Addresses.parse(nameOrAddress).map(this::nodeIndex).orElse(NONE);
    }
    return index != NONE
        ? index
        : nodeNamed(aliases.nodes().getOrDefault(nameOrAddress, nameOrAddress));
  }

  /** The node with this router ID, else loopback or End SID, else interface address. */
  public int nodeIndex(InetAddress address) {
    return wiring.nodeByAddress.getOrDefault(address, NONE);
  }

  public Optional<Node> findNode(String nameOrAddress) {
    int index = nodeIndex(nameOrAddress);
    return index == NONE ? Optional.empty() : Optional.of(nodes[index]);
  }

  /** The link with this id or alias. */
  public int linkIndex(String id) {
    return linkNamed(aliases.links().getOrDefault(id, id));
  }

  /** The link with this id or alias, else the one that has this address at its near or far end. */
  public int linkAt(String idOrAddress) {
    int link = linkIndex(idOrAddress);
    InetAddress address = link == NONE ? Addresses.parse(idOrAddress).orElse(null) : null;
    if (address == null) {
      return link;
    }
    return linkFrom(address) != NONE ? linkFrom(address) : linkTo(address);
  }

  public Optional<Link> findLink(String id) {
    int index = linkIndex(id);
    return index == NONE ? Optional.empty() : Optional.of(links[index]);
  }

  /** The link that leaves from the interface with this address. */
  public int linkFrom(InetAddress localAddress) {
    return wiring.linkByLocalAddress.getOrDefault(localAddress, NONE);
  }

  /** The link that leaves a node from its unnumbered interface. */
  public int linkFrom(int node, long localId) {
    for (int i = 0; i < outDegree(node); i++) {
      if (localId != 0 && links[outLink(node, i)].localId() == localId) {
        return outLink(node, i);
      }
    }
    return NONE;
  }

  /** The link that arrives at the interface with this address, as a hop of an ERO names it. */
  public int linkTo(InetAddress remoteAddress) {
    return wiring.linkByRemoteAddress.getOrDefault(remoteAddress, NONE);
  }

  /** The index of the node that a link leaves. */
  public int from(int link) {
    return wiring.from[link];
  }

  /** The index of the node that a link enters. */
  public int to(int link) {
    return wiring.to[link];
  }

  /**
   * The other direction of a link's circuit: the link back with mirrored addresses or interface
   * indexes, else one that nothing tells apart from it, in the order given.
   */
  public int reverse(int link) {
    return wiring.reverse[link];
  }

  /** How many links leave a node, those that are down included. */
  public int outDegree(int node) {
    return wiring.outStart[node + 1] - wiring.outStart[node];
  }

  /** The index of the {@code i}th link that leaves a node. */
  public int outLink(int node, int i) {
    return wiring.outLinks[wiring.outStart[node] + i];
  }

  public int inDegree(int node) {
    return wiring.inStart[node + 1] - wiring.inStart[node];
  }

  public int inLink(int node, int i) {
    return wiring.inLinks[wiring.inStart[node] + i];
  }

  /** True if both have the same nodes, links and addresses at the same indexes. Constant time. */
  public boolean sharesIndexesWith(Topology other) {
    return wiring == other.wiring;
  }

  /** The memo's value for this snapshot, worked out at most once. */
  public <T> T get(Memo<T> memo) {
    return memos.get(this, memo);
  }

  int linkNamed(String id) {
    return wiring.linkById.getOrDefault(id, NONE);
  }

  int nodeNamed(String name) {
    return wiring.nodeByName.getOrDefault(name, NONE);
  }

  @Override
  public String toString() {
    return "Topology[" + nodes.length + " nodes, " + links.length + " links]";
  }

  /** Something worked out from a snapshot and kept with it. Keep each in a constant. */
  public interface Memo<T> {
    /**
     * Works it out; {@code earlier} is its value for the nearest ancestor that had one, if that is
     * still in memory.
     */
    T compute(Topology topology, @Nullable T earlier);
  }
}
