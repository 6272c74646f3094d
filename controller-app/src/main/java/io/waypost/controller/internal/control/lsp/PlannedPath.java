package io.waypost.controller.internal.control.lsp;

import io.waypost.controller.internal.control.router.Association;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Topology;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path that an LSP is to take.
 *
 * @param computed as it was computed, and is sent
 * @param path where that leads in the present snapshot; null if it has broken since
 * @param associations as they are sent with it
 * @param wasBroken it reserved nothing for a while
 */
public record PlannedPath(
    Path computed,
    @Nullable Path path,
    LspConstraints constraints,
    List<Association> associations,
    String cause,
    boolean wasBroken) {
  public static PlannedPath of(
      Path path, LspConstraints constraints, List<Association> associations, String cause) {
    return new PlannedPath(path, path, constraints, associations, cause, false);
  }

  PlannedPath retraced(Topology topology) {
    return new PlannedPath(
        computed,
        Routes.retrace(topology, computed),
        constraints,
        associations,
        cause,
        wasBroken || path == null);
  }
}
