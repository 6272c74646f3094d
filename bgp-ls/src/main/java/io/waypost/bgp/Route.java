package io.waypost.bgp;

/** An NLRI with its ADD-PATH identifier (RFC 7911), which is 0 where that is not in use. */
public record Route(Nlri nlri, long pathId) {
  public Route(Nlri nlri) {
    this(nlri, 0);
  }
}
