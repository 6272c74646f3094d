package io.waypost.engine.topology;

import org.jspecify.annotations.Nullable;

/**
 * A local label that sends a packet over a link.
 *
 * @param isProtected the B flag: the router may repair it locally
 * @param set the S or G flag: the label is shared by every link of the router that lists it
 * @param lanNeighbor on a link to a pseudonode, the name of the router that the label leads to
 */
public record AdjacencySid(
    int label,
    boolean isProtected,
    boolean set,
    AddressFamily family,
    @Nullable String lanNeighbor) {
  public AdjacencySid {
    if (label < 0 || label > LabelRange.MAX_LABEL) {
      throw new IllegalArgumentException(
          "a label is 0 to " + LabelRange.MAX_LABEL + ", not " + label);
    }
  }

  /** An unprotected IPv4 SID of one point-to-point link. */
  public static AdjacencySid of(int label) {
    return new AdjacencySid(label, false, false, AddressFamily.IPV4, null);
  }
}
