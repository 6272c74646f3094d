package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.topology.Topology;
import java.util.function.Function;
import java.util.function.Predicate;

/** The network as a new LSP would find it, for a search that reserves nothing. */
public record Headroom(TedView ted, Overlay free) {
  /** It waits for the loop to catch up, so it sees every write that has been answered. */
  public static Headroom of(ControlLoop loop) {
    return ControlLoop.await(
        loop.call(
            now ->
                new Headroom(now.network().ted(), now.ledger().freeIn(now.network().topology()))));
  }

  public Topology topology() {
    return ted.topology();
  }

  /** See {@link TedView#search}. */
  public <R> R search(Function<Overlay, R> search, Predicate<R> suffices) {
    return ted.search(view -> search.apply(view.usable(free)), suffices);
  }
}
