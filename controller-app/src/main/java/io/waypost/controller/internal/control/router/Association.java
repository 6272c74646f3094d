package io.waypost.controller.internal.control.router;

import io.waypost.engine.group.Diversity;
import java.net.InetAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What ties an LSP to others or to a policy. */
public sealed interface Association {
  /** With its type, this names an association (RFC 8697 section 6.1.4). */
  record Id(int number, InetAddress source) {}

  /**
   * RFC 8800.
   *
   * @param achieved in an update or reply, the diversities that hold, for the status TLV
   */
  record Disjoint(
      Id id, Diversity diversity, boolean shortestFirst, boolean strict, Set<Diversity> achieved)
      implements Association {}

  /** The requests of one SVEC, under a number that is not in use on their session. */
  record Synchronised(long number, @Nullable Diversity diversity) implements Association {}

  /** The parts of one request, under a number that is not in use on their session. */
  record Part(long number) implements Association {}

  /**
   * One segment list of a candidate path, which is one LSP to its router; {@code index} counts from
   * 1.
   */
  record SegmentList(String candidate, int index) implements Association {}

  /** A working path and its standby (RFC 8745). */
  record Protected(Id id, boolean standby) implements Association {}

  /** The two directions of a bidirectional LSP (RFC 9059). */
  record Bidirectional(Id id, boolean coRouted, boolean reverse) implements Association {}

  /** A path profile, named by a policy association (RFC 9005) or Nokia's PATH-PROFILE object. */
  record Policy(long profile, @Nullable Long group) implements Association {}
}
