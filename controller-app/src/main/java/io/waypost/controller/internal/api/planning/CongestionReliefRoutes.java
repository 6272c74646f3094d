package io.waypost.controller.internal.api.planning;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.api.http.SingletonResource;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.optimization.ReliefPolicy;
import io.waypost.controller.internal.planning.optimization.Traffic;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/congestion-relief")
final class CongestionReliefRoutes
    extends SingletonResource<CongestionReliefRoutes.ReliefPolicyBody, ReliefPolicy> {
  /** What is left out is at its default: 0.9 of measured traffic, 20 moves, 300 seconds. */
  record ReliefPolicyBody(
      ReliefPolicy.Mode mode,
      @Nullable Double threshold,
      @Nullable Traffic traffic,
      @Nullable Integer maxMoves,
      @Nullable Integer holdDownSeconds) {}

  CongestionReliefRoutes(IntentStore store) {
    super(store, ReliefPolicy.KIND, ReliefPolicy.NAME, ReliefPolicy.DEFAULT);
  }

  @Override
  protected ReliefPolicy accept(String name, ReliefPolicyBody body, IntentBatch batch) {
    ReliefPolicy usual = ReliefPolicy.DEFAULT;
    return Refusal.checked(
        () ->
            new ReliefPolicy(
                body.mode,
                requireNonNullElse(body.threshold, usual.threshold()),
                requireNonNullElse(body.traffic, usual.traffic()),
                requireNonNullElse(body.maxMoves, usual.maxMoves()),
                requireNonNullElse(body.holdDownSeconds, usual.holdDownSeconds())));
  }
}
