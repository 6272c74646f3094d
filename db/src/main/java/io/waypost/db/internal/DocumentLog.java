package io.waypost.db.internal;

import java.time.Instant;
import java.util.List;
import java.util.Set;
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
      Instant updated) {
    public Document with(long newVersion, @Nullable String newBody) {
      return new Document(kind, name, newVersion, newBody, author, updated);
    }
  }

  /**
   * One commit in one history.
   *
   * @param writer names an unbroken series of commits by one process, so that two histories which
   *     reach the same revision still differ
   * @param time milliseconds since 1970; it grows with each commit, whatever the clocks do
   */
  record Position(String installation, long revision, String writer, long time) {
    /** That of a database without tables, or with those of a release that kept no position. */
    public static Position unknown(long revision) {
      return new Position("", revision, "", 0);
    }

    public boolean known() {
      return !installation.isEmpty();
    }

    public Position next(String nextWriter, Instant now) {
      return new Position(
          installation, revision + 1, nextWriter, Math.max(time + 1, now.toEpochMilli()));
    }
  }

  /** The log at one instant. It may list deleted documents too. */
  record Contents(Position head, List<Document> documents) {}

  /** How the log relates to what a reader has. */
  enum Relation {
    /** It continues the reader's history. The documents are what changed. */
    CHANGES,
    /** The documents replace the reader's: it is far behind, or an admin has decided so. */
    REPLACEMENT,
    /** It lacks the reader's last commit. No documents are given. */
    DIVERGED
  }

  /** What a reader lacks. */
  record Changes(Position head, Relation relation, List<Document> documents) {}

  /** How a commit ended. */
  enum Outcome {
    COMMITTED,
    /** The log is not where the writer thinks it is. */
    BEHIND,
    /** The writer does not hold the lease. */
    FENCED
  }

  /** The documents that changed after a revision, in commit order, whatever their history. */
  Contents since(long revision);

  /** What a reader at this position lacks, in commit order. */
  Changes follow(Position known);

  /**
   * Durably stores the documents and moves to {@code next}, if the log is at {@code base}.
   *
   * @throws DatabaseException with the commit made or not; {@link #follow} tells which
   */
  Outcome commit(Position base, Position next, List<Document> documents);

  /**
   * A commit by an admin's decision. It needs no lease, and readers that had diverged before it
   * take the log as it then is.
   *
   * @param installations whose readers it binds, besides those of {@code next} and the controllers
   *     that claim this log's routers
   */
  Outcome settle(Position base, Position next, List<Document> documents, Set<String> installations);

  /** Makes the log's tables if they are missing or of an earlier release. */
  default void prepare() {}

  /** Removes what the log still has of overwritten bodies, as far as it can. */
  default void scrub() {}
}
