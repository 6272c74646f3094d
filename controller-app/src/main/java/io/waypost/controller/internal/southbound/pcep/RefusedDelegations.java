package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.timing.Backoff;
import io.waypost.engine.path.PathType;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Returns the delegations that a standby controller is offered. One that is offered again waits.
 */
final class RefusedDelegations {
  private static final long FIRST_SRP_ID = 0xffff0000L;
  private static final long LAST_SRP_ID = 0xfffffffeL;

  private final Wire wire;
  private final Consumer<PceMessage> send;
  private final Map<Integer, PathType> waiting = new LinkedHashMap<>();
  private final BitSet returned = new BitSet();
  private long srpId = FIRST_SRP_ID;
  private boolean synchronised;
  private boolean scheduled;
  private int repeats;

  RefusedDelegations(Wire wire, Consumer<PceMessage> send) {
    this.wire = wire;
    this.send = send;
  }

  void offered(Report report) {
    if (synchronised && !returned.get(report.plspId())) {
      giveBack(report.plspId(), report.type());
      return;
    }
    waiting.put(report.plspId(), report.type());
    if (synchronised && !scheduled) {
      scheduled = true;
      var unused =
          wire.schedule(
              Backoff.RETRY.after(++repeats),
              () -> {
                scheduled = false;
                giveBackAll();
              });
    }
  }

  void cancel(int plspId) {
    if (!waiting.isEmpty()) {
      waiting.remove(plspId);
    }
  }

  /** No update may be sent before. */
  void synchronised() {
    synchronised = true;
    giveBackAll();
  }

  /**
   * The loop has been told that these are not delegated. Returning them has the router delegate
   * anew.
   */
  void promoted() {
    if (synchronised) {
      giveBackAll();
    }
    returned.clear();
    repeats = 0;
  }

  private void giveBackAll() {
    waiting.forEach(this::giveBack);
    waiting.clear();
  }

  private void giveBack(int plspId, PathType type) {
    returned.set(plspId);
    srpId = srpId == LAST_SRP_ID ? FIRST_SRP_ID : srpId + 1;
    send.accept(new PceMessage.ReturnDelegation(srpId, plspId, type));
  }
}
