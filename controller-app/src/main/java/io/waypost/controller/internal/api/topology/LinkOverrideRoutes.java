package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.PlainResource;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.LinkOverride;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Overrides of links' attributes. One may be written before its link is learnt. */
@RestController
@RequestMapping("/link-overrides")
class LinkOverrideRoutes
    extends PlainResource<JsonNode, LinkOverride, LinkOverrideRoutes.LinkOverrideView> {
  record LinkOverrideView(String name, @JsonUnwrapped LinkOverride override) {}

  private final Vocabulary vocabulary;

  LinkOverrideRoutes(IntentStore store, Vocabulary vocabulary) {
    super(store, LinkOverride.KIND, LinkOverrideView.class, LinkOverrideView::new);
    this.vocabulary = vocabulary;
  }

  @Override
  protected LinkOverride accept(String name, JsonNode json, IntentBatch batch) {
    Value body = Value.of(json);
    if (body.get("igpMetric").isPresent()) {
      throw body.get("igpMetric")
          .impossible("cannot be overridden, since routers forward by the real one");
    }
    body.object(
        "teMetric", "delayUs", "jitterUs", "lossPercent", "capacityBps", "adminGroups", "srlgs");
    return new LinkOverride(
        body.get("teMetric").orNull(CommonFields::unsigned),
        body.get("delayUs").orNull(LinkOverrideRoutes::microseconds),
        body.get("jitterUs").orNull(LinkOverrideRoutes::microseconds),
        body.get("lossPercent").orNull(loss -> loss.decimal(0, 100)),
        body.get("capacityBps").orNull(Value::bandwidthBps),
        body.get("adminGroups")
            .orNull(list -> CommonFields.adminGroups(list, vocabulary.adminGroups()).bits()),
        body.get("srlgs").orNull(list -> list.list(CommonFields::unsigned)));
  }

  private static int microseconds(Value value) {
    return (int) value.microseconds(Integer.MAX_VALUE);
  }
}
