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
   * Each member takes the links of a member in the opposite direction.
   *
   * @param required no path rather than one that is not co-routed
   */
  record CoRouted(String group, boolean required) implements Membership {}

  /**
   * The members are one unit of placement: a router spreads one flow over them, so those that are
   * left would carry more than they reserve. They get paths all or none, and lose them together.
   *
   * @param joint they are searched at once, as the parts of a split are; else one after another, as
   *     the segment lists of a candidate path are
   */
  record Unit(String group, boolean joint) implements Membership {}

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
