package io.waypost.engine.topology;

/** One range of an SRGB or SRLB. */
public record LabelRange(int start, int size) {
  /** The highest MPLS label. */
  public static final int MAX_LABEL = 0xfffff;

  public LabelRange {
    if (start < 0 || size < 1 || (long) start + size - 1 > MAX_LABEL) {
      throw new IllegalArgumentException(
          size + " labels from " + start + " are not a range within 0 to " + MAX_LABEL);
    }
  }

  public boolean contains(int label) {
    return label >= start && label - start < size;
  }
}
