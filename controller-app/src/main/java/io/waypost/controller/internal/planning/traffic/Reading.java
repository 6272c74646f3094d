package io.waypost.controller.internal.planning.traffic;

import java.time.Instant;

/** What a collector saw on one LSP or link at one time. */
public sealed interface Reading {
  Instant time();

  /** The mean rate since the reading before. */
  record Rate(Instant time, long bps) implements Reading {}

  /** A counter of bytes, as an unsigned number. */
  record Counter(Instant time, long octets) implements Reading {}
}
