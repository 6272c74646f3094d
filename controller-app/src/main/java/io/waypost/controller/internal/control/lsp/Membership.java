package io.waypost.controller.internal.control.lsp;

import io.waypost.engine.group.Diversity;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.Bounds;

/** An LSP's place in a group. Those with the same {@link #group} name belong together. */
public sealed interface Membership {
  String group();

  /**
   * The members keep apart.
   *
   * @param first this member goes before the others when not all can have a path
   * @param shortestFirst this member takes a best path of its own (RFC 8800's P flag)
   * @param allOrNone no member gets a path unless all do
   */
  record Diverse(
      String group, Separation separation, boolean first, boolean shortestFirst, boolean allOrNone)
      implements Membership {}

  /**
   * Each member follows, backwards, the links of one that goes the other way.
   *
   * @param required no path rather than one of its own
   */
  record CoRouted(String group, boolean required) implements Membership {}

  /** The members are parts of one demand: they may share links, and get paths all or none. */
  record Part(String group) implements Membership {}

  /** How the members of a group keep apart. */
  record Separation(
      Diversity diversity,
      boolean strict,
      boolean sharesBandwidth,
      GroupRequest.Minimize minimize,
      long maxDelayDifferenceUs) {
    public static Separation of(Diversity diversity, boolean strict, boolean sharesBandwidth) {
      return new Separation(
          diversity, strict, sharesBandwidth, GroupRequest.Minimize.TOTAL, Bounds.UNBOUNDED);
    }
  }
}
