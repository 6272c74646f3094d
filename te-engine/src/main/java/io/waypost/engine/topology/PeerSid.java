package io.waypost.engine.topology;

/** A border router's label towards an external peer (RFC 9086), listed on each link it covers. */
public record PeerSid(Kind kind, int label) {
  /** Whether the label means a peer over any of its links, one link, or a set of peers. */
  public enum Kind {
    NODE,
    ADJACENCY,
    SET
  }
}
