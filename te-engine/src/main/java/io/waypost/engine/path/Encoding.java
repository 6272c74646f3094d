package io.waypost.engine.path;

/** Which SIDs spell a path. */
public enum Encoding {
  /** The fewest segments, of any kind. */
  SHORTEST,
  /** One adjacency SID per link. */
  ADJACENCY
}
