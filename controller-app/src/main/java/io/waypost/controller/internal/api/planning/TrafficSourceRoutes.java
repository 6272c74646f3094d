package io.waypost.controller.internal.api.planning;

import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.planning.traffic.SourceStatus;
import io.waypost.controller.internal.planning.traffic.TrafficSource;
import io.waypost.controller.internal.planning.traffic.TrafficSourceForm;
import io.waypost.controller.internal.planning.traffic.TrafficSources;
import io.waypost.controller.internal.platform.access.Role;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Only for admins: a source makes the controller call an address, and shows what it answers. */
@RestController
@RequestMapping("/traffic-sources")
@Requires(Role.ADMIN)
final class TrafficSourceRoutes
    extends IntentResource<JsonNode, TrafficSource, TrafficSourceRoutes.TrafficSourceView> {
  /** The secret is never shown. */
  record TrafficSourceView(
      String name,
      String url,
      TrafficSource.Auth auth,
      @Nullable String username,
      @Nullable String caPem,
      TrafficSource.@Nullable Query links,
      TrafficSource.@Nullable Query lsps,
      Map<String, String> routers,
      Map<String, Map<String, String>> interfaces,
      int intervalSeconds,
      int timeoutSeconds,
      boolean paused,
      @Nullable String description,
      @Nullable SourceStatus status) {}

  private final TrafficSources sources;

  TrafficSourceRoutes(IntentStore store, TrafficSources sources) {
    super(store, TrafficSource.KIND, TrafficSourceView.class);
    this.sources = sources;
  }

  @Override
  protected TrafficSource accept(String name, JsonNode body, IntentBatch batch) {
    TrafficSource earlier = batch.value(kind, name).orElse(null);
    if (earlier == null && batch.all(kind).count() >= TrafficSource.MAX_COUNT) {
      throw Refusal.conflict("there are " + TrafficSource.MAX_COUNT + " traffic sources already");
    }
    return TrafficSourceForm.read(Bodies.of(body, name), earlier);
  }

  /** {@code ?wait} waits for the first poll, so that the answer tells how it went. */
  @Override
  protected boolean isSettled(Intent<TrafficSource> intent) {
    return sources.statusOf(intent).map(status -> status.lastPoll() != null).orElse(true);
  }

  @Override
  protected TrafficSourceView view(Intent<TrafficSource> intent) {
    TrafficSource source = intent.value();
    return new TrafficSourceView(
        intent.name(),
        source.url(),
        source.auth(),
        source.username(),
        source.caPem(),
        source.links(),
        source.lsps(),
        source.routers(),
        source.interfaces(),
        source.intervalSeconds(),
        source.timeoutSeconds(),
        source.paused(),
        source.description(),
        sources.statusOf(intent).orElse(null));
  }
}
