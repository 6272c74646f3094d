package io.waypost.lab.internal;

import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Route;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a router obeys PCUpd and PCInitiate (RFC 8231 section 6.2, RFC 8281 section 5). */
final class Orders {
  private static final int MAX_FAULTS_KEPT = 100;
  private static final ErrorCode INSTANTIATION_SIGNALLING_ERROR = new ErrorCode(24, 3);

  private final HeadEnd router;
  private final List<String> faults = new ArrayList<>(0);
  private Mishap mishap = Mishap.IGNORED;
  private int mishapsLeft;

  Orders(HeadEnd router) {
    this.router = router;
  }

  void arrange(Mishap next, int count) {
    mishap = next;
    mishapsLeft = count;
  }

  List<String> faults() {
    return List.copyOf(faults);
  }

  void take(Uplink from, Message message, Entry order) {
    if (message instanceof Message.PcErr) {
      order.all(ErrorObject.class).forEach(error -> note("the controller sent " + error.code()));
    } else if (order.has(Srp.class) && order.has(Lsp.class) && order.get(Lsp.class).is(Lsp.P2MP)) {
      router.trees.take(from, message, order);
    } else if (message instanceof Message.PcUpd) {
      update(from, order);
    } else if (message instanceof Message.PcInitiate) {
      if (order.get(Srp.class).is(Srp.REMOVE)) {
        remove(from, order);
      } else if (order.get(Lsp.class).plspId() != 0) {
        adopt(from, order);
      } else {
        create(from, order);
      }
    }
  }

  private void update(Uplink from, Entry order) {
    HeldLsp lsp = target(from, order);
    if (lsp == null) {
      return;
    }
    Route.Ero route = order.get(Route.Ero.class);
    if (!order.get(Lsp.class).is(Lsp.DELEGATE)) {
      lsp.returned |= router.isInCharge(from);
      router.report(lsp, from, srpId(order));
    } else if (!router.isDelegated(lsp, from)) {
      refuse(from, order, ErrorCode.NOT_DELEGATED, lsp.name + " was updated but is not delegated");
    } else if (isAccepted(from, order, route, lsp)) {
      router.move(lsp, route, order, from);
    }
  }

  private void create(Uplink from, Entry order) {
    String name = order.get(Lsp.class).name();
    Route.Ero route = order.first(Route.Ero.class);
    if (name == null) {
      refuse(from, order, ErrorCode.NAME_MISSING, "an LSP was initiated without a name");
    } else if (route == null) {
      refuse(from, order, ErrorCode.ERO_MISSING, name + " was initiated without an ERO");
    } else if (!order.has(EndPoints.class)) {
      refuse(from, order, ErrorCode.END_POINTS_MISSING, name + " was initiated without end points");
    } else if (router.named(name) != null) {
      refuse(from, order, ErrorCode.NAME_IN_USE, name + " was initiated twice");
    } else if (isAccepted(from, order, route, null)) {
      HeldLsp lsp = router.add(id -> HeldLsp.initiated(id, name, order));
      lsp.route = route;
      lsp.up = !route.hops().isEmpty();
      router.report(lsp, from, srpId(order));
    }
  }

  private void adopt(Uplink from, Entry order) {
    HeldLsp lsp = target(from, order);
    if (lsp != null && lsp.configured != null) {
      refuse(from, order, ErrorCode.NOT_INITIATED, lsp.name + " was claimed but is configured");
    } else if (lsp != null) {
      lsp.delegable = true;
      lsp.returned = false;
      router.report(lsp, from, srpId(order));
    }
  }

  private void remove(Uplink from, Entry order) {
    if (order.get(Lsp.class).plspId() == 0) {
      note("all initiated LSPs were removed at once");
      for (HeldLsp lsp : router.all()) {
        if (lsp.configured == null && router.isDelegated(lsp, from)) {
          router.remove(lsp, from, srpId(order));
        }
      }
      return;
    }
    HeldLsp lsp = target(from, order);
    if (lsp == null) {
      return;
    }
    if (lsp.configured != null) {
      refuse(from, order, ErrorCode.NOT_INITIATED, lsp.name + " was removed but is configured");
    } else if (!router.isDelegated(lsp, from)) {
      refuse(from, order, ErrorCode.NOT_DELEGATED, lsp.name + " was removed but is not delegated");
    } else if (isAccepted(from, order, Routes.NONE, null)) {
      router.remove(lsp, from, srpId(order));
    }
  }

  /** Answers the order itself where it is not. */
  boolean isAccepted(Uplink from, Entry order, Route.Ero route, @Nullable HeldLsp updated) {
    if (Routes.labels(route).size() > router.maxSidDepth()) {
      refuse(from, order, ErrorCode.TOO_MANY_SEGMENTS, "a label stack is deeper than the MSD");
      return false;
    }
    Mishap what = mishap;
    if (mishapsLeft > 0) {
      mishapsLeft--;
    } else if (order.get(Srp.class).setupType() == Tlv.SetupType.RSVP_TE
        && !route.hops().isEmpty()
        && !router.canFollow(route)) {
      what = Mishap.SIGNALLING_FAILS;
    } else {
      return true;
    }
    if (what == Mishap.REJECTED) {
      from.send(List.of(Message.PcErr.about(order, ErrorCode.UNACCEPTABLE_INSTANTIATION)));
    } else if (what == Mishap.SIGNALLING_FAILS) {
      var failed = new Tlv.LspErrorCode(Tlv.LspErrorCode.SIGNALLING_FAILED);
      from.send(
          List.of(
              updated == null
                  ? Message.PcErr.about(order, INSTANTIATION_SIGNALLING_ERROR)
                  : updated.report(srpId(order), Lsp.DELEGATE, failed)));
    }
    return false;
  }

  private @Nullable HeldLsp target(Uplink from, Entry order) {
    int plspId = order.get(Lsp.class).plspId();
    HeldLsp lsp = router.withId(plspId);
    if (lsp == null) {
      refuse(
          from, order, ErrorCode.UNKNOWN_PLSP_ID, "an order named the unknown PLSP-ID " + plspId);
    }
    return lsp;
  }

  void refuse(Uplink from, Entry order, ErrorCode code, String fault) {
    note(fault);
    from.send(List.of(Message.PcErr.about(order, code)));
  }

  private void note(String fault) {
    if (faults.size() < MAX_FAULTS_KEPT) {
      faults.add(fault);
    }
  }

  private static long srpId(Entry order) {
    return order.get(Srp.class).srpId();
  }
}
