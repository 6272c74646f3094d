package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.Situation;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.topology.Topology;

/** The network as a new LSP would find it: what is booked is taken, what is closed is barred. */
public record Headroom(Situation situation, Overlay overlay) {
  /** It waits for the loop to catch up, so it sees every write that has been answered. */
  public static Headroom of(ControlLoop loop) {
    Situation situation = ControlLoop.await(loop.call(loop.parts().network::situation));
    return new Headroom(
        situation, situation.restrict(loop.parts().ledger.freeIn(situation.topology())));
  }

  public Topology topology() {
    return situation.topology();
  }
}
