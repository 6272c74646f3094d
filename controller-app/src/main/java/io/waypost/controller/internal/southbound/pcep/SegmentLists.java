package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.southbound.pcep.objects.ReportedList;
import io.waypost.controller.internal.southbound.pcep.objects.RouteWriter;
import io.waypost.controller.internal.southbound.pcep.objects.Unsendable;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Message;
import io.waypost.pcep.PathAttributes;
import io.waypost.pcep.Route;
import io.waypost.pcep.Tlv;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Candidate paths of several segment lists (draft-ietf-pce-multipath). The router has one LSP for
 * each, and the loop one for each list. So a report is taken apart, and the loop's messages about
 * one candidate path are gathered into one.
 */
final class SegmentLists {
  /** The loop sends the messages of a unit in one turn. */
  private static final Duration GATHERING = Duration.ofMillis(20);

  private static final int MAX_UNANSWERED = 8;

  private record Outgoing(Route.Ero ero, long weight, long bps) {}

  private static final class Candidate {
    final String name;

    /** 0 until the router has reported it. */
    int plspId;

    SortedMap<Integer, Report> reported = new TreeMap<>();

    /** The lists of weight 0, which the loop knows as 1. */
    final BitSet drained = new BitSet();

    /** What the last message held, until that is answered. */
    @Nullable SortedMap<Integer, Outgoing> unanswered;

    final SortedMap<Integer, PceMessage.Numbered> due = new TreeMap<>();

    /** For each message on the wire, the loop's SRP-IDs by list. The newest is last. */
    final NavigableMap<Long, Map<Integer, Long>> srpIds = new TreeMap<>();

    boolean scheduled;

    Candidate(String name) {
      this.name = name;
    }

    boolean isBeingCreated() {
      return plspId == 0 && unanswered != null;
    }

    long weightOf(int index, PolicyAttributes policy) {
      return drained.get(index) && policy.weight() == 1 ? 0 : policy.weight();
    }
  }

  private final PccSession router;
  private final Map<String, Candidate> byName = new HashMap<>();
  private final Map<Integer, Candidate> byPlspId = new HashMap<>();
  private final Map<Long, Candidate> bySrpId = new HashMap<>();

  SegmentLists(PccSession router) {
    this.router = router;
  }

  /** A report as the loop gets it: one for each list that the LSP has, or has just lost. */
  List<Report> split(Entry entry, Report whole) {
    Candidate candidate =
        byName.isEmpty() ? null : byPlspId.getOrDefault(whole.plspId(), byName.get(whole.name()));
    if (candidate == null && (whole.removed() || !entry.has(PathAttributes.class))) {
      return List.of(whole);
    } else if (candidate == null || (candidate.plspId != 0 && candidate.plspId != whole.plspId())) {
      candidate = new Candidate(String.valueOf(whole.name()));
    }
    Map<Integer, Long> srpIds = candidate.srpIds.getOrDefault(whole.srpId(), Map.of());
    var reports = new ArrayList<Report>();
    SortedMap<Integer, Report> before = candidate.reported;
    if (whole.removed()) {
      before.forEach(
          (index, list) ->
              reports.add(
                  list.ended(srpIds.getOrDefault(index, 0L), whole.instance(), whole.error())));
      if (router.lsps.last(whole.plspId()) == null) {
        byPlspId.remove(whole.plspId());
        candidate.plspId = 0;
        candidate.reported = new TreeMap<>();
      }
      // The end of an old instance says nothing of a message that has been sent since.
      if (candidate.plspId == 0 || whole.srpId() != 0) {
        answered(candidate, whole.srpId());
      }
      return reports.isEmpty() ? List.of(whole) : reports;
    }
    track(candidate, whole, ReportedList.of(entry, whole));
    candidate.reported.forEach(
        (index, list) ->
            reports.add(list.withFlags(srpIds.getOrDefault(index, 0L), list.delegated(), false)));
    for (var list : before.entrySet()) {
      if (!candidate.reported.containsKey(list.getKey())) {
        reports.add(list.getValue().ended(srpIds.getOrDefault(list.getKey(), 0L), 0, null));
      }
    }
    answered(candidate, whole.srpId());
    return reports;
  }

  private void track(Candidate candidate, Report whole, SortedMap<Integer, ReportedList> lists) {
    candidate.plspId = whole.plspId();
    candidate.reported = new TreeMap<>();
    lists.forEach(
        (index, list) -> candidate.reported.put(index, list.asLsp(whole, index, lists.values())));
    candidate.drained.clear();
    lists.forEach(
        (index, list) -> candidate.drained.set(index, list.weight() == 0 && !whole.created()));
    byPlspId.put(candidate.plspId, candidate);
    byName.putIfAbsent(candidate.name, candidate);
  }

  /** The loop's SRP-IDs for a message that has failed. */
  Collection<Long> refused(long srpId) {
    Candidate candidate = bySrpId.get(srpId);
    if (candidate == null) {
      return List.of(srpId);
    }
    Collection<Long> ids = requireNonNull(candidate.srpIds.get(srpId)).values();
    answered(candidate, srpId);
    return ids;
  }

  /** An answer without an SRP-ID settles the last message too. */
  private void answered(Candidate candidate, long srpId) {
    if (srpId == 0 || candidate.srpIds.higherKey(srpId) == null) {
      candidate.unanswered = null;
    }
    if (!candidate.due.isEmpty()) {
      schedule(candidate);
    } else if (candidate.plspId == 0 && candidate.unanswered == null) {
      byName.remove(candidate.name, candidate);
      candidate.srpIds.keySet().forEach(bySrpId::remove);
    }
  }

  /** Takes a message that is about one list of a candidate path; false for any other. */
  boolean gather(PceMessage.Numbered message) {
    Association.SegmentList list = router.info().maxLists() > 1 ? listOf(message.signal()) : null;
    Candidate candidate =
        message.plspId() != 0
            ? byPlspId.get(ReportedList.plspIdOf(message.plspId()))
            : list == null ? null : named(list);
    if (candidate == null) {
      return false;
    }
    int index =
        message.plspId() != 0
            ? ReportedList.indexOf(message.plspId())
            : requireNonNull(list).index();
    boolean waited = candidate.due.put(index, message) != null;
    if (candidate.isBeingCreated()
        && (waited || requireNonNull(candidate.unanswered).containsKey(index))) {
      candidate.unanswered = null; // The loop has timed out, and may now want other lists.
    }
    schedule(candidate);
    return true;
  }

  /** A delegation is the whole LSP's, so it is returned with one list only. */
  boolean standsForItsLsp(int member) {
    Candidate candidate = byPlspId.get(ReportedList.plspIdOf(member));
    return candidate == null || ReportedList.indexOf(member) <= candidate.reported.firstKey();
  }

  private static Association.@Nullable SegmentList listOf(PceMessage.@Nullable Signal signal) {
    return signal == null
        ? null
        : signal.associations().stream()
            .filter(Association.SegmentList.class::isInstance)
            .map(Association.SegmentList.class::cast)
            .findFirst()
            .orElse(null);
  }

  /** A further list may be for a candidate path that has so far been a plain LSP. */
  private Candidate named(Association.SegmentList list) {
    Candidate candidate = byName.computeIfAbsent(list.candidate(), Candidate::new);
    if (candidate.plspId == 0 && list.index() > 1 && candidate.due.isEmpty()) {
      router
          .lsps
          .lastReports()
          .filter(whole -> candidate.name.equals(whole.name()))
          .findFirst()
          .ifPresent(whole -> track(candidate, whole, ReportedList.of(Entry.of(), whole)));
    }
    return candidate;
  }

  private void schedule(Candidate candidate) {
    if (!candidate.scheduled) {
      candidate.scheduled = true;
      var unused = router.wire.schedule(GATHERING, () -> send(candidate));
    }
  }

  private void send(Candidate candidate) {
    candidate.scheduled = false;
    // Until its creation is answered or tried again, we have no PLSP-ID for more lists.
    if (candidate.due.isEmpty() || candidate.isBeingCreated()) {
      return;
    }
    var due = new TreeMap<>(candidate.due);
    candidate.due.clear();
    var srpIds = new HashMap<Integer, Long>();
    due.forEach((index, message) -> srpIds.put(index, message.srpId()));
    long srpId = Collections.max(srpIds.values());
    candidate.srpIds.put(srpId, srpIds);
    bySrpId.put(srpId, candidate);
    if (candidate.srpIds.size() > MAX_UNANSWERED) {
      bySrpId.remove(candidate.srpIds.pollFirstEntry().getKey());
    }
    router.sendNow(srpId, candidate.name, () -> write(candidate, srpId, due));
  }

  private Message write(
      Candidate candidate, long srpId, SortedMap<Integer, PceMessage.Numbered> due) {
    Report whole = router.lsps.last(candidate.plspId);
    if (whole != null && due.values().stream().allMatch(PceMessage.Adopt.class::isInstance)) {
      return router.updates.adopt(new PceMessage.Adopt(srpId, candidate.plspId, whole.type()));
    }
    var lists = new TreeMap<Integer, Outgoing>();
    if (candidate.unanswered != null) {
      lists.putAll(candidate.unanswered);
    } else {
      candidate.reported.forEach(
          (index, list) ->
              lists.put(
                  index,
                  new Outgoing(
                      RouteWriter.write(list.intended()),
                      candidate.weightOf(index, list.policy()),
                      list.constraints().bandwidthBps())));
    }
    PceMessage.Signal signal =
        whole == null
            ? null
            : new PceMessage.Signal(
                whole.type(),
                null,
                Topology.EMPTY,
                whole.constraints(),
                List.of(),
                PolicyAttributes.NONE,
                null);
    for (var each : due.entrySet()) {
      PceMessage.Signal own = each.getValue().signal();
      if (own != null) {
        signal = own;
        lists.put(
            each.getKey(),
            new Outgoing(
                router.updates.route(own),
                candidate.weightOf(each.getKey(), own.policy()),
                own.constraints().bandwidthBps()));
      } else if (each.getValue() instanceof PceMessage.Remove) {
        lists.remove(each.getKey());
      }
    }
    candidate.unanswered = lists;
    if (whole != null && lists.isEmpty()) {
      return router.updates.remove(new PceMessage.Remove(srpId, candidate.plspId, whole.type()));
    } else if (whole != null) {
      return router.updates.update(
          new PceMessage.Update(srpId, candidate.plspId, withTotal(requireNonNull(signal), lists)),
          routes(lists));
    } else if (due.get(due.firstKey()) instanceof PceMessage.Create first) {
      return router.updates.create(
          new PceMessage.Create(
              srpId,
              candidate.name,
              first.source(),
              first.destination(),
              withTotal(first.signal(), lists)),
          routes(lists));
    }
    throw new Unsendable(Rejection.Kind.UNKNOWN_LSP, "the router no longer has " + candidate.name);
  }

  private static PceMessage.Signal withTotal(
      PceMessage.Signal signal, Map<Integer, Outgoing> lists) {
    long bps =
        lists.values().stream()
            .mapToLong(Outgoing::bps)
            .filter(each -> each != Constraints.NOT_GIVEN)
            .reduce(Long::sum)
            .orElse(Constraints.NOT_GIVEN);
    return new PceMessage.Signal(
        signal.type(),
        signal.path(),
        signal.topology(),
        signal.constraints().withBandwidth(bps),
        signal.associations(),
        signal.policy(),
        signal.unbind());
  }

  private List<Body> routes(SortedMap<Integer, Outgoing> lists) {
    if (lists.keySet().equals(Set.of(1))) {
      return List.of(requireNonNull(lists.get(1)).ero);
    }
    boolean weighted = lists.values().stream().map(Outgoing::weight).distinct().count() > 1;
    if (weighted && !router.pcc.weights() && router.info().maxLists() > 1) {
      throw new Unsendable("the router's Open does not offer weights for segment lists");
    }
    var bodies = new ArrayList<Body>();
    lists.forEach(
        (index, list) -> {
          bodies.add(
              new PathAttributes(
                  0,
                  index,
                  weighted || router.pcc.weights()
                      ? List.of(new Tlv.MultipathWeight(list.weight))
                      : List.of()));
          bodies.add(list.ero);
        });
    return bodies;
  }
}
