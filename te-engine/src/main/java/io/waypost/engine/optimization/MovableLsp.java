package io.waypost.engine.optimization;

import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.Path;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * An LSP that a plan may move.
 *
 * @param path where it is now, traced on the snapshot that is optimised
 * @param trafficBps what it adds to the utilisation of its links
 * @param bookedBps what it reserves on them
 */
public record MovableLsp(Path path, long trafficBps, long bookedBps, Rerouter rerouter) {
  public MovableLsp {
    if (trafficBps < 0 || bookedBps < 0) {
      throw new IllegalArgumentException("trafficBps and bookedBps cannot be negative");
    }
  }

  /** The only source of an LSP's new paths, so a plan keeps whatever rules it keeps. */
  @FunctionalInterface
  public interface Rerouter {
    /**
     * A path that meets the LSP's own constraints. Called from several threads at once.
     *
     * @param room the links to keep off, and the bandwidth left for this LSP, its own included
     * @param planned where each LSP, by its place in the list, is in the plan so far
     */
    Optional<Path> reroute(Overlay room, IntFunction<Path> planned);
  }
}
