package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.PlainResource;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.SrlgPenalty;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Penalty weights, each named by its SRLG. */
@RestController
@RequestMapping("/srlg-penalties")
class SrlgPenaltyRoutes
    extends PlainResource<SrlgPenalty, SrlgPenalty, SrlgPenaltyRoutes.SrlgPenaltyView> {
  record SrlgPenaltyView(String name, @JsonUnwrapped SrlgPenalty penalty) {}

  SrlgPenaltyRoutes(IntentStore store) {
    super(store, SrlgPenalty.KIND, SrlgPenaltyView.class, SrlgPenaltyView::new);
  }

  @Override
  protected SrlgPenalty accept(String name, SrlgPenalty body, IntentBatch batch) {
    if (SrlgPenalty.srlgNamed(name).isEmpty()) {
      throw Refusal.impossible(
          "the name is an SRLG from 0 to 4294967295, not " + Spelling.shortened(name));
    }
    return body;
  }
}
