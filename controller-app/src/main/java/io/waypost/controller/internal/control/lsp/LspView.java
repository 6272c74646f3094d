package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.engine.path.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reported LSP as any thread may see it.
 *
 * @param node its head-end, if that is in the topology
 * @param stale its router has not reported it in the present session
 * @param path where its traffic goes; null without a route, or with a broken one
 * @param noncompliant its path breaks a constraint, and there is no other
 * @param flag what is wrong with it and cannot be fixed now
 * @param error why the last update failed
 * @param displacedFrom the links that it may return to
 * @param admittedTo see {@link Plan#admittedTo}
 */
public record LspView(
    String pcc,
    String name,
    @Nullable String node,
    Origin origin,
    @Nullable String tunnel,
    boolean delegated,
    boolean stale,
    Report report,
    Constraints constraints,
    @Nullable Path path,
    long bandwidthBps,
    Priorities priorities,
    @Nullable LspConstraints effective,
    boolean noncompliant,
    @Nullable String flag,
    @Nullable String error,
    List<String> displacedFrom,
    int admittedTo) {
  /** The four kinds of LSP, by who decides what. */
  public enum Origin {
    /** The router chose its path. */
    REPORTED,
    /** We answered its request, and the router keeps control. */
    COMPUTED,
    /** The router has delegated its path to us. */
    DELEGATED,
    /** We created it with a PCInitiate. */
    INITIATED
  }

  /** By name where the topology has it, else by address. */
  public @Nullable String destination() {
    return effective != null && tunnel == null
        ? effective.request().destination()
        : path != null
            ? path.destination()
            : effective == null ? null : effective.request().destination();
  }

  /**
   * For a tunnel's LSP, completed by what it was given, since not every router reports that back.
   */
  public PolicyAttributes policy() {
    PolicyAttributes reported = report.policy();
    if (tunnel == null || effective == null) {
      return reported;
    }
    PolicyAttributes given = effective.policy();
    return given
        .withColor(given.color() != null ? given.color() : reported.color())
        .with(
            given.preference(),
            reported.bindingSid() != null ? reported.bindingSid() : given.bindingSid());
  }

  public boolean crosses(String linkId) {
    return path != null && path.links().stream().anyMatch(link -> link.id().equals(linkId));
  }

  /** Whether it starts at, passes or ends at the node of this name. */
  public boolean visits(String name) {
    return name.equals(node)
        || (path != null && path.links().stream().anyMatch(link -> link.to().equals(name)));
  }

  /** Unique, and sorts by router and then name. */
  public String key() {
    return key(pcc, name);
  }

  public static String key(String pcc, String name) {
    return pcc + "/" + name;
  }
}
