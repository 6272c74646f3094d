package io.waypost.controller.internal.api.placement;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Computes;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.SingletonResource;
import io.waypost.controller.internal.api.http.StatusCounts;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.mode.ModeChoice;
import io.waypost.controller.internal.control.mode.Modes;
import io.waypost.controller.internal.planning.simulation.Withheld;
import io.waypost.controller.internal.planning.simulation.WithheldUpdates;
import io.waypost.controller.internal.platform.access.Role;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/mode")
final class ModeRoutes extends SingletonResource<ModeChoice, ModeChoice> implements StatusCounts {
  private final Modes modes;
  private final WithheldUpdates withheld;

  ModeRoutes(IntentStore store, Modes modes, WithheldUpdates withheld) {
    super(store, ModeChoice.KIND, ModeChoice.NAME, new ModeChoice(modes.current()));
    this.modes = modes;
    this.withheld = withheld;
  }

  @Override
  protected ModeChoice accept(String name, ModeChoice body, IntentBatch batch) {
    return body;
  }

  @Override
  public Map<String, ?> counts() {
    return Map.of("mode", modes.current());
  }

  @GetMapping("/withheld")
  @Requires(Role.VIEWER)
  @Computes
  @Operation(summary = "What the controller would send in active mode, and why")
  Page<Withheld> withheld(PageQuery query) {
    return Listing.of(Withheld.class).page(query, withheld.now());
  }
}
