package io.waypost.controller.internal.control.intent;

import io.waypost.db.internal.DocumentLog;
import java.util.List;
import java.util.Set;

/** Takes every commit and keeps none. */
final class NoLog implements DocumentLog {
  @Override
  public Contents since(long revision) {
    return new Contents(new Position("memory", revision, "", 0), List.of());
  }

  @Override
  public Changes follow(Position known) {
    return new Changes(known, Relation.CHANGES, List.of());
  }

  @Override
  public Outcome commit(Position base, Position next, List<Document> documents) {
    return Outcome.COMMITTED;
  }

  @Override
  public Outcome settle(
      Position base, Position next, List<Document> documents, Set<String> installations) {
    return Outcome.COMMITTED;
  }
}
