package io.waypost.controller.internal.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.api.lab.FaultInjector;
import io.waypost.controller.internal.app.serve.Controller;
import io.waypost.controller.internal.app.serve.Logging;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.AdminGroupName;
import io.waypost.controller.internal.control.topology.NodeOverride;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.TopologySettings;
import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Setting;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.southbound.pcep.settings.PcepSettings;
import io.waypost.engine.topology.Coordinates;
import io.waypost.engine.topology.Node;
import io.waypost.lab.internal.Lab;
import io.waypost.lab.internal.LspView;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A controller with an emulated network connected to it. */
public record Demo(Controller controller, Lab lab) implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Demo.class);
  private static final String BACKBONE = "europe.yaml";
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The continental backbone that the demo shows unless it is given another network. */
  public static TopologyFile backbone() {
    try (InputStream in = requireNonNull(Demo.class.getResourceAsStream(BACKBONE))) {
      return TopologyFile.read(new TextFile(BACKBONE, new String(in.readAllBytes(), UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns once the controller has learnt the network, and the routers have their paths. */
  public static Demo start(Settings given) throws InterruptedException {
    return start(given, List.of());
  }

  /** With the vendors of {@link LabVendors}. */
  public static Demo start(Settings given, List<String> vendors) throws InterruptedException {
    Settings settings = settings(given);
    Logging.configure(settings);
    TopologyFile network =
        given
            .find(TopologySettings.FILE)
            .map(path -> TopologyFile.read(path, TopologySettings.importOptions(given)))
            .orElseGet(Demo::backbone);
    network.notices().forEach(notice -> LOG.warn("{}", notice));
    DemoFolder.claim(settings.get(ServeSettings.DATA_DIR));
    Lab lab = LabFile.build(network, LOG::debug);
    Demo demo = null;
    try {
      LabVendors.assign(lab, vendors);
      demo = new Demo(Controller.start(settings, new FaultInjector(lab)), lab);
      demo.controller.bean(IntentStore.class).write("demo", batch -> describe(network, batch));
      demo.connect(settings);
      return demo;
    } catch (RuntimeException | InterruptedException e) {
      lab.close();
      if (demo != null) {
        demo.close();
      }
      throw e;
    }
  }

  public Path dataDir() {
    return controller.bean(Settings.class).get(ServeSettings.DATA_DIR);
  }

  /** Stops the controller first, or it would take the closing sessions for a failure. */
  @Override
  public void close() {
    try (lab) {
      controller.close();
    }
  }

  /** Defaults the ports and data dir so that they cannot clash with a real controller's. */
  private static Settings settings(Settings given) {
    InetAddress listen = given.get(ServeSettings.LISTEN);
    Settings settings =
        given
            .without(TopologySettings.FILE)
            .with(PcepSettings.LAB_ROUTERS, !Lab.hasManyLoopbacks())
            .unlessGiven(PcepSettings.SYNC_PAUSE, Duration.ZERO)
            .unlessGiven(Timing.RETURN_DELAY, Duration.ofSeconds(5))
            .unlessGiven(Timing.FLAP_DAMPING, Duration.ZERO)
            .unlessGiven(Logging.LOG_LEVEL, Logging.Detail.WARN)
            .unlessGiven(ServeSettings.DATA_DIR, DemoFolder.usual());
    for (Setting<Integer> port : List.of(ServeSettings.PCEP_PORT, ServeSettings.BGP_PORT)) {
      if (!given.isGiven(port) || given.get(port) == 0) {
        settings = settings.with(port, usablePort(listen, 0));
      }
    }
    return settings.unlessGiven(
        ServeSettings.HTTP_PORT, usablePort(listen, given.get(ServeSettings.HTTP_PORT)));
  }

  /** This port if it is free, or else 0; for 0, one that is free. */
  private static int usablePort(InetAddress address, int port) {
    try (var probe = new ServerSocket(port, 1, address)) {
      return probe.getLocalPort();
    } catch (IOException taken) {
      return 0;
    }
  }

  /** What BGP-LS cannot carry: where the nodes are, and what the admin groups are called. */
  private static IntentBatch describe(TopologyFile network, IntentBatch batch) {
    for (Node node : network.topology().nodes()) {
      Coordinates place = node.coordinates();
      if (place != null && batch.get(NodeOverride.KIND, node.name()).isEmpty()) {
        var override = new NodeOverride(place.latitude(), place.longitude(), null);
        batch.put(NodeOverride.KIND, node.name(), override);
      }
    }
    for (var group : network.adminGroupNames().entrySet()) {
      batch.put(AdminGroupName.KIND, group.getKey(), new AdminGroupName(group.getValue(), null));
    }
    return batch;
  }

  private void connect(Settings settings) throws InterruptedException {
    InetAddress listen = settings.get(ServeSettings.LISTEN);
    InetAddress host = listen.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : listen;
    TopologyFeed feed = controller.bean(TopologyFeed.class);
    lab.connectBgp(new InetSocketAddress(host, settings.get(ServeSettings.BGP_PORT)));
    if (!happens(PATIENCE, () -> !feed.current().stale())) {
      throw new Failure(
          "the emulated routers cannot reach the controller; see --listen and --allow");
    }
    lab.connectPcep(
        new InetSocketAddress(host, settings.get(ServeSettings.PCEP_PORT)), lab.routers());
    // A network of the user's own may have LSPs that can get no path.
    happens(
        Duration.ofSeconds(3),
        () ->
            lab.routers().stream()
                .allMatch(r -> r.sessionCount() > 0 && r.lsps().stream().allMatch(LspView::up)));
  }

  private static boolean happens(Duration patience, BooleanSupplier condition)
      throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Thread.sleep(50);
    }
    return true;
  }
}
