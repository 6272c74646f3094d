package io.waypost.controller.internal.api.session;

import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.southbound.pcep.PcepServer;
import io.waypost.controller.internal.southbound.pcep.settings.Dialect;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings.BindingTlv;
import io.waypost.engine.topology.Addresses;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Per-router settings, keyed by the address that the router connects from. */
@RestController
@RequestMapping("/routers")
final class RouterRoutes
    extends IntentResource<RouterRoutes.RouterBody, RouterSettings, RouterRoutes.RouterView> {
  /** The fields of {@link RouterSettings}. Sending back what a GET shows keeps the key. */
  record RouterBody(
      @Nullable String name,
      @Nullable String node,
      @Nullable Dialect dialect,
      @Nullable Integer msd,
      @Nullable BindingTlv bindingTlv,
      @Nullable Boolean vendorColor,
      @Nullable Boolean frrSafeguards,
      @Nullable Boolean hopsCountRouters,
      @Nullable Integer syncPauseMs,
      @Nullable Integer maxLsps,
      @Nullable Boolean tls,
      @Nullable List<String> tlsFingerprints,
      @Nullable Boolean md5,
      @Nullable String md5Key) {
    @Override
    public String toString() {
      return "RouterBody[node=" + node + "]";
    }
  }

  /** {@code md5} says whether there is a key, which is never shown. */
  record RouterView(
      String name,
      @Nullable String node,
      @Nullable Dialect dialect,
      @Nullable Integer msd,
      @Nullable BindingTlv bindingTlv,
      @Nullable Boolean vendorColor,
      @Nullable Boolean frrSafeguards,
      @Nullable Boolean hopsCountRouters,
      @Nullable Integer syncPauseMs,
      @Nullable Integer maxLsps,
      @Nullable Boolean tls,
      @Nullable List<String> tlsFingerprints,
      boolean md5) {}

  private final PcepServer pcep;

  RouterRoutes(IntentStore store, PcepServer pcep) {
    super(store, RouterSettings.KIND, RouterView.class);
    this.pcep = pcep;
  }

  @Override
  protected RouterSettings accept(String name, RouterBody body, IntentBatch batch) {
    String address = Addresses.parse(name).map(Addresses::format).orElse(null);
    if (address == null) {
      throw Refusal.impossible(
          "name: expected the IP address that the router connects from, not "
              + Spelling.shortened(name));
    } else if (!address.equals(name) || (body.name() != null && !body.name().equals(name))) {
      throw Refusal.impossible("name: write it as " + address);
    }
    RouterSettings settings =
        Refusal.checked(
            () ->
                new RouterSettings(
                    body.node(),
                    body.dialect(),
                    body.msd(),
                    body.bindingTlv(),
                    body.vendorColor(),
                    body.frrSafeguards(),
                    body.hopsCountRouters(),
                    body.syncPauseMs(),
                    body.maxLsps(),
                    body.tls(),
                    body.tlsFingerprints(),
                    key(name, body, batch)));
    String obstacle = pcep.obstacle(settings);
    if (obstacle != null) {
      throw Refusal.impossible(obstacle);
    }
    return settings;
  }

  /** A key is never dropped by leaving it out: that takes {@code md5: false}. */
  private @Nullable String key(String name, RouterBody body, IntentBatch batch) {
    if (Boolean.FALSE.equals(body.md5())) {
      if (body.md5Key() != null) {
        throw Refusal.impossible("md5: false contradicts md5Key");
      }
      return null;
    }
    String key =
        body.md5Key() != null
            ? body.md5Key()
            : batch.value(kind, name).map(stored -> stored.md5Key()).orElse(null);
    if (key == null && body.md5() != null) {
      throw Refusal.impossible("md5Key: needed, since md5 is true and no key is stored");
    }
    return key;
  }

  @Override
  protected RouterView view(Intent<RouterSettings> intent) {
    RouterSettings own = intent.value();
    return new RouterView(
        intent.name(),
        own.node(),
        own.dialect(),
        own.msd(),
        own.bindingTlv(),
        own.vendorColor(),
        own.frrSafeguards(),
        own.hopsCountRouters(),
        own.syncPauseMs(),
        own.maxLsps(),
        own.tls(),
        own.tlsFingerprints(),
        own.md5Key() != null);
  }
}
