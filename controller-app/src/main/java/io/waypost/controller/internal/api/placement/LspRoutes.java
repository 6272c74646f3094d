package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.waypost.controller.internal.api.http.Listing;
import io.waypost.controller.internal.api.http.Page;
import io.waypost.controller.internal.api.http.PageQuery;
import io.waypost.controller.internal.api.http.Requires;
import io.waypost.controller.internal.api.http.StatusCounts;
import io.waypost.controller.internal.api.http.WriteOptions;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.LspView;
import io.waypost.controller.internal.control.lsp.Membership;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.profile.Pin;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.Route;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.planning.traffic.MeasuredTraffic;
import io.waypost.controller.internal.platform.access.Role;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/lsps")
record LspRoutes(ControlLoop loop, LoopViews views, IntentStore store, MeasuredTraffic traffic)
    implements StatusCounts {
  /** The segment lists of one candidate path differ above these bits. */
  private static final int PLSP_ID_MASK = 0xfffff;

  /**
   * An LSP as its router reports it.
   *
   * @param labels of an SR-MPLS path, top first
   * @param path where its traffic goes, if its route can be followed
   * @param flag what is wrong with it that cannot be fixed now
   * @param error why the last update for it failed
   * @param groups their names under {@code /associations}
   */
  record LspBody(
      String name,
      String pcc,
      @Nullable String source,
      @Nullable String destination,
      PathType type,
      LspView.Origin origin,
      @Nullable String tunnel,
      boolean delegated,
      Report.State state,
      boolean stale,
      long bandwidthBps,
      @Nullable Long measuredBps,
      int setupPriority,
      int holdPriority,
      int classType,
      int plspId,
      @JsonUnwrapped PolicyAttributes policy,
      List<Integer> labels,
      @Nullable Path path,
      @Nullable PathRequest request,
      List<String> groups,
      boolean pinned,
      @Nullable String flag,
      @Nullable String error) {
    static LspBody of(LspView lsp, OptionalLong measuredBps) {
      Report report = lsp.report();
      LspConstraints constraints = lsp.effective();
      Route route = lsp.path() != null ? Routes.of(lsp.path()) : report.intended();
      return new LspBody(
          lsp.name(),
          lsp.pcc(),
          lsp.node(),
          lsp.destination(),
          report.type(),
          lsp.origin(),
          lsp.tunnel(),
          lsp.delegated(),
          report.state(),
          lsp.stale(),
          lsp.bandwidthBps(),
          measuredBps.isPresent() ? measuredBps.getAsLong() : null,
          lsp.priorities().setup(),
          lsp.priorities().hold(),
          constraints == null ? 0 : constraints.classType(),
          report.plspId() & PLSP_ID_MASK,
          lsp.policy(),
          route instanceof Route.Labels stack ? stack.labels() : List.of(),
          lsp.path(),
          constraints == null ? null : constraints.request(),
          constraints == null
              ? List.of()
              : constraints.groups().stream()
                  .filter(Membership.Diverse.class::isInstance)
                  .map(Membership::group)
                  .toList(),
          constraints != null && constraints.pinned(),
          lsp.flag(),
          lsp.error());
    }
  }

  @Override
  public Map<String, ?> counts() {
    return Map.of("lsps", views.lspCount(), "tunnels", store.count(Tunnel.KIND));
  }

  @GetMapping
  @Requires(Role.VIEWER)
  @Operation(summary = "The LSPs that routers report; link and node filter by what they cross")
  Page<LspBody> list(PageQuery query) {
    return Listing.of(LspBody.class, this::view)
        .filter("name", LspView::name)
        .filter("pcc", LspView::pcc)
        .filter("source", LspView::node)
        .filter("destination", LspView::destination)
        .filter("tunnel", LspView::tunnel)
        .filter("delegated", LspView::delegated)
        .filter("tags", this::tagsOf)
        .excluding("notTags", this::tagsOf)
        .filter("flagged", lsp -> lsp.flag() != null)
        .search(lsp -> Arrays.asList(lsp.name(), lsp.pcc(), lsp.node(), lsp.destination()))
        .filter("state", lsp -> lsp.report().state())
        .matching("link", LspView::crosses)
        .matching("node", LspView::visits)
        .page(query, views.lsps());
  }

  @GetMapping("/{pcc}/{name}")
  @Requires(Role.VIEWER)
  @Operation(summary = "One LSP, by its router's address and its name")
  LspBody get(@PathVariable String pcc, @PathVariable String name) {
    return view(find(pcc, name));
  }

  @PutMapping("/{pcc}/{name}/pin")
  @Requires(Role.OPERATOR)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Keep an LSP on its path for as long as that works")
  void pin(@PathVariable String pcc, @PathVariable String name, WriteOptions options) {
    LspView lsp = find(pcc, name);
    var pin = new Pin(lsp.pcc(), lsp.name());
    options.write(batch -> batch.put(Pin.KIND, pin.key(), pin));
  }

  @DeleteMapping("/{pcc}/{name}/pin")
  @Requires(Role.OPERATOR)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Let a pinned LSP be moved again")
  void unpin(@PathVariable String pcc, @PathVariable String name, WriteOptions options) {
    String key = new Pin(Router.pccOf(address(pcc)), name).key();
    if (!options.write(batch -> batch.delete(Pin.KIND, key))) {
      throw Refusal.notFound("LSP " + Spelling.shortened(name) + " has no pin of its own");
    }
  }

  @DeleteMapping("/{pcc}")
  @Requires(Role.OPERATOR)
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Forget the stale LSPs of a router that is gone for good")
  void forget(@PathVariable String pcc) {
    InetAddress router = address(pcc);
    if (!ControlLoop.await(loop.call(context -> context.sessions().forgetIfOffline(router)))) {
      throw Refusal.conflict(pcc + " has a session, and its LSPs are what it reports");
    }
  }

  private LspBody view(LspView lsp) {
    return LspBody.of(lsp, traffic.ofLsp(lsp.pcc(), lsp.name()));
  }

  Map<String, String> tagsOf(LspView lsp) {
    return Optional.ofNullable(lsp.tunnel())
        .flatMap(name -> store.get(Tunnel.KIND, name))
        .map(tunnel -> tunnel.value().tags())
        .orElse(Map.of());
  }

  private LspView find(String pcc, String name) {
    LspView lsp = views.lsps().get(LspView.key(Router.pccOf(address(pcc)), name));
    if (lsp == null) {
      throw Refusal.notFound(pcc + " reports no LSP named " + Spelling.shortened(name));
    }
    return lsp;
  }

  static InetAddress address(String pcc) {
    return Router.addressOf(pcc)
        .orElseThrow(
            () -> Refusal.notFound(Spelling.shortened(pcc) + " is not the address of a router"));
  }
}
