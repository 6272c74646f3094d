package io.waypost.controller.internal.control.lsp;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.engine.group.Diversity;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a reported LSP: enough to show it, reserve for it and keep its group away from it
 * until its router reports again. This is a stored format.
 *
 * @param links the route of an RSVP-TE LSP, by link id
 * @param groups its disjoint associations
 */
public record StoredLsp(
    String pcc,
    String name,
    @Nullable String source,
    @Nullable String destination,
    int tunnelId,
    PathType type,
    boolean delegated,
    boolean created,
    Report.State state,
    List<Integer> labels,
    List<String> sids,
    List<String> links,
    long bandwidthBps,
    Priorities priorities,
    int classType,
    @Nullable PolicyAttributes policy,
    List<StoredGroup> groups,
    List<String> displacedFrom,
    int admittedTo) {
  /** A disjoint association. */
  public record StoredGroup(int id, String source, Diversity diversity, boolean strict) {}

  public static StoredLsp of(LspView view) {
    Report report = view.report();
    Report.Identifiers ends = report.identifiers();
    // A stack as reported is shared rather than copied; hops are stored by the links they name.
    Route route =
        view.path() == null
                || (report.actual().isEmpty() && !(report.intended() instanceof Route.Hops))
            ? report.intended()
            : Routes.of(view.path());
    return new StoredLsp(
        view.pcc(),
        view.name(),
        ends == null ? null : Addresses.format(ends.source()),
        ends == null ? null : Addresses.format(ends.destination()),
        ends == null ? 0 : ends.tunnelId(),
        report.type(),
        view.delegated(),
        report.created(),
        report.state(),
        route instanceof Route.Labels stack ? stack.labels() : List.of(),
        route instanceof Route.Sids list
            ? list.sids().stream().map(Addresses::format).toList()
            : List.of(),
        route instanceof Route.Hops hops ? linksOf(hops) : List.of(),
        view.bandwidthBps(),
        view.priorities(),
        view.constraints().classType(),
        report.policy().equals(PolicyAttributes.NONE) ? null : report.policy(),
        groupsOf(report),
        view.displacedFrom(),
        view.admittedTo());
  }

  private static List<String> linksOf(Route.Hops route) {
    return route.hops().stream()
        .filter(Hop.OverLink.class::isInstance)
        .map(hop -> ((Hop.OverLink) hop).link())
        .toList();
  }

  private static List<StoredGroup> groupsOf(Report report) {
    var groups = new ArrayList<StoredGroup>(0);
    for (Association association : report.associations()) {
      if (association instanceof Association.Disjoint each) {
        groups.add(
            new StoredGroup(
                each.id().number(),
                Addresses.format(each.id().source()),
                each.diversity(),
                each.strict()));
      }
    }
    return groups;
  }

  public Report toReport() {
    Route route =
        !labels.isEmpty()
            ? new Route.Labels(labels)
            : !sids.isEmpty()
                ? new Route.Sids(sids.stream().map(Addresses::of).toList())
                : new Route.Hops(Routes.hopsOver(links));
    Report.Identifiers ends =
        source == null || destination == null
            ? null
            : new Report.Identifiers(Addresses.of(source), Addresses.of(destination), tunnelId, 0);
    List<Association> associations =
        groups.stream()
            .<Association>map(
                each ->
                    new Association.Disjoint(
                        new Association.Id(each.id, Addresses.of(each.source)),
                        each.diversity,
                        false,
                        each.strict,
                        Set.of()))
            .toList();
    Constraints constraints = Constraints.ofBandwidth(bandwidthBps, priorities, classType);
    PolicyAttributes given = requireNonNullElse(policy, PolicyAttributes.NONE);
    return Report.of(0, name, ends, type, created, state, route, constraints, associations, given)
        .withFlags(0, delegated, false);
  }
}
