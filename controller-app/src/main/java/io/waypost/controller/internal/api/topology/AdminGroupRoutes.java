package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.PlainResource;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.AdminGroupName;
import io.waypost.controller.internal.formats.failure.Refusal;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Names for admin groups, which requests may use in place of bit numbers. */
@RestController
@RequestMapping("/admin-groups")
class AdminGroupRoutes
    extends PlainResource<AdminGroupName, AdminGroupName, AdminGroupRoutes.AdminGroupView> {
  record AdminGroupView(String name, @JsonUnwrapped AdminGroupName group) {}

  AdminGroupRoutes(IntentStore store) {
    super(store, AdminGroupName.KIND, AdminGroupView.class, AdminGroupView::new);
  }

  @Override
  protected AdminGroupName accept(String name, AdminGroupName body, IntentBatch batch) {
    if (name.matches("-?\\d+")) {
      throw Refusal.impossible(
          "the name of an admin group cannot be a number, which means that bit");
    }
    return body;
  }
}
