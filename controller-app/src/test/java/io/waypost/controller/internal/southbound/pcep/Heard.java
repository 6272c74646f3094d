package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.control.router.TreeReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for the control loop, and keeps what it is told. */
final class Heard implements RouterListener {
  record Refused(long srpId, Rejection.Kind kind, String message) {}

  final List<String> calls = Collections.synchronizedList(new ArrayList<>());
  final List<RouterSession> sessions = new CopyOnWriteArrayList<>();
  final List<Report> reports = Collections.synchronizedList(new ArrayList<>());
  final List<List<PathQuery>> queries = new CopyOnWriteArrayList<>();
  final List<Refused> refusals = new CopyOnWriteArrayList<>();
  final List<Runnable> waitingForRelief = new CopyOnWriteArrayList<>();
  final List<TreeReport> trees = new CopyOnWriteArrayList<>();
  final List<TreeQuery> treeQueries = new CopyOnWriteArrayList<>();
  volatile boolean congested;

  @Override
  public void reportedTree(RouterSession session, TreeReport report) {
    trees.add(report);
  }

  @Override
  public void askedTree(RouterSession session, TreeQuery query) {
    treeQueries.add(query);
  }

  @Override
  public void opened(RouterSession session) {
    sessions.add(session);
    calls.add("opened");
  }

  @Override
  public void reported(RouterSession session, List<Report> batch) {
    reports.addAll(batch);
    calls.add("reported " + batch.size());
  }

  @Override
  public void synchronised(RouterSession session) {
    calls.add("synchronised");
  }

  @Override
  public void asked(RouterSession session, List<PathQuery> batch) {
    queries.add(batch);
  }

  @Override
  public void cancelled(RouterSession session, long queryId) {
    calls.add("cancelled " + queryId);
  }

  @Override
  public void refused(RouterSession session, long srpId, Rejection rejection) {
    refusals.add(new Refused(srpId, rejection.kind(), rejection.message()));
  }

  @Override
  public void closed(RouterSession session) {
    calls.add("closed");
  }

  @Override
  public boolean isCongested() {
    return congested;
  }

  @Override
  public void whenRelieved(Runnable resume) {
    waitingForRelief.add(resume);
  }

  Report lastReport() {
    return reports.get(reports.size() - 1);
  }

  PathQuery lastQuery() {
    return queries.get(queries.size() - 1).get(0);
  }
}
