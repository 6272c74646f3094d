package io.waypost.engine.path;

/** Where a label stack or hop list sends traffic. */
public sealed interface Trace {
  /** All of it arrives, by this path. */
  record Forwarded(Path path) implements Trace {}

  /** Some router cannot forward it. */
  record Broken(Reason reason) implements Trace {}
}
