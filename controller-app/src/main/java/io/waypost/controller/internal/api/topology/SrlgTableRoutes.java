package io.waypost.controller.internal.api.topology;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.PlainResource;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.topology.SrlgTable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Static SRLG tables. */
@RestController
@RequestMapping("/srlg-tables")
class SrlgTableRoutes extends PlainResource<SrlgTable, SrlgTable, SrlgTableRoutes.SrlgTableView> {
  record SrlgTableView(String name, @JsonUnwrapped SrlgTable table) {}

  SrlgTableRoutes(IntentStore store) {
    super(store, SrlgTable.KIND, SrlgTableView.class, SrlgTableView::new);
  }
}
