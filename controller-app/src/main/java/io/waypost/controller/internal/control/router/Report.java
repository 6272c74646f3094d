package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.PathType;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state report, of one instance of an LSP.
 *
 * @param srpId that of the message which it answers, else 0
 * @param name null if the router has never given one
 * @param identifiers null if the router has never named its ends
 * @param created the C flag
 * @param removed the R flag: this instance is gone, or with instance 0 the whole LSP
 * @param intended the ERO
 * @param actual the RRO, or {@link Route#NONE}
 * @param localRepair some hop of the RRO has local protection in use
 * @param signalledBps the bandwidth before the RRO if there are two sets of attributes, else {@link
 *     Constraints#NOT_GIVEN}
 * @param error from the LSP-ERROR-CODE and RSVP-ERROR-SPEC
 */
public record Report(
    long srpId,
    int plspId,
    @Nullable String name,
    @Nullable Identifiers identifiers,
    PathType type,
    boolean delegated,
    boolean created,
    boolean removed,
    boolean adminUp,
    State state,
    Route intended,
    Route actual,
    boolean localRepair,
    long signalledBps,
    Constraints constraints,
    List<Association> associations,
    PolicyAttributes policy,
    @Nullable Rejection error) {
  /** The operational states of RFC 8231 section 7.3. */
  public enum State {
    DOWN,
    UP,
    ACTIVE,
    GOING_DOWN,
    GOING_UP,
    /** Not of that RFC: it was sent over BGP, where no router answers. */
    ADVERTISED;

    public boolean isUp() {
      return this == UP || this == ACTIVE;
    }
  }

  /**
   * RFC 8231 section 7.3.1.
   *
   * @param instance the LSP ID, which changes with each make-before-break
   */
  public record Identifiers(
      InetAddress source, InetAddress destination, int tunnelId, int instance) {
    public Identifiers of(int other) {
      return new Identifiers(source, destination, tunnelId, other);
    }
  }

  /** A report that stands in for a router's, of an LSP that is not delegated. */
  public static Report of(
      int plspId,
      @Nullable String name,
      @Nullable Identifiers identifiers,
      PathType type,
      boolean created,
      State state,
      Route route,
      Constraints constraints,
      List<Association> associations,
      PolicyAttributes policy) {
    return new Report(
        0,
        plspId,
        name,
        identifiers,
        type,
        false,
        created,
        false,
        true,
        state,
        route,
        Route.NONE,
        false,
        Constraints.NOT_GIVEN,
        constraints,
        associations,
        policy,
        null);
  }

  public Report withFlags(long answering, boolean isDelegated, boolean isRemoved) {
    return new Report(
        answering,
        plspId,
        name,
        identifiers,
        type,
        isDelegated,
        created,
        isRemoved,
        adminUp,
        state,
        intended,
        actual,
        localRepair,
        signalledBps,
        constraints,
        associations,
        policy,
        error);
  }

  public Report withCreated(boolean isCreated) {
    return new Report(
        srpId,
        plspId,
        name,
        identifiers,
        type,
        delegated,
        isCreated,
        removed,
        adminUp,
        state,
        intended,
        actual,
        localRepair,
        signalledBps,
        constraints,
        associations,
        policy,
        error);
  }

  /**
   * Whether an operator has shut it down. Some routers never set the A flag on an LSP that is up.
   */
  public boolean isShut() {
    return !adminUp && (state == State.DOWN || state == State.GOING_DOWN);
  }

  public int instance() {
    return identifiers == null ? 0 : identifiers.instance();
  }

  /** What a router would report after it has cleared the path. */
  public Report withoutRoute() {
    return withRoute(0, State.DOWN, Route.NONE, constraints);
  }

  /** The report of the end of one instance, or with 0 of the LSP. */
  public Report ended(long answering, int instance, @Nullable Rejection why) {
    return new Report(
        answering,
        plspId,
        name,
        identifiers == null ? null : identifiers.of(instance),
        type,
        delegated,
        created,
        true,
        adminUp,
        State.DOWN,
        intended,
        actual,
        false,
        signalledBps,
        constraints,
        associations,
        policy,
        why);
  }

  /** The LSP between the end of one instance and the start of the next. */
  public Report withoutInstance() {
    Identifiers ends = identifiers == null ? null : identifiers.of(0);
    return new Report(
        0,
        plspId,
        name,
        ends,
        type,
        delegated,
        created,
        false,
        true,
        State.GOING_UP,
        Route.NONE,
        Route.NONE,
        false,
        Constraints.NOT_GIVEN,
        constraints,
        associations,
        policy,
        null);
  }

  /** What a router would report after it has changed the path in place. */
  public Report withRoute(long answering, State next, Route route, Constraints signalled) {
    return new Report(
        answering,
        plspId,
        name,
        identifiers,
        type,
        delegated,
        created,
        false,
        adminUp,
        next,
        route,
        Route.NONE,
        false,
        Constraints.NOT_GIVEN,
        signalled,
        associations,
        policy,
        null);
  }

  /** The bandwidth that this instance holds, or {@link Constraints#NOT_GIVEN}. */
  public long bandwidthBps() {
    return signalledBps != Constraints.NOT_GIVEN ? signalledBps : constraints.bandwidthBps();
  }
}
