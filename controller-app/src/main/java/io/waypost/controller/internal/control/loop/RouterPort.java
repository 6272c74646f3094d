package io.waypost.controller.internal.control.loop;

import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.control.router.TreeReport;
import java.util.List;
import java.util.function.Consumer;

/**
 * Carries what sessions say over to the loop's thread. A session that was replaced is not heard.
 */
record RouterPort(Parts parts, Inbox inbox) implements RouterListener {
  @Override
  public void opened(RouterSession session) {
    inbox.add(1, () -> parts.sessions.opened(session));
  }

  @Override
  public void reported(RouterSession session, List<Report> reports) {
    from(
        session,
        Math.max(1, reports.size()),
        router -> {
          reports.forEach(report -> parts.intake.accept(router, report));
          locateIfUnknown(router);
        });
  }

  @Override
  public void reportedTree(RouterSession session, TreeReport report) {
    from(
        session,
        1 + report.leaves().size(),
        router -> {
          parts.treeSignalling.take(router, session, report);
          parts.treeReplies.take(router, report);
        });
  }

  @Override
  public void askedTree(RouterSession session, TreeQuery query) {
    from(session, 1, router -> parts.treeReplies.ask(router, session, query));
  }

  @Override
  public void synchronised(RouterSession session) {
    from(session, 1, parts.sessions::synchronised);
  }

  @Override
  public void asked(RouterSession session, List<PathQuery> queries) {
    from(
        session,
        Math.max(1, queries.size()),
        router -> {
          // The adapter refuses requests on a standby; these were on their way as we stepped down.
          if (parts.network.isActive()) {
            queries.forEach(query -> parts.intake.ask(router, query));
            locateIfUnknown(router);
          }
        });
  }

  @Override
  public void cancelled(RouterSession session, long queryId) {
    from(session, 1, router -> parts.intake.cancel(router, queryId));
  }

  @Override
  public void refused(RouterSession session, long srpId, Rejection rejection) {
    from(
        session,
        1,
        router -> {
          parts.updates.rejected(router, srpId, rejection);
          parts.treeSignalling.rejected(router, srpId, rejection);
        });
  }

  @Override
  public void closed(RouterSession session) {
    from(
        session,
        1,
        router -> {
          parts.treeSignalling.closed(router, session);
          parts.treeReplies.closed(session);
          parts.sessions.closed(router);
        });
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
          Router router = parts.sessions.of(session);
          if (router != null) {
            work.accept(router);
          }
        });
  }

  private void locateIfUnknown(Router router) {
    if (router.node() == null && router.isReady()) {
      parts.sessions.locate(router);
    }
  }
}
