package io.waypost.lab.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Octets;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A router's LSP table, and whom it delegates to. Everything here runs on the router's thread. */
final class HeadEnd {
  private static final long ASK_AGAIN_MS = 2000;

  private final int index;
  private final EventLoop thread;
  private final Supplier<Topology> network;
  private final Consumer<String> trouble;
  private final PceRequests pceRequests = new PceRequests(this);
  final HeldTrees trees = new HeldTrees(this);
  private final List<Uplink> uplinks = new ArrayList<>(1);
  private final Map<Integer, HeldLsp> byId = new LinkedHashMap<>();
  private final Map<String, HeldLsp> byName = new HashMap<>();
  private @Nullable Uplink inCharge;
  private Vendor vendor = Vendor.GENERIC;
  private int lastPlspId;
  private boolean connected = true;
  private boolean asking;

  HeadEnd(int index, EventLoop thread, Supplier<Topology> network, Consumer<String> trouble) {
    this.index = index;
    this.thread = thread;
    this.network = network;
    this.trouble = trouble;
  }

  PceRequests pceRequests() {
    return pceRequests;
  }

  Node node() {
    return network.get().node(index);
  }

  int maxSidDepth() {
    return node().msd() > 0 ? node().msd() : vendor.defaultMsd();
  }

  Vendor vendor() {
    return vendor;
  }

  void imitate(Vendor other) {
    if (!uplinks.isEmpty()) {
      throw new IllegalStateException(node().name() + " is connected already");
    }
    vendor = other;
  }

  /** A router without an address of its own has to name itself, whatever its vendor does. */
  OpenObject open(boolean ownAddress) {
    List<Tlv> tlvs =
        new ArrayList<>(
            vendor.capabilities(
                maxSidDepth(),
                !node().srv6Locators().isEmpty(),
                byId.values().stream().anyMatch(lsp -> lsp.setupType == Tlv.SetupType.RSVP_TE)));
    if (vendor == Vendor.GENERIC || !ownAddress) {
      String identity = "waypost-lab:" + Addresses.format(Numbering.loopbackOf(node()));
      tlvs.add(new Tlv.SpeakerEntityId(Octets.of(identity.getBytes(UTF_8))));
    }
    return new OpenObject(30, 120, 0, tlvs);
  }

  void addController(InetSocketAddress controller, @Nullable InetAddress source) {
    var uplink = new Uplink(this, thread, controller, source);
    uplinks.add(uplink);
    if (connected) {
      uplink.open();
    }
  }

  void connect(boolean wanted) {
    connected = wanted;
    uplinks.forEach(wanted ? Uplink::open : Uplink::cut);
    chooseController();
  }

  int sessionCount() {
    return (int) uplinks.stream().filter(Uplink::isUp).count();
  }

  void noteTrouble(String reason) {
    trouble.accept(reason);
  }

  /** What a power cut leaves: the configuration, under new PLSP-IDs and without its paths. */
  void forget() {
    List<ConfiguredLsp> configuration =
        byId.values().stream().map(lsp -> lsp.configured).filter(Objects::nonNull).toList();
    byId.clear();
    byName.clear();
    trees.forget();
    configuration.forEach(lsp -> configure(lsp.withLabels(List.of())));
  }

  void configure(ConfiguredLsp config) {
    if (byName.containsKey(config.name())) {
      throw new IllegalArgumentException(node().name() + " has two LSPs named " + config.name());
    }
    HeldLsp lsp = add(id -> HeldLsp.configured(this, id, config, network.get()));
    report(lsp, null, 0);
    askForMissingPaths();
  }

  int nextPlspId() {
    do {
      lastPlspId = lastPlspId % 0xffffe + 1;
    } while (byId.containsKey(lastPlspId) || trees.has(lastPlspId));
    return lastPlspId;
  }

  HeldLsp add(IntFunction<HeldLsp> maker) {
    HeldLsp lsp = maker.apply(nextPlspId());
    if (lsp.mayShareItsTunnel()) {
      for (HeldLsp other : byId.values()) {
        if (lsp.isPathOfSameLspAs(other)) {
          lsp.tunnelId = other.tunnelId;
          lsp.instance = (other.instance + 0x3fff) % 0xffff + 1;
        }
      }
    }
    byId.put(lsp.plspId, lsp);
    byName.put(lsp.name, lsp);
    return lsp;
  }

  void remove(HeldLsp lsp, @Nullable Uplink asker, long srpId) {
    byId.remove(lsp.plspId);
    byName.remove(lsp.name);
    lsp.instance = 0;
    tell(
        uplink ->
            List.of(lsp.report(uplink == asker ? srpId : 0, Lsp.REMOVE | flags(lsp, uplink))));
  }

  @Nullable HeldLsp withId(long plspId) {
    return byId.get((int) plspId);
  }

  @Nullable HeldLsp named(String name) {
    return byName.get(name);
  }

  List<HeldLsp> all() {
    return List.copyOf(byId.values());
  }

  LspView view(HeldLsp lsp) {
    return lsp.view(index, network.get(), inCharge != null && isDelegated(lsp, inCharge));
  }

  boolean isInCharge(Uplink uplink) {
    return uplink == inCharge;
  }

  boolean isDelegated(HeldLsp lsp, Uplink to) {
    return to == inCharge && lsp.delegable && !lsp.returned && !asksFirst(lsp);
  }

  private boolean asksFirst(HeldLsp lsp) {
    return vendor.asksBeforeDelegating()
        && lsp.is(ConfiguredLsp.Control.DELEGATED)
        && lsp.updates == 0
        && lsp.route.hops().isEmpty();
  }

  Route.Ero igpRoute(HeldLsp lsp) {
    return Routes.computed(
        network.get(),
        PathRequest.builder(node().name(), Addresses.format(lsp.ends.destination()))
            .type(PathType.RSVP_TE)
            .objective(Objective.IGP)
            .build());
  }

  boolean canFollow(Route.Ero route) {
    return follow(route).isPresent();
  }

  Optional<Path> follow(Route.Ero route) {
    return Routes.follow(network.get(), index, route);
  }

  /** Tells every controller; the one whose request this answers gets its SRP-ID back. */
  void report(HeldLsp lsp, @Nullable Uplink asker, long srpId) {
    tell(uplink -> List.of(lsp.report(uplink == asker ? srpId : 0, flags(lsp, uplink))));
  }

  /** Make before break: the new instance is reported, then the old one removed. */
  void move(HeldLsp lsp, Route.Ero route, @Nullable Entry entry, @Nullable Uplink asker) {
    Map<Uplink, Message> farewells = new HashMap<>();
    boolean makesFirst =
        vendor.numbersInstances(lsp.setupType)
            && !lsp.route.hops().isEmpty()
            && !route.hops().isEmpty();
    if (makesFirst) {
      uplinks.forEach(
          uplink -> farewells.put(uplink, lsp.report(0, Lsp.REMOVE | flags(lsp, uplink))));
      lsp.instance = lsp.instance % 0xffff + 1;
    }
    if (entry != null) {
      lsp.takeAttributes(entry);
    }
    lsp.route = route;
    lsp.up = !route.hops().isEmpty();
    lsp.updates++;
    lsp.updatedAtNanos = System.nanoTime();
    long srpId = entry == null ? 0 : entry.get(Srp.class).srpId();
    tell(
        uplink ->
            Stream.concat(
                    Stream.of(lsp.report(uplink == asker ? srpId : 0, flags(lsp, uplink))),
                    Stream.ofNullable(farewells.get(uplink)))
                .toList());
  }

  void sessionUp(Uplink uplink) {
    if (inCharge == null && uplink.isWilling()) {
      inCharge = uplink;
      byId.values().forEach(lsp -> lsp.returned = false);
    }
    List<Message> reports = new ArrayList<>(byId.size() + 1);
    byId.values().forEach(lsp -> reports.add(lsp.report(0, Lsp.SYNC | flags(lsp, uplink))));
    reports.addAll(trees.offer(uplink, Lsp.SYNC));
    reports.add(Message.PcRpt.endOfSync());
    if (vendor.reportsAfterEndOfSync() && !byId.isEmpty()) {
      HeldLsp last = all().get(byId.size() - 1);
      reports.remove(byId.size() - 1);
      reports.add(last.report(0, flags(last, uplink)));
    }
    uplink.send(reports);
    askForMissingPaths();
  }

  /** Keeps the controller in charge while it is willing; else takes the first that is. */
  void chooseController() {
    Uplink before = inCharge;
    if (before != null && before.isWilling()) {
      return;
    }
    if (before != null && !before.isUp() && vendor.dropsInitiatedLspsWithTheirPce()) {
      all().stream().filter(lsp -> lsp.configured == null).forEach(lsp -> remove(lsp, null, 0));
    }
    inCharge = uplinks.stream().filter(Uplink::isWilling).findFirst().orElse(null);
    for (Uplink uplink : Stream.of(before, inCharge).filter(Objects::nonNull).toList()) {
      if (uplink.isUp()) {
        List<HeldLsp> offered = byId.values().stream().filter(lsp -> lsp.delegable).toList();
        offered.forEach(lsp -> lsp.returned = false);
        uplink.send(offered.stream().map(lsp -> lsp.report(0, flags(lsp, uplink))).toList());
        uplink.send(trees.offer(uplink, 0));
      }
    }
    askForMissingPaths();
  }

  void received(Uplink uplink, Message message) {
    for (Entry entry : message.entries()) {
      if (message instanceof Message.PcRep) {
        takeReply(entry);
      } else {
        pceRequests.take(uplink, message, entry);
      }
    }
  }

  /**
   * RSVP-TE notices a broken path, and so does the liveness check of an SR path that is the
   * router's own to fix. A delegated SR path is left to the controller to notice.
   */
  void networkChanged() {
    trees.networkChanged();
    for (HeldLsp lsp : byId.values()) {
      boolean own =
          lsp.is(ConfiguredLsp.Control.REPORTED) || lsp.is(ConfiguredLsp.Control.COMPUTED);
      if (!own && lsp.setupType != Tlv.SetupType.RSVP_TE) {
        continue;
      }
      boolean works = canFollow(lsp.route);
      if (!works && lsp.configured != null && lsp.is(ConfiguredLsp.Control.REPORTED)) {
        Route.Ero other = Routes.computed(network.get(), lsp.configured.request());
        if (!other.equals(lsp.route)) {
          move(lsp, other, null, null);
        }
      } else if (works != lsp.up) {
        lsp.up = works;
        report(lsp, null, 0);
      }
    }
    askForMissingPaths();
  }

  private void takeReply(Entry reply) {
    Rp request = reply.first(Rp.class);
    HeldLsp lsp = request == null ? null : withId(request.requestId());
    Route.Ero route = reply.first(Route.Ero.class);
    // The controller may not have heard of a failure yet; then the router asks again.
    if (lsp != null && !lsp.up && route != null && canFollow(route)) {
      move(lsp, route, null, null);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void askForMissingPaths() {
    if (asking || inCharge == null) {
      return;
    }
    List<Message> requests =
        byId.values().stream()
            .filter(lsp -> asksFirst(lsp) || (!lsp.up && lsp.is(ConfiguredLsp.Control.COMPUTED)))
            .map(HeldLsp::request)
            .toList();
    if (!requests.isEmpty()) {
      inCharge.send(requests);
      asking = true;
      thread.schedule(
          () -> {
            asking = false;
            askForMissingPaths();
          },
          ASK_AGAIN_MS,
          TimeUnit.MILLISECONDS);
    }
  }

  private int flags(HeldLsp lsp, Uplink to) {
    return isDelegated(lsp, to) ? Lsp.DELEGATE : 0;
  }

  void tell(Function<Uplink, List<Message>> messages) {
    for (Uplink uplink : uplinks) {
      if (uplink.isUp()) {
        uplink.send(messages.apply(uplink));
      }
    }
  }
}
