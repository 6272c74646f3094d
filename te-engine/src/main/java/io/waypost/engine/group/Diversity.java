package io.waypost.engine.group;

/** What the members of a group may not share. */
public enum Diversity {
  /** No circuit, in either direction. */
  LINK,
  /** No circuit, and no node unless it is an end of both paths. */
  NODE,
  /** No circuit and no SRLG. */
  SRLG,
  /** No circuit, SRLG or node. */
  SRLG_NODE;

  public boolean separatesNodes() {
    return this == NODE || this == SRLG_NODE;
  }

  public boolean separatesSrlgs() {
    return this == SRLG || this == SRLG_NODE;
  }
}
