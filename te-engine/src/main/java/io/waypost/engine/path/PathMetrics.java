package io.waypost.engine.path;

/** The totals of a path; with ECMP, each is that of its worst branch. */
public record PathMetrics(
    long igp, long te, long delayUs, int hops, long jitterUs, double lossPercent) {
  /** The total that an objective minimises; loss is in parts per billion. */
  public long of(Objective objective) {
    return switch (objective) {
      case IGP -> igp;
      case TE -> te;
      case DELAY -> delayUs;
      case HOPS -> hops;
      case JITTER -> jitterUs;
      case LOSS -> Math.round(lossPercent * 1e7);
    };
  }
}
