package io.waypost.controller.internal.control.placement;

import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.topology.TedView;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Looks for another shape of a tunnel when its LSPs cannot be placed as they are. */
public interface Reshaper {
  /** Null if the LSP has no other shape. */
  @Nullable Reshape prepare(Lsp lsp);

  /** The part that runs on the worker, after the search for paths. */
  interface Reshape {
    /**
     * Null if there is no better shape. Otherwise the loop runs the answer, which says whether it
     * has changed the LSPs, so that the paths found are void.
     *
     * @param stuck some LSP has found no path
     */
    @Nullable BooleanSupplier search(TedView ted, boolean stuck);
  }
}
