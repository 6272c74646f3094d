package io.waypost.controller.internal.southbound.pcep.objects;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.PathAttributes;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route.Ero;
import io.waypost.pcep.Tlv;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One segment list of a reported candidate path (draft-ietf-pce-multipath). */
public record ReportedList(Route route, long weight, boolean down) {
  /** As many as Junos takes. */
  public static final int MAX_LISTS = 128;

  /** A PLSP-ID has 20 bits; the loop knows a list by its index above them. */
  private static final int INDEX_SHIFT = 20;

  private static final int TUNNEL_ID_BITS = 16;

  /** The O field of a PATH-ATTRIB, where 0 is down as in the LSP object. */
  private static final int STATE = 0x7;

  public static int plspIdOf(int member) {
    return member & ((1 << INDEX_SHIFT) - 1);
  }

  public static int indexOf(int member) {
    return (member >> INDEX_SHIFT) + 1;
  }

  /**
   * The forward lists of a report, by index from 1. Path IDs serve as indexes where they can, since
   * we give ours that way. Throws {@link Unacceptable}.
   */
  public static SortedMap<Integer, ReportedList> of(Entry entry, Report whole) {
    var ids = new ArrayList<Long>();
    var lists = new ArrayList<ReportedList>();
    // A router that sets the field on no list does not use it.
    boolean hasStates =
        entry.all(PathAttributes.class).stream().anyMatch(each -> (each.flags() & STATE) != 0);
    PathAttributes attributes = null;
    for (PcepObject object : entry.objects()) {
      if (object.body() instanceof Ero ero
          && attributes != null
          && (attributes.flags() & PathAttributes.REVERSE) == 0) {
        var weight = attributes.tlv(Tlv.MultipathWeight.class);
        ids.add(attributes.pathId());
        lists.add(
            new ReportedList(
                RouteReader.read(ero),
                weight == null ? 1 : weight.weight(),
                hasStates && (attributes.flags() & STATE) == 0));
      }
      attributes = object.body() instanceof PathAttributes next ? next : null;
    }
    if (lists.size() > MAX_LISTS) {
      throw new Unacceptable(
          ErrorCode.REPORT_NOT_PROCESSED, "more than " + MAX_LISTS + " segment lists");
    }
    boolean byId =
        (whole.created() || lists.size() > 1)
            && ids.stream().filter(id -> id >= 1 && id <= MAX_LISTS).distinct().count()
                == ids.size();
    var byIndex = new TreeMap<Integer, ReportedList>();
    for (int i = 0; i < lists.size(); i++) {
      byIndex.put(byId ? ids.get(i).intValue() : i + 1, lists.get(i));
    }
    return byIndex.isEmpty()
        ? new TreeMap<>(Map.of(1, new ReportedList(whole.intended(), 1, false)))
        : byIndex;
  }

  /** This list as an LSP of its own, with its part of the candidate path's bandwidth. */
  public Report asLsp(Report whole, int index, Collection<ReportedList> all) {
    String name = requireNonNullElse(whole.name(), "#" + whole.plspId());
    double total = all.stream().mapToDouble(list -> (double) list.weight).sum();
    double share = total == 0 ? 1.0 / all.size() : (double) weight / total;
    Report.Identifiers ends = whole.identifiers();
    PolicyAttributes policy = whole.policy();
    boolean several = all.size() > 1;
    // The lists of a policy's candidate paths share bandwidth by position, and never with each
    // other.
    return new Report(
        0,
        whole.plspId() | (index - 1) << INDEX_SHIFT,
        index == 1 ? name : name + "." + index,
        ends == null
            ? null
            : new Report.Identifiers(
                ends.source(),
                ends.destination(),
                ends.tunnelId() == 0 ? 0 : ends.tunnelId() | (index - 1) << TUNNEL_ID_BITS,
                ends.instance()),
        whole.type(),
        whole.delegated(),
        whole.created(),
        false,
        whole.adminUp() || !whole.isShut(),
        (down || route.isEmpty()) && several ? Report.State.DOWN : whole.state(),
        route,
        several ? Route.NONE : whole.actual(),
        whole.localRepair(),
        partOf(whole.signalledBps(), share),
        whole.constraints().withBandwidth(partOf(whole.constraints().bandwidthBps(), share)),
        several
            ? Stream.concat(
                    whole.associations().stream(),
                    Stream.of(new Association.SegmentList(name, index)))
                .toList()
            : whole.associations(),
        new PolicyAttributes(
            policy.color(), policy.preference(), policy.bindingSid(), weight, policy.delivery()),
        whole.error());
  }

  private static long partOf(long bps, double share) {
    return bps == Constraints.NOT_GIVEN ? bps : Math.round((double) bps * share);
  }
}
