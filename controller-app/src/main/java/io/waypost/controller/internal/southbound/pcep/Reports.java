package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.controller.internal.southbound.pcep.objects.ReportReader;
import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.engine.topology.Addresses;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The PCRpts and PCErrs of one session, handed to the loop a socket read at a time. */
final class Reports {
  private final PccSession router;
  private final ReportReader reader;
  private final int maxLsps;
  private List<Report> batch = new ArrayList<>();
  private boolean synchronised;

  private final RefusedDelegations delegations;

  Reports(PccSession router, ReportReader reader, int maxLsps) {
    this.router = router;
    this.reader = reader;
    this.maxLsps = maxLsps;
    delegations = new RefusedDelegations(router.wire, router::send);
  }

  void received(List<Entry> entries, boolean active) {
    for (Entry entry : entries) {
      try {
        take(withRemovalFlag(entry), active);
      } catch (Unacceptable e) {
        router.wire.refuse(entry, e);
      }
      if (router.isClosed()) {
        return;
      }
    }
  }

  /**
   * RFC 8281 section 5.4 confirms a removal with the R flag of the SRP, and OpenDaylight sets no
   * other. A report of an error, or of an LSP that is still going down, confirms nothing.
   */
  private Entry withRemovalFlag(Entry entry) {
    Srp srp = entry.first(Srp.class);
    Lsp lsp = entry.get(Lsp.class);
    if (srp == null
        || !srp.is(Srp.REMOVE)
        || !router.sent.isOurs(srp.srpId())
        || lsp.state() == Lsp.State.GOING_DOWN
        || lsp.tlv(Tlv.LspErrorCode.class) != null) {
      return entry;
    }
    var removed = new Lsp(lsp.plspId(), lsp.flags() | Lsp.REMOVE, lsp.tlvs());
    return new Entry(
        entry.objects().stream()
            .map(
                o ->
                    o.body() instanceof Lsp
                        ? new PcepObject(removed, o.mandatory(), o.ignored())
                        : o)
            .toList());
  }

  private void take(Entry entry, boolean active) {
    Lsp lsp = entry.get(Lsp.class);
    if (!router.info().stateful()) {
      throw new Unacceptable(
          ErrorCode.REPORT_WITHOUT_CAPABILITY,
          "a report from a router whose Open was not stateful");
    } else if (lsp.plspId() == 0) {
      endOfSync(lsp);
      return;
    } else if (lsp.is(Lsp.P2MP)) {
      TreeReport tree = router.trees.read(entry, answeredSrpId(entry));
      if (tree != null) {
        flush();
        router.listener.reportedTree(router, tree);
      }
      return;
    }
    if (router.lsps.last(lsp.plspId()) == null
        && !lsp.is(Lsp.REMOVE)
        && router.lsps.size() >= maxLsps) {
      router.closeOverLimit("more than " + maxLsps + " LSPs");
      return;
    }
    boolean offered = lsp.is(Lsp.DELEGATE) && router.info().updates();
    Report report =
        reader.read(
            entry,
            answeredSrpId(entry),
            offered,
            objection -> router.wire.refuse(entry, objection));

    boolean refused = offered && !(active && isTaken(report));
    for (Report list : router.lists.split(entry, report)) {
      batch.add(refused ? list.withFlags(list.srpId(), false, list.removed()) : list);
    }
    if (refused && !report.removed()) {
      delegations.offered(report);
    } else {
      delegations.cancel(report.plspId());
    }
  }

  private boolean isTaken(Report report) {
    return router.listener.takesDelegation(router.info().address(), report.name());
  }

  private void endOfSync(Lsp lsp) {
    if (lsp.is(Lsp.SYNC)) {
      throw new Unacceptable(
          ErrorCode.REPORT_NOT_PROCESSED, "a report with PLSP-ID 0 and the S flag");
    } else if (!synchronised) {
      synchronised = true;
      flush();
      router.synchronised();
      delegations.synchronised();
    }
  }

  private long answeredSrpId(Entry entry) {
    Srp srp = entry.first(Srp.class);
    if (srp == null || !router.sent.isOurs(srp.srpId())) {
      return 0;
    }
    router.answered(srp.srpId());
    return srp.srpId();
  }

  void error(Message.PcErr message) {
    for (Entry entry : message.entries()) {
      List<ErrorCode> codes = entry.all(ErrorObject.class).stream().map(ErrorObject::code).toList();
      String words =
          codes.stream().limit(5).map(code -> "PCErr " + code).collect(Collectors.joining(", "));
      List<Long> srpIds = entry.all(Srp.class).stream().map(Srp::srpId).toList();
      if (srpIds.isEmpty() && !entry.has(Rp.class) && !codes.contains(ErrorCode.UNKNOWN_REQUEST)) {
        // FRR leaves the SRP out of some errors.
        srpIds =
            Stream.of(router.sent.onlyUnanswered(router.wire.nanoTime()))
                .filter(id -> id != 0)
                .toList();
      }
      router.wire.note(
          "received " + words + (srpIds.isEmpty() ? "" : " for SRP-ID " + srpIds.get(0)));
      InetAddress node =
          entry.all(ErrorObject.class).stream()
              .flatMap(error -> Stream.ofNullable(error.tlv(Tlv.RsvpError.class)))
              .flatMap(rsvp -> Stream.ofNullable(rsvp.node()))
              .findFirst()
              .orElse(null);
      for (long srpId : srpIds) {
        if (router.sent.isOurs(srpId)) {
          router.answered(srpId);
          refused(
              srpId,
              new Rejection(
                  kindOf(codes),
                  node == null ? words : words + " at " + Addresses.format(node),
                  node));
        }
      }
    }
  }

  private static Rejection.Kind kindOf(List<ErrorCode> codes) {
    if (codes.contains(ErrorCode.NAME_IN_USE)) {
      return Rejection.Kind.NAME_IN_USE;
    } else if (codes.contains(ErrorCode.NOT_INITIATED)) {
      return Rejection.Kind.NOT_INITIATED;
    }
    return codes.contains(ErrorCode.UNKNOWN_PLSP_ID)
        ? Rejection.Kind.UNKNOWN_LSP
        : Rejection.Kind.OTHER;
  }

  void refused(long srpId, Rejection rejection) {
    flush();
    router.lists.refused(srpId).forEach(each -> router.listener.refused(router, each, rejection));
  }

  /** FRR is never given a delegation back, so we offer it again in FRR's place. */
  void promoted() {
    delegations.promoted();
    if (router.pcc.frr()) {
      router
          .lsps
          .lastReports()
          .filter(Report::delegated)
          .filter(this::isTaken)
          .forEach(report -> batch.add(report.withFlags(0, true, false)));
    }
    flush();
  }

  void flush() {
    if (!batch.isEmpty()) {
      router.listener.reported(router, batch);
      batch = new ArrayList<>();
    }
  }
}
