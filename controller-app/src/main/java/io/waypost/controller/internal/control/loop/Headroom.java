package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.topology.Topology;

/** The network as a new LSP would find it: what is booked is taken, what is closed is barred. */
public record Headroom(TedView ted, Overlay overlay) {
  /** It waits for the loop to catch up, so it sees every write that has been answered. */
  public static Headroom of(ControlLoop loop) {
    return ControlLoop.await(
        loop.call(
            context ->
                new Headroom(
                    context.network().ted(),
                    context
                        .network()
                        .ted()
                        .restrict(context.ledger().freeIn(context.network().topology())))));
  }

  public Topology topology() {
    return ted.topology();
  }
}
