package io.waypost.lab.internal;

import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a router obeys PCUpd and PCInitiate (RFC 8231 section 6.2, RFC 8281 section 5). */
final class PceRequests {
  private static final int MAX_FAULTS_KEPT = 100;
  private static final ErrorCode INSTANTIATION_SIGNALLING_ERROR = new ErrorCode(24, 3);

  private final HeadEnd router;
  private final List<String> faults = new ArrayList<>(0);
  private Mishap mishap = Mishap.IGNORED;
  private int mishapsLeft;

  PceRequests(HeadEnd router) {
    this.router = router;
  }

  void arrange(Mishap next, int count) {
    mishap = next;
    mishapsLeft = count;
  }

  List<String> faults() {
    return List.copyOf(faults);
  }

  void take(Uplink from, Message message, Entry entry) {
    if (message instanceof Message.PcErr) {
      entry.all(ErrorObject.class).forEach(error -> note("the controller sent " + error.code()));
    } else if (entry.has(Srp.class) && entry.has(Lsp.class) && entry.get(Lsp.class).is(Lsp.P2MP)) {
      router.trees.take(from, message, entry);
    } else if (message instanceof Message.PcUpd) {
      update(from, entry);
    } else if (message instanceof Message.PcInitiate) {
      if (entry.get(Srp.class).is(Srp.REMOVE)) {
        remove(from, entry);
      } else if (entry.get(Lsp.class).plspId() != 0) {
        adopt(from, entry);
      } else {
        create(from, entry);
      }
    }
  }

  private void update(Uplink from, Entry entry) {
    HeldLsp lsp = target(from, entry);
    if (lsp == null) {
      return;
    }
    Route.Ero route = entry.get(Route.Ero.class);
    if (!entry.get(Lsp.class).is(Lsp.DELEGATE)) {
      lsp.returned |= router.isInCharge(from);
      router.report(lsp, from, srpId(entry));
    } else if (!router.isDelegated(lsp, from)) {
      refuse(from, entry, ErrorCode.NOT_DELEGATED, lsp.name + " was updated but is not delegated");
    } else if (isAccepted(from, entry, route, lsp)) {
      boolean byIgp =
          route.hops().isEmpty() && router.vendor().takesEmptyEroForIgpPath(lsp.setupType);
      router.move(lsp, byIgp ? router.igpRoute(lsp) : route, entry, from);
    }
  }

  private void create(Uplink from, Entry entry) {
    String name = entry.get(Lsp.class).name();
    Route.Ero route = entry.first(Route.Ero.class);
    if (name == null) {
      refuse(from, entry, ErrorCode.NAME_MISSING, "an LSP was initiated without a name");
    } else if (route == null) {
      refuse(from, entry, ErrorCode.ERO_MISSING, name + " was initiated without an ERO");
    } else if (!entry.has(EndPoints.class)) {
      refuse(from, entry, ErrorCode.END_POINTS_MISSING, name + " was initiated without end points");
    } else if (router.named(name) != null) {
      refuse(from, entry, ErrorCode.NAME_IN_USE, name + " was initiated twice");
    } else if (!router.vendor().takesInitiated(entry.get(Srp.class).setupType())) {
      from.send(List.of(Message.PcErr.about(entry, ErrorCode.UNACCEPTABLE_INSTANTIATION)));
    } else if (isAccepted(from, entry, route, null)) {
      HeldLsp lsp = router.add(id -> HeldLsp.initiated(router, id, name, entry));
      lsp.route = route;
      lsp.up = !route.hops().isEmpty();
      router.report(lsp, from, srpId(entry));
    }
  }

  private void adopt(Uplink from, Entry entry) {
    HeldLsp lsp = target(from, entry);
    if (lsp != null && lsp.configured != null) {
      refuse(from, entry, ErrorCode.NOT_INITIATED, lsp.name + " was claimed but is configured");
    } else if (lsp != null) {
      lsp.delegable = true;
      lsp.returned = false;
      router.report(lsp, from, srpId(entry));
    }
  }

  private void remove(Uplink from, Entry entry) {
    if (entry.get(Lsp.class).plspId() == 0) {
      note("all initiated LSPs were removed at once");
      for (HeldLsp lsp : router.all()) {
        if (lsp.configured == null && router.isDelegated(lsp, from)) {
          router.remove(lsp, from, srpId(entry));
        }
      }
      return;
    }
    HeldLsp lsp = target(from, entry);
    if (lsp == null) {
      return;
    }
    if (lsp.configured != null) {
      refuse(from, entry, ErrorCode.NOT_INITIATED, lsp.name + " was removed but is configured");
    } else if (!router.isDelegated(lsp, from)) {
      refuse(from, entry, ErrorCode.NOT_DELEGATED, lsp.name + " was removed but is not delegated");
    } else if (isAccepted(from, entry, Routes.NONE, null)) {
      router.remove(lsp, from, srpId(entry));
    }
  }

  /** Answers the update itself where it is not. */
  boolean isAccepted(Uplink from, Entry entry, Route.Ero route, @Nullable HeldLsp updated) {
    if (Routes.labels(route).size() > router.maxSidDepth()) {
      refuse(from, entry, ErrorCode.TOO_MANY_SEGMENTS, "a label stack is deeper than the MSD");
      return false;
    } else if (!router.vendor().knowsDelayMetric()
        && entry.all(Metric.class).stream().anyMatch(ReportLayout::isDelay)) {
      refuse(from, entry, ErrorCode.UNSUPPORTED_PERFORMANCE_CONSTRAINT, "a delay metric was sent");
      return false;
    }
    Mishap what = mishap;
    if (mishapsLeft > 0) {
      mishapsLeft--;
    } else if (entry.get(Srp.class).setupType() == Tlv.SetupType.RSVP_TE
        && !route.hops().isEmpty()
        && !router.canFollow(route)) {
      what = Mishap.SIGNALLING_FAILS;
    } else {
      return true;
    }
    if (what == Mishap.REJECTED) {
      from.send(List.of(Message.PcErr.about(entry, ErrorCode.UNACCEPTABLE_INSTANTIATION)));
    } else if (what == Mishap.SIGNALLING_FAILS) {
      var failed = new Tlv.LspErrorCode(Tlv.LspErrorCode.SIGNALLING_FAILED);
      from.send(
          List.of(
              updated == null
                  ? Message.PcErr.about(entry, INSTANTIATION_SIGNALLING_ERROR)
                  : updated.report(srpId(entry), Lsp.DELEGATE, failed)));
    }
    return false;
  }

  private @Nullable HeldLsp target(Uplink from, Entry entry) {
    int plspId = entry.get(Lsp.class).plspId();
    HeldLsp lsp = router.withId(plspId);
    if (lsp == null) {
      refuse(
          from, entry, ErrorCode.UNKNOWN_PLSP_ID, "an update named the unknown PLSP-ID " + plspId);
    }
    return lsp;
  }

  void refuse(Uplink from, Entry entry, ErrorCode code, String fault) {
    note(fault);
    from.send(List.of(Message.PcErr.about(entry, code)));
  }

  private void note(String fault) {
    if (faults.size() < MAX_FAULTS_KEPT) {
      faults.add(fault);
    }
  }

  private static long srpId(Entry entry) {
    return entry.get(Srp.class).srpId();
  }
}
