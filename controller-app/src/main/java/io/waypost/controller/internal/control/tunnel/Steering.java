package io.waypost.controller.internal.control.tunnel;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.waypost.controller.internal.control.lsp.GivenRoute;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.topology.Addresses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a tunnel's segment list comes about, where it is not simply computed.
 *
 * @param labels an explicit SR-MPLS list
 * @param sids an explicit SRv6 list
 * @param allocates its binding SID is ours to choose; the choice is stored in its policy attributes
 * @param stitch where no list fits the head-end, it may go on by transit tunnels' binding SIDs
 * @param stitched the list that does so, which the controller keeps
 * @param endpoint the address that its SR Policy is known by, if not its destination's
 * @param owner the policy that made it, or {@link #TRANSIT}
 */
public record Steering(
    List<Integer> labels,
    List<String> sids,
    boolean allocates,
    boolean stitch,
    @Nullable Stitched stitched,
    @Nullable String endpoint,
    @Nullable String owner) {
  public static final Steering NONE =
      new Steering(List.of(), List.of(), false, false, null, null, null);

  /** The owner of transit tunnels; no policy can have this name. */
  public static final String TRANSIT = "@stitching";

  /** The head-end's labels, the last a binding SID, and the names of the tunnels behind that. */
  public record Stitched(List<Integer> labels, List<String> transits) {}

  @JsonIgnore
  public boolean isExplicit() {
    return !labels.isEmpty() || !sids.isEmpty();
  }

  Steering allocating(boolean next) {
    return new Steering(labels, sids, next, stitch, stitched, endpoint, owner);
  }

  public Steering ownedBy(String name) {
    return new Steering(labels, sids, allocates, stitch, stitched, endpoint, name);
  }

  public Steering with(@Nullable Stitched next) {
    return new Steering(labels, sids, allocates, stitch, next, endpoint, owner);
  }

  /** The labels that it is given rather than computed, and that may hold a binding SID. */
  public List<Integer> givenLabels() {
    return stitched == null ? labels : stitched.labels;
  }

  @Nullable GivenRoute route() {
    if (!sids.isEmpty()) {
      return new GivenRoute(new Route.Sids(sids.stream().map(Addresses::of).toList()), true);
    }
    return givenLabels().isEmpty()
        ? null
        : new GivenRoute(new Route.Labels(givenLabels()), stitched == null);
  }
}
