package io.waypost.controller.internal.api.platform;

import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.controller.internal.platform.history.EventFilter;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.controller.internal.platform.outbound.OutboundHttp;
import io.waypost.controller.internal.platform.webhook.Webhook;
import io.waypost.controller.internal.platform.webhook.Webhooks;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/webhooks")
@Requires(Role.ADMIN)
final class WebhookRoutes extends IntentResource<JsonNode, Webhook, WebhookRoutes.WebhookView> {
  /** The secret is never shown. */
  record WebhookView(
      String name,
      String url,
      Map<String, List<String>> filter,
      boolean paused,
      @Nullable String description,
      Webhooks.@Nullable Progress progress) {}

  private final Webhooks webhooks;
  private final History history;

  WebhookRoutes(IntentStore store, Webhooks webhooks, History history) {
    super(store, Webhook.KIND, WebhookView.class);
    this.webhooks = webhooks;
    this.history = history;
  }

  @PostMapping("/{name}/ping")
  @Operation(summary = "Send a webhook a signed delivery without events, and tell how it went")
  Webhooks.Answer ping(@PathVariable String name) throws InterruptedException {
    return webhooks.ping(store.get(kind, name).orElseThrow(() -> missing(name)));
  }

  @Override
  protected Webhook accept(String name, JsonNode body, IntentBatch batch) {
    Value value =
        Bodies.of(body, name)
            .object("name", "url", "secret", "filter", "paused", "description", "progress");
    Webhook earlier = batch.value(kind, name).orElse(null);
    if (earlier == null && batch.all(kind).count() >= Webhook.MAX_COUNT) {
      throw Refusal.conflict("there are " + Webhook.MAX_COUNT + " webhooks already");
    }
    Value url = value.get("url");
    Value secret = value.get("secret");
    return new Webhook(
        url.checked(() -> OutboundHttp.checkedUrl(url.text())),
        earlier != null && !secret.isPresent()
            ? earlier.secret()
            : secret.checked(() -> Webhook.checkedSecret(secret.text())),
        filter(value.get("filter")),
        value.get("paused").or(false, Value::truth),
        TunnelForm.description(value),
        earlier == null ? history.newest() : earlier.after());
  }

  @Override
  protected WebhookView view(Intent<Webhook> intent) {
    Webhook webhook = intent.value();
    return new WebhookView(
        intent.name(),
        webhook.url(),
        webhook.filter(),
        webhook.paused(),
        webhook.description(),
        webhooks.progressOf(intent.name()).orElse(null));
  }

  private static Map<String, List<String>> filter(Value value) {
    Map<String, List<String>> fields = new TreeMap<>();
    value
        .object(EventFilter.FIELDS)
        .fieldNames()
        .forEach(field -> fields.put(field, value.get(field).list(Value::text)));
    try {
      var unused = new EventFilter(fields);
      return fields;
    } catch (Refusal refusal) {
      throw refusal.at("filter");
    }
  }
}
