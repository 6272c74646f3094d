package io.waypost.engine.topology;

import java.util.List;
import java.util.TreeSet;

/**
 * The attributes of a link that may differ by application. Numbers are {@link Link#UNKNOWN} if not
 * advertised.
 *
 * @param teMetric the IGP metric stands in for a missing one
 * @param delayUs the average delay; the minimum stands in for a missing one
 * @param minDelayUs what Flex-Algo goes by; the average stands in for a missing one
 * @param jitterUs the delay variation
 * @param srlgs unsigned 32-bit; kept sorted and distinct
 */
public record TeAttributes(
    long teMetric,
    int delayUs,
    int minDelayUs,
    int maxDelayUs,
    int jitterUs,
    double lossPercent,
    AdminGroups adminGroups,
    List<Long> srlgs) {
  public static final TeAttributes NONE = builder().build();

  public TeAttributes {
    Link.requireKnownRange("teMetric", teMetric, Link.MAX_METRIC);
    Link.requireKnownRange("delayUs", delayUs, Integer.MAX_VALUE);
    Link.requireKnownRange("minDelayUs", minDelayUs, Integer.MAX_VALUE);
    Link.requireKnownRange("maxDelayUs", maxDelayUs, Integer.MAX_VALUE);
    Link.requireKnownRange("jitterUs", jitterUs, Integer.MAX_VALUE);
    if (lossPercent != Link.UNKNOWN && !(lossPercent >= 0 && lossPercent <= 100)) {
      throw new IllegalArgumentException("lossPercent is 0 to 100, not " + lossPercent);
    }
    srlgs = List.copyOf(srlgs.size() < 2 ? srlgs : new TreeSet<>(srlgs));
    for (long srlg : srlgs) {
      if (srlg < 0 || srlg > 0xffffffffL) {
        throw new IllegalArgumentException("an SRLG is 0 to 4294967295, not " + srlg);
      }
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return new Builder()
        .teMetric(teMetric)
        .delayUs(delayUs)
        .minDelayUs(minDelayUs)
        .maxDelayUs(maxDelayUs)
        .jitterUs(jitterUs)
        .lossPercent(lossPercent)
        .adminGroups(adminGroups)
        .srlgs(srlgs);
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private long teMetric = Link.UNKNOWN;
    private int delayUs = Link.UNKNOWN;
    private int minDelayUs = Link.UNKNOWN;
    private int maxDelayUs = Link.UNKNOWN;
    private int jitterUs = Link.UNKNOWN;
    private double lossPercent = Link.UNKNOWN;
    private AdminGroups adminGroups = AdminGroups.NONE;
    private List<Long> srlgs = List.of();

    private Builder() {}

    public Builder teMetric(long teMetric) {
      this.teMetric = teMetric;
      return this;
    }

    public Builder delayUs(int delayUs) {
      this.delayUs = delayUs;
      return this;
    }

    public Builder minDelayUs(int minDelayUs) {
      this.minDelayUs = minDelayUs;
      return this;
    }

    public Builder maxDelayUs(int maxDelayUs) {
      this.maxDelayUs = maxDelayUs;
      return this;
    }

    public Builder jitterUs(int jitterUs) {
      this.jitterUs = jitterUs;
      return this;
    }

    public Builder lossPercent(double lossPercent) {
      this.lossPercent = lossPercent;
      return this;
    }

    public Builder adminGroups(AdminGroups adminGroups) {
      this.adminGroups = adminGroups;
      return this;
    }

    public Builder srlgs(List<Long> srlgs) {
      this.srlgs = srlgs;
      return this;
    }

    public TeAttributes build() {
      return new TeAttributes(
          teMetric, delayUs, minDelayUs, maxDelayUs, jitterUs, lossPercent, adminGroups, srlgs);
    }
  }
}
