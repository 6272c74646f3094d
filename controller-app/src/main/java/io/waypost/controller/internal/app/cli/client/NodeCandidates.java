package io.waypost.controller.internal.app.cli.client;

import java.util.Iterator;
import java.util.List;

/** Marks an argument that is a node; the completion script asks the controller for the names. */
public final class NodeCandidates implements Iterable<String> {
  public static final String PLACEHOLDER = "WAYPOST_NODE_NAMES";

  @Override
  public Iterator<String> iterator() {
    return List.of(PLACEHOLDER).iterator();
  }
}
