package io.waypost.controller.internal.planning.simulation;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.engine.path.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One change to an LSP that the mode keeps back.
 *
 * @param before null if it has no path, or a broken one
 */
public record Withheld(
    Action action,
    String pcc,
    String name,
    @Nullable String tunnel,
    long bandwidthBps,
    @Nullable Path before,
    @Nullable Path after,
    String reason) {
  /** What its router would be told. */
  public enum Action {
    CREATE,
    UPDATE,
    TEAR_DOWN,
    REMOVE
  }

  /** Null if its router would be told nothing. {@code causes} are by the LSP's key. */
  static @Nullable Withheld of(
      @Nullable LspView before, @Nullable LspView after, Map<String, String> causes) {
    LspView lsp = after != null ? after : before;
    if (lsp == null
        || (before != null
            && after != null
            && before.report().intended().equals(after.report().intended())
            && before.bandwidthBps() == after.bandwidthBps()
            && before.priorities().equals(after.priorities()))) {
      return null;
    }
    Action action =
        before == null
            ? Action.CREATE
            : after == null
                ? Action.REMOVE
                : after.report().intended().isEmpty() ? Action.TEAR_DOWN : Action.UPDATE;
    return new Withheld(
        action,
        lsp.pcc(),
        lsp.name(),
        lsp.tunnel(),
        lsp.bandwidthBps(),
        before == null ? null : before.path(),
        after == null ? null : after.path(),
        causes.getOrDefault(
            lsp.key(), requireNonNullElse(lsp.flag(), "its bandwidth or attributes were changed")));
  }

  public String key() {
    return LspView.key(pcc, name);
  }
}
