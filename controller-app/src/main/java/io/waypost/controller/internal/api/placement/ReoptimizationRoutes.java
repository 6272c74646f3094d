package io.waypost.controller.internal.api.placement;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.loop.Reoptimizer;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.platform.access.Caller;
import io.waypost.controller.internal.platform.access.Role;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Requires(Role.OPERATOR)
record ReoptimizationRoutes(ControlLoop loop, LoopViews views, LspRoutes reported) {
  /**
   * Which LSPs look for a better path: those that match every field given.
   *
   * @param link crossed by the LSP
   * @param node visited by the LSP
   * @param tags of its tunnel
   * @param minGainPercent 0 unless given: any better path is taken
   * @param resignal send an update even if the path stays the same
   */
  record Reoptimization(
      @Nullable String name,
      @Nullable String pcc,
      @Nullable String tunnel,
      @Nullable String source,
      @Nullable String link,
      @Nullable String node,
      Map<String, String> tags,
      @Nullable Double minGainPercent,
      boolean resignal) {
    Reoptimization {
      if (minGainPercent != null && !(minGainPercent >= 0 && minGainPercent <= 100)) {
        throw new IllegalArgumentException("minGainPercent is 0 to 100, not " + minGainPercent);
      }
    }
  }

  /** Of those that matched, how many are delegated to us and not pinned. Events tell what moves. */
  record ReoptimizationStarted(int matched, int movable) {}

  @PostMapping("/reoptimizations")
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(summary = "Have one LSP, or all that match a filter, look for a better path")
  ReoptimizationStarted start(@RequestBody Reoptimization request, Caller caller) {
    List<LspView> lsps =
        views.lsps().values().stream().filter(lsp -> matches(request, lsp)).toList();
    var reason =
        new RerouteReason(
            request.resignal ? RerouteReason.Kind.RESIGNAL : RerouteReason.Kind.IMPROVE,
            caller.name() + " asked for " + (request.resignal ? "a resignal" : "reoptimisation"),
            requireNonNullElse(request.minGainPercent, 0.0));
    return new ReoptimizationStarted(
        lsps.size(), ControlLoop.await(Reoptimizer.request(loop, lsps, reason)));
  }

  private boolean matches(Reoptimization request, LspView lsp) {
    return is(request.name, lsp.name())
        && is(request.pcc, lsp.pcc())
        && is(request.tunnel, lsp.tunnel())
        && is(request.source, lsp.node())
        && (request.link == null || lsp.crosses(request.link))
        && (request.node == null || lsp.visits(request.node))
        && reported.tagsOf(lsp).entrySet().containsAll(request.tags.entrySet());
  }

  private static boolean is(@Nullable String wanted, @Nullable String value) {
    return wanted == null || wanted.equals(value);
  }
}
