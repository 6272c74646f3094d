package io.waypost.engine.topology;

/**
 * Which colours a link must and must not have (RFC 3209 section 4.7.4). An empty set asks nothing.
 */
public record Affinity(AdminGroups includeAny, AdminGroups includeAll, AdminGroups excludeAny) {
  public static final Affinity NONE =
      new Affinity(AdminGroups.NONE, AdminGroups.NONE, AdminGroups.NONE);

  /** Huawei's form: under the mask, one of the set bits is needed and the clear ones are barred. */
  public static Affinity ofMasked(int affinity, int mask) {
    return new Affinity(
        AdminGroups.ofMask(affinity & mask),
        AdminGroups.NONE,
        AdminGroups.ofMask(~affinity & mask));
  }

  public boolean isEmpty() {
    return includeAny.isEmpty() && includeAll.isEmpty() && excludeAny.isEmpty();
  }

  public boolean admits(AdminGroups groups) {
    return !groups.intersects(excludeAny)
        && groups.containsAll(includeAll)
        && (includeAny.isEmpty() || groups.intersects(includeAny));
  }
}
