package io.waypost.controller.internal.api.topology;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.StatusCounts;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.hold.Acceptance;
import io.waypost.controller.internal.control.hold.Hold;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.Role;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
record HoldRoutes(LoopViews views, ControlLoop loop, Clock clock) implements StatusCounts {
  @Override
  public Map<String, ?> counts() {
    Hold hold = views.hold();
    return hold == null ? Map.of() : Map.of("hold", hold);
  }

  @PostMapping("/topology/accept")
  @Requires(Role.OPERATOR)
  @Operation(
      summary =
          "Accept what the topology has lost, which ends the hold on teardowns and preemptions")
  Hold accept(WriteOptions options) {
    Hold hold = views.hold();
    if (hold == null) {
      throw Refusal.conflict("nothing is held");
    }
    // Another controller's clock may have dated the hold.
    var acceptance = new Acceptance(Collections.max(List.of(clock.instant(), hold.since())));
    options.write(batch -> batch.put(Acceptance.KIND, Acceptance.NAME, acceptance));
    return ControlLoop.await(loop.call(context -> hold));
  }
}
