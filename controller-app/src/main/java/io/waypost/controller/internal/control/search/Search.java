package io.waypost.controller.internal.control.search;

import io.waypost.engine.path.Reason;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One search. Only {@code run} is called on a worker; the rest, on the loop's thread.
 *
 * @param subjects all that it places together
 * @param isLong it may take long enough to hold up the others of a batch
 * @param dependsOnFill whether a result that still fits may yet be wrong once others have moved
 * @param commit checks the result against the present state, then reserves and sends what holds
 * @param fail is told why there is no result: a bug, or every race for bandwidth was lost
 */
public record Search<R>(
    List<? extends Placeable> subjects,
    boolean isLong,
    Supplier<R> run,
    Predicate<R> dependsOnFill,
    Function<R, Result> commit,
    Consumer<Reason> fail) {
  /** What a commit did. */
  public enum Result {
    MOVED,
    STAYED,
    /** Something that it was computed from has changed, so it is searched again. */
    OUTDATED,
    /** Another has taken the bandwidth, so it is searched again, a bounded number of times. */
    CONFLICT
  }

  /** A long search for one subject. */
  public static <R> Search<R> of(
      Placeable subject, Supplier<R> run, Function<R, Result> commit, Consumer<Reason> fail) {
    return new Search<>(List.of(subject), true, run, result -> false, commit, fail);
  }
}
