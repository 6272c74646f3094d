package io.waypost.controller.internal.control.lsp;

import io.waypost.engine.path.Path;
import io.waypost.engine.path.Reason;
import io.waypost.engine.topology.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the loop means to do about one LSP's path. */
public final class Plan {
  public static final int UNKNOWN_ALGORITHM = -1;

  private @Nullable LspConstraints constraints;
  private @Nullable RerouteReason reroute;
  private @Nullable RerouteReason requestedReroute;
  private @Nullable RerouteReason servedReroute;
  private @Nullable Reason stuck;
  private @Nullable PlannedPath promise;
  private @Nullable String withheld;
  private boolean reshaping;
  private boolean gentle;
  private @Nullable String undelivered;
  private boolean edited;
  private int admittedTo;
  private @Nullable Path steeredTo;
  private List<String> displacedFrom = List.of();
  private List<String> avoided = List.of();
  private int sidAlgorithm;

  /** Null until the LSP is first reviewed, and for one whose ends are unknown. */
  public @Nullable LspConstraints constraints() {
    return constraints;
  }

  public void setConstraints(@Nullable LspConstraints constraints) {
    this.constraints = constraints;
  }

  /** Why it needs another path now; null if it does not, or is not ours to move. */
  public @Nullable RerouteReason reroute() {
    return reroute;
  }

  public void setReroute(@Nullable RerouteReason reroute) {
    this.reroute = reroute;
    gentle &= reroute != null && reroute.kind() == RerouteReason.Kind.NONCOMPLIANT;
  }

  /** A reason to reroute that an event or an operator gave, and that its state does not show. */
  public @Nullable RerouteReason requestedReroute() {
    return requestedReroute;
  }

  /** Keeps the more urgent of this request and an earlier one. */
  public void requestReroute(RerouteReason next) {
    if (requestedReroute == null || next.kind().compareTo(requestedReroute.kind()) <= 0) {
      requestedReroute = next;
    }
  }

  public void clearRequestedReroute() {
    requestedReroute = null;
  }

  /**
   * A search has dealt with the requested reroute; it is asked for again if the router fails it.
   */
  public void serveRequestedReroute() {
    servedReroute = requestedReroute;
    requestedReroute = null;
  }

  boolean wasEvicted() {
    return servedReroute != null && servedReroute.kind() == RerouteReason.Kind.EVICTED;
  }

  void moveEnded(boolean failed) {
    if (failed && servedReroute != null && servedReroute.kind() != RerouteReason.Kind.EVICTED) {
      requestReroute(servedReroute);
    }
    servedReroute = null;
  }

  /** The ids of the links on which its signalling has failed of late. They are a last resort. */
  public List<String> avoided() {
    return avoided;
  }

  public void setAvoided(List<String> links) {
    avoided = links;
  }

  /**
   * The algorithm of the SIDs that its router chose; {@link #UNKNOWN_ALGORITHM} until they are
   * traced.
   */
  public int sidAlgorithm() {
    return sidAlgorithm;
  }

  public void setSidAlgorithm(int algorithm) {
    sidAlgorithm = algorithm;
  }

  /** Why the last search found no path. */
  public @Nullable Reason stuck() {
    return stuck;
  }

  /** Whether it stays on a path that breaks a constraint, for want of another. */
  public boolean isStuckNoncompliant() {
    return stuck != null && reroute != null && reroute.kind() == RerouteReason.Kind.NONCOMPLIANT;
  }

  public void setStuck(@Nullable Reason stuck) {
    this.stuck = stuck;
  }

  /** Why the message that it needs is not sent; null unless the mode forbids it. */
  public @Nullable String withheld() {
    return withheld;
  }

  public void setWithheld(@Nullable String why) {
    withheld = why;
  }

  /**
   * Whether it must meet its constraints without preempting, as a wrong topology made it break
   * them.
   */
  public boolean isGentle() {
    return gentle;
  }

  public void setGentle(boolean next) {
    gentle = next;
  }

  /** Why a BGP peer could not be sent its candidate path; null if all could. */
  public @Nullable String undelivered() {
    return undelivered;
  }

  public void setUndelivered(@Nullable String why) {
    undelivered = why;
  }

  /** Whether it is stuck only until other LSPs, which have been asked for on its behalf, are up. */
  public boolean isReshaping() {
    return reshaping && stuck != null;
  }

  public void setReshaping(boolean next) {
    reshaping = next;
  }

  /** The path whose bandwidth is kept for it while other LSPs move off. */
  public @Nullable PlannedPath promise() {
    return promise;
  }

  public void setPromise(@Nullable PlannedPath promise) {
    this.promise = promise;
  }

  /** Whether it passed admission control on exactly these links. */
  public boolean isAdmittedTo(Path path) {
    return admittedTo == fingerprintOf(path);
  }

  public void admitTo(@Nullable Path path) {
    admittedTo = path == null ? 0 : fingerprintOf(path);
  }

  /** A fingerprint of the links that it was admitted to, which is stored; 0 for none. */
  public int admittedTo() {
    return admittedTo;
  }

  public void restoreAdmission(int fingerprint) {
    admittedTo = fingerprint;
  }

  private static int fingerprintOf(Path path) {
    int fingerprint = 1;
    for (Link link : path.links()) {
      fingerprint = 31 * fingerprint + link.id().hashCode();
    }
    return fingerprint | 1;
  }

  /** Whether its constraints have changed and are yet to be met. */
  public boolean isEdited() {
    return edited;
  }

  /** Its constraints have changed: its path is computed again, and it moves if that differs. */
  public void edit(String cause) {
    edited = true;
    stuck = null;
    requestReroute(RerouteReason.Kind.IMPROVE.because(cause));
  }

  public void settle() {
    edited = false;
  }

  /** Whether an optimisation chose this path, although it may not be the LSP's own best. */
  public boolean isSteeredTo(@Nullable Path path) {
    return path != null && Routes.sameLinks(steeredTo, path);
  }

  public void setSteeredTo(Path path) {
    steeredTo = path;
  }

  /** The ids of the links that a failure or drain took it off, and to which it may return. */
  public List<String> displacedFrom() {
    return displacedFrom;
  }

  public void setDisplacedFrom(List<String> links) {
    displacedFrom = List.copyOf(links);
  }
}
