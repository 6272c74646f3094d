package io.waypost.db.internal;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Named JSON documents, changed by numbered all-or-nothing commits. */
public interface DocumentLog {
  /**
   * One document.
   *
   * @param version the revision that last changed it
   * @param body null once deleted
   */
  record Document(
      String kind,
      String name,
      long version,
      @Nullable String body,
      String author,
      Instant updated) {}

  /**
   * What a reader lacks.
   *
   * @param complete whether these are all the documents there are, rather than changes
   */
  record Changes(long revision, boolean complete, List<Document> documents) {}

  /** How a commit ended. */
  enum Outcome {
    COMMITTED,
    /** The writer has not seen the latest revision. */
    BEHIND,
    /** The writer does not hold the lease. */
    FENCED
  }

  /** What changed after a revision, in commit order. */
  Changes since(long revision);

  /**
   * Durably stores the documents as this revision, which must be the next.
   *
   * @throws DatabaseException with the commit made or not; {@link #since} tells which
   */
  Outcome commit(long revision, List<Document> documents);
}
