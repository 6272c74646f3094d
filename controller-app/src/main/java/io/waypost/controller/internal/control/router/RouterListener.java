package io.waypost.controller.internal.control.router;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What routers tell the control loop. Any thread may call, and no call blocks; the calls for one
 * session must not overlap, and are acted on in their order.
 */
public interface RouterListener {
  /** The session is up. It replaces any earlier one of the same router. */
  void opened(RouterSession session);

  /** State reports in their order, without the end-of-synchronisation marker. */
  void reported(RouterSession session, List<Report> reports);

  void reportedTree(RouterSession session, TreeReport report);

  void askedTree(RouterSession session, TreeQuery query);

  void synchronised(RouterSession session);

  /** Requests that are answered one by one; those of one SVEC come in one call. */
  void asked(RouterSession session, List<PathQuery> queries);

  void cancelled(RouterSession session, long queryId);

  /** The router answered a message with a PCErr. */
  void refused(RouterSession session, long srpId, Rejection rejection);

  void closed(RouterSession session);

  /** Whether requests are to be refused, as a standby controller refuses them. */
  default boolean isObserving() {
    return false;
  }

  /** While it observes, the controller keeps the delegations that it has and takes no other. */
  default boolean takesDelegation(InetAddress pcc, @Nullable String lsp) {
    return true;
  }

  /** If not, the router is told of overload, so that it turns to another PCE. */
  default boolean takesAnyDelegation(InetAddress pcc) {
    return true;
  }

  /** Whether sessions should stop reading their sockets until {@link #whenRelieved}. */
  boolean isCongested();

  /** Runs {@code resume} once, on any thread, when the loop has caught up. */
  void whenRelieved(Runnable resume);
}
