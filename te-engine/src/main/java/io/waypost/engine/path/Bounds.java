package io.waypost.engine.path;

/**
 * Inclusive limits on a path, each {@link #UNBOUNDED} unless set. With ECMP they hold for every
 * branch.
 *
 * @param minDelayUs the least delay; 0 unless set
 * @param hops counts links; crossing a LAN is one
 * @param sids counts every segment; the head-end's MSD caps it
 * @param lossPercent 100 unless set
 */
public record Bounds(
    long igp,
    long te,
    long delayUs,
    long minDelayUs,
    long hops,
    long sids,
    long jitterUs,
    double lossPercent) {
  public static final long UNBOUNDED = Long.MAX_VALUE;
  public static final Bounds NONE = builder().build();

  public Bounds {
    PathRequest.requireNotNegative("bounds.igp", igp);
    PathRequest.requireNotNegative("bounds.te", te);
    PathRequest.requireNotNegative("bounds.delayUs", delayUs);
    PathRequest.requireNotNegative("bounds.minDelayUs", minDelayUs);
    PathRequest.requireNotNegative("bounds.hops", hops);
    PathRequest.requireNotNegative("bounds.sids", sids);
    PathRequest.requireNotNegative("bounds.jitterUs", jitterUs);
    if (!(lossPercent >= 0 && lossPercent <= 100)) {
      throw new IllegalArgumentException("bounds.lossPercent is 0 to 100, not " + lossPercent);
    }
    if (minDelayUs > delayUs) {
      throw new IllegalArgumentException(
          "bounds.minDelayUs " + minDelayUs + " is above bounds.delayUs " + delayUs);
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return new Builder()
        .igp(igp)
        .te(te)
        .delayUs(delayUs)
        .minDelayUs(minDelayUs)
        .hops(hops)
        .sids(sids)
        .jitterUs(jitterUs)
        .lossPercent(lossPercent);
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private long igp = UNBOUNDED;
    private long te = UNBOUNDED;
    private long delayUs = UNBOUNDED;
    private long minDelayUs;
    private long hops = UNBOUNDED;
    private long sids = UNBOUNDED;
    private long jitterUs = UNBOUNDED;
    private double lossPercent = 100;

    private Builder() {}

    public Builder igp(long igp) {
      this.igp = igp;
      return this;
    }

    public Builder te(long te) {
      this.te = te;
      return this;
    }

    public Builder delayUs(long delayUs) {
      this.delayUs = delayUs;
      return this;
    }

    public Builder minDelayUs(long minDelayUs) {
      this.minDelayUs = minDelayUs;
      return this;
    }

    public Builder hops(long hops) {
      this.hops = hops;
      return this;
    }

    public Builder sids(long sids) {
      this.sids = sids;
      return this;
    }

    public Builder jitterUs(long jitterUs) {
      this.jitterUs = jitterUs;
      return this;
    }

    public Builder lossPercent(double lossPercent) {
      this.lossPercent = lossPercent;
      return this;
    }

    public Bounds build() {
      return new Bounds(igp, te, delayUs, minDelayUs, hops, sids, jitterUs, lossPercent);
    }
  }
}
