package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.P2mpEndPoints;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.S2ls;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A P2MP END-POINTS object, with the state and the routes that follow it, one for each leaf. */
public record LeafGroup(
    P2mpEndPoints ends, List<S2ls> states, List<Route> intended, List<Route> recorded) {
  public static final ErrorCode INCONSISTENT = new ErrorCode(17, 4);

  /** Throws {@link Unacceptable} unless all have one root and a known leaf type. */
  public static List<LeafGroup> of(Entry entry) {
    List<LeafGroup> groups = new ArrayList<>();
    LeafGroup last = null;
    for (PcepObject object : entry.objects()) {
      Body body = object.body();
      if (body instanceof P2mpEndPoints ends) {
        if (ends.leafType() < P2mpEndPoints.ADD || ends.leafType() > P2mpEndPoints.KEEP) {
          throw new Unacceptable(INCONSISTENT, "leaf type " + ends.leafType());
        } else if (last != null && !last.ends.source().equals(ends.source())) {
          throw new Unacceptable(INCONSISTENT, "a tree with two roots");
        }
        last = new LeafGroup(ends, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        groups.add(last);
      } else if (last != null && body instanceof S2ls state) {
        last.states.add(state);
      } else if (last != null && (body instanceof Route.Ero || body instanceof Route.Sero)) {
        last.intended.add((Route) body);
      } else if (last != null && (body instanceof Route.Rro || body instanceof Route.Srro)) {
        last.recorded.add((Route) body);
      }
    }
    return groups;
  }

  /** The recorded route and its state count before the intended (RFC 8623 section 6.1). */
  public List<TreeLeaf> leaves() {
    TreeLeaf.State state =
        switch (states.isEmpty() ? Lsp.State.UP : states.get(states.size() - 1).state()) {
          case UP, ACTIVE -> TreeLeaf.State.UP;
          case GOING_UP -> TreeLeaf.State.GOING_UP;
          case DOWN, GOING_DOWN -> TreeLeaf.State.DOWN;
        };
    List<TreeLeaf> leaves = new ArrayList<>();
    for (int i = 0; i < ends.leaves().size(); i++) {
      Route route =
          i < recorded.size() && !recorded.get(i).hops().isEmpty()
              ? recorded.get(i)
              : i < intended.size() ? intended.get(i) : null;
      leaves.add(
          new TreeLeaf(
              ends.leaves().get(i),
              state,
              RouteReader.read(route),
              route instanceof Route.Sero || route instanceof Route.Srro));
    }
    return leaves;
  }

  /** Adds leaves of one type, each with its whole route. */
  public static void write(
      Entry.Builder out,
      long type,
      InetAddress root,
      Map<InetAddress, Path> paths,
      Topology topology) {
    if (!paths.isEmpty()) {
      out.mandatory(new P2mpEndPoints(type, root, List.copyOf(paths.keySet())));
      paths
          .values()
          .forEach(path -> out.mandatory(RouteWriter.write(PathType.RSVP_TE, path, topology)));
    }
  }
}
