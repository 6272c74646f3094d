package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.ledger.LinkUsage;
import io.waypost.controller.internal.control.loop.ControlPlane;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.control.tunnel.TunnelStatus;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.LinkForm;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.db.internal.Projection;
import io.waypost.db.internal.WriteBehindQueue;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** Feeds the SQL views of docs/database.md. The rows are made on the write-behind thread. */
final class SqlViews {
  private record LinkRow(Link link, LinkUsage usage) {}

  private record TunnelRow(Intent<Tunnel> intent, TunnelStatus status) {}

  /** The loop must have taken in the stored LSPs. */
  static void connect(
      ControlPlane plane, TopologyFeed feed, IntentStore store, WriteBehindQueue queue) {
    LoopViews views = plane.views();
    queue.mirror(
        "node",
        rows -> feed.topology().nodes().forEach(node -> rows.accept(node.name(), node)),
        NodeForm::write);
    queue.<LinkRow>mirror(
        "link",
        rows -> {
          for (Link link : feed.topology().links()) {
            rows.accept(link.id(), new LinkRow(link, views.usage(link.id())));
          }
        },
        row -> LinkForm.write(row.link).putPOJO("usage", row.usage));
    queue.<TunnelRow>mirror(
        "tunnel",
        rows -> {
          for (Intent<Tunnel> tunnel : store.all(Tunnel.KIND).values()) {
            rows.accept(tunnel.name(), new TunnelRow(tunnel, views.tunnel(tunnel)));
          }
        },
        row -> fieldsOf(row.intent, row.status));
    // Until the loop has published the stored LSPs, their rows would be taken for leftovers.
    var started = new AtomicBoolean();
    plane
        .loop()
        .whenSettled(
            context -> {
              if (!started.getAndSet(true)) {
                queue.project(
                    "lsp", new Projection<>(views.lsps(), SqlViews::fieldsOf, SqlViews::linksOf));
              }
              return false;
            });
    plane.loop().run(context -> {});
  }

  private static ObjectNode fieldsOf(Intent<Tunnel> intent, TunnelStatus status) {
    return Json.object()
        .put("name", intent.name())
        .put("state", Value.spell(status.state()))
        .putPOJO("reason", status.reason())
        .put("flag", status.flag())
        .put("stale", status.stale())
        .put("template", intent.value().automation().template())
        .put("owner", intent.value().steering().owner())
        .put("updated", intent.updated().toString())
        .put("updatedBy", intent.author())
        .set("request", TunnelForm.write(intent.value()));
  }

  /** Short, and without nulls: there may be millions. */
  private static ObjectNode fieldsOf(LspView lsp) {
    ObjectNode json =
        Json.object()
            .put("pcc", lsp.pcc())
            .put("name", lsp.name())
            .put("from", lsp.node())
            .put("to", lsp.destination())
            .put("type", Value.spell(lsp.report().type()))
            .put("origin", Value.spell(lsp.origin()))
            .put("tunnel", lsp.tunnel())
            .put("delegated", lsp.delegated())
            .put("state", Value.spell(lsp.report().state()))
            .put("stale", lsp.stale())
            .put("bps", lsp.bandwidthBps())
            .put("setup", lsp.priorities().setup())
            .put("hold", lsp.priorities().hold())
            .put("color", lsp.policy().color())
            .put("flag", lsp.flag());
    Path path = lsp.path();
    if (path != null && path.hasBranches()) {
      json.putPOJO(
          "shares", IntStream.range(0, path.linkCount()).mapToDouble(path::share).toArray());
    }
    return json.removeNulls();
  }

  private static List<String> linksOf(LspView lsp) {
    return lsp.path() == null ? List.of() : lsp.path().linkIds();
  }
}
