package io.waypost.engine.path;

/** The answer to a {@link PathRequest}. */
public sealed interface PathResult {
  /** True if the answer is proven, false if the time limit cut the search short. */
  boolean optimal();

  /** A path that has passed the verifier. */
  record Found(Path path, boolean optimal) implements PathResult {}

  /** There is none, or none was found in time. */
  record NoPath(Reason reason, boolean optimal) implements PathResult {}
}
