package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.SrlgTable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Static SRLG tables. */
@RestController
@RequestMapping("/srlg-tables")
class SrlgTableRoutes extends IntentResource<SrlgTable, SrlgTable, SrlgTableRoutes.SrlgTableView> {
  record SrlgTableView(String name, @JsonUnwrapped SrlgTable table) {}

  SrlgTableRoutes(IntentStore store) {
    super(store, SrlgTable.KIND, SrlgTableView.class);
  }

  @Override
  protected SrlgTable accept(String name, SrlgTable body, IntentBatch batch) {

    return body;
  }

  @Override
  protected SrlgTableView view(Intent<SrlgTable> intent) {
    return new SrlgTableView(intent.name(), intent.value());
  }
}
