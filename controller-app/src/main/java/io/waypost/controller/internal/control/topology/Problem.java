package io.waypost.controller.internal.control.topology;

import java.util.Comparator;
import java.util.List;

/** Something in the topology that an engineer would want to fix. */
public record Problem(Kind kind, String message, List<String> nodes, List<String> links) {
  /** What is wrong, roughly from the most harmful to the least. */
  public enum Kind {
    UNUSABLE_FILE,
    DUPLICATE_ROUTER_ID,
    DUPLICATE_NAME,
    DUPLICATE_ADDRESS,
    SID_CLASH,
    SID_OUTSIDE_SRGB,
    SRGB_MISMATCH,
    LABEL_CLASH,
    ONE_WAY_LINK,
    ISOLATED_NODE,
    MISSING_IGP_METRIC,
    MISSING_ROUTER_ID,
    MISSING_SRGB,
    MISSING_NODE_SID,
    MISSING_ADJACENCY_SID,
    MISSING_BANDWIDTH,
    MISSING_DELAY,
    UNUSED_OVERRIDE
  }

  static final Comparator<Problem> ORDER =
      Comparator.comparing(Problem::kind).thenComparing(Problem::message);

  /** Text that sorts as {@link #ORDER} does, for paging. */
  @SuppressWarnings("EnumOrdinal") // It lasts only from one page to the next.
  public String sortKey() {
    return (char) ('A' + kind.ordinal()) + message;
  }

  public static Problem ofNode(Kind kind, String node, String message) {
    return new Problem(kind, message, List.of(node), List.of());
  }

  public static Problem ofLink(Kind kind, String link, String message) {
    return new Problem(kind, message, List.of(), List.of(link));
  }
}
