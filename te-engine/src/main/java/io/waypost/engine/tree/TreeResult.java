package io.waypost.engine.tree;

import io.waypost.engine.path.Reason;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answer to a {@link TreeRequest}. */
public sealed interface TreeResult {
  /** True if no better tree keeps the same current links; false if that is not proven. */
  boolean optimal();

  /** A tree to at least one leaf, and why each other leaf, as the request names it, is left out. */
  record Found(Tree tree, Map<String, Reason> unreached, boolean optimal) implements TreeResult {
    public Found {
      unreached = Collections.unmodifiableMap(new LinkedHashMap<>(unreached));
    }
  }

  /** No leaf can be reached; the reason is the first one's. */
  record NoPath(Reason reason, boolean optimal) implements TreeResult {}
}
