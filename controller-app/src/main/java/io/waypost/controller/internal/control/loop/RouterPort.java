package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.LspUpdates;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.LspViews;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.ReportIntake;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.mode.Mode;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.control.router.TreeReport;
import io.waypost.controller.internal.control.tree.TreeReplies;
import io.waypost.controller.internal.control.tree.TreeSignalling;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Carries the input of sessions to the loop's thread. That of a replaced one is ignored. */
record RouterPort(
    Inbox inbox,
    Network network,
    RouterSessions sessions,
    ReportIntake intake,
    LspUpdates updates,
    TreeSignalling treeSignalling,
    TreeReplies treeReplies,
    LspViews views,
    Predicate<String> mayOwnTunnel)
    implements RouterListener {
  @Override
  public void opened(RouterSession session) {
    inbox.add(1, () -> sessions.opened(session));
  }

  @Override
  public void reported(RouterSession session, List<Report> reports) {
    from(
        session,
        Math.max(1, reports.size()),
        router -> {
          reports.forEach(report -> intake.accept(router, report));
          locateIfUnknown(router);
        });
  }

  @Override
  public void reportedTree(RouterSession session, TreeReport report) {
    from(
        session,
        1 + report.leaves().size(),
        router -> {
          treeSignalling.take(router, session, report);
          treeReplies.take(router, report);
        });
  }

  @Override
  public void askedTree(RouterSession session, TreeQuery query) {
    from(
        session,
        1,
        router -> {
          if (network.mode() != Mode.OBSERVE) {
            treeReplies.ask(router, session, query);
          }
        });
  }

  @Override
  public void synchronised(RouterSession session) {
    from(session, 1, sessions::synchronised);
  }

  @Override
  public void asked(RouterSession session, List<PathQuery> queries) {
    from(
        session,
        Math.max(1, queries.size()),
        router -> {
          // These requests were queued before we became the standby controller or began to observe;
          // the session refuses them.
          if (network.isActive() && network.mode() != Mode.OBSERVE) {
            queries.forEach(query -> intake.ask(router, query));
            locateIfUnknown(router);
          }
        });
  }

  @Override
  public void cancelled(RouterSession session, long queryId) {
    from(session, 1, router -> intake.cancel(router, queryId));
  }

  @Override
  public void refused(RouterSession session, long srpId, Rejection rejection) {
    from(
        session,
        1,
        router -> {
          updates.rejected(router, srpId, rejection);
          treeSignalling.rejected(router, srpId, rejection);
        });
  }

  @Override
  public void closed(RouterSession session) {
    from(session, 1, sessions::closed);
  }

  @Override
  public boolean isObserving() {
    return network.mode() == Mode.OBSERVE;
  }

  @Override
  public boolean takesDelegation(InetAddress pcc, @Nullable String lsp) {
    return !isObserving()
        || isKept(lsp == null ? null : views.all().get(LspView.key(Router.pccOf(pcc), lsp)));
  }

  @Override
  public boolean takesAnyDelegation(InetAddress pcc) {
    String prefix = LspView.key(Router.pccOf(pcc), "");
    return !isObserving()
        || views.all().tailMap(prefix).values().stream()
            .takeWhile(view -> view.key().startsWith(prefix))
            .anyMatch(this::isKept);
  }

  /** Returning a delegation may move its LSP, or have its router remove it. */
  private boolean isKept(@Nullable LspView view) {
    return view != null
        && (view.delegated()
            || (view.tunnel() != null
                && view.report().created()
                && mayOwnTunnel.test(view.tunnel())));
  }

  @Override
  public boolean isCongested() {
    return inbox.isCongested();
  }

  @Override
  public void whenRelieved(Runnable resume) {
    inbox.whenRelieved(resume);
  }

  private void from(RouterSession session, int weight, Consumer<Router> work) {
    inbox.add(
        weight,
        () -> {
          Router router = sessions.of(session);
          if (router != null) {
            work.accept(router);
          }
        });
  }

  private void locateIfUnknown(Router router) {
    if (router.node() == null && router.isReady()) {
      sessions.locate(router);
    }
  }
}
