package io.waypost.engine.repair;

/**
 * How the routers are set to repair.
 *
 * @param nodeProtection they try to avoid the next router, and settle for avoiding the link
 * @param srlgAware they refuse a next hop that shares an SRLG with the protected link
 * @param maxLabels how many labels a repair may add
 * @param algorithm 0, or the Flex-Algo whose traffic is repaired
 */
public record RepairPolicy(
    boolean nodeProtection, boolean srlgAware, int maxLabels, int algorithm) {
  public static final int MAX_LABELS = 10;
  public static final RepairPolicy DEFAULT = builder().build();

  public RepairPolicy {
    if (maxLabels < 0 || maxLabels > MAX_LABELS) {
      throw new IllegalArgumentException("maxLabels is 0 to " + MAX_LABELS + ", not " + maxLabels);
    }
    if (algorithm != 0 && (algorithm < 128 || algorithm > 255)) {
      throw new IllegalArgumentException("algorithm is 0, or 128 to 255, not " + algorithm);
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return new Builder()
        .nodeProtection(nodeProtection)
        .srlgAware(srlgAware)
        .maxLabels(maxLabels)
        .algorithm(algorithm);
  }

  /** Prefer it to the constructor, which grows when a field is added. */
  public static final class Builder {
    private boolean nodeProtection;
    private boolean srlgAware;
    private int maxLabels = 2;
    private int algorithm;

    private Builder() {}

    public Builder nodeProtection(boolean nodeProtection) {
      this.nodeProtection = nodeProtection;
      return this;
    }

    public Builder srlgAware(boolean srlgAware) {
      this.srlgAware = srlgAware;
      return this;
    }

    public Builder maxLabels(int maxLabels) {
      this.maxLabels = maxLabels;
      return this;
    }

    public Builder algorithm(int algorithm) {
      this.algorithm = algorithm;
      return this;
    }

    public RepairPolicy build() {
      return new RepairPolicy(nodeProtection, srlgAware, maxLabels, algorithm);
    }
  }
}
