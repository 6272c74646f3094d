package io.waypost.controller.internal.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.api.lab.FaultInjector;
import io.waypost.controller.internal.app.cli.client.OutageCommand;
import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.app.demo.LabConsole;
import io.waypost.controller.internal.app.demo.LabFile;
import io.waypost.controller.internal.app.demo.LabVendors;
import io.waypost.controller.internal.app.serve.Logging;
import io.waypost.controller.internal.app.serve.StopSignal;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.engine.topology.Addresses;
import io.waypost.lab.internal.Lab;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(
    name = "lab",
    sortOptions = false,
    subcommands = {OutageCommand.Fail.class, OutageCommand.Restore.class},
    description = {
      "Emulate the routers of a topology file against a running controller, and take typed"
          + " commands that fail and restore them.",
      "`lab fail` and `lab restore` do the same to the network of a running `waypost demo`."
    })
final class LabCommand extends BaseCommand {
  @Option(names = "--topology", paramLabel = "FILE", description = "The network, and its LSPs.")
  @Nullable Path topologyFile;

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Option(
      names = "--controller",
      paramLabel = "HOST[:PCEP[:BGP]]",
      description =
          "Where a controller listens; repeat it for a standby. An IPv6 address goes in brackets."
              + " Default: 127.0.0.1.")
  List<String> controllers = new ArrayList<>();

  @Option(names = "--pcep-port", paramLabel = "N", description = "Default: 4189.")
  int pcepPort = 4189;

  @Option(names = "--bgp-port", paramLabel = "N", description = "Default: both 179 and 1179.")
  @Nullable Integer bgpPort;

  @Option(names = "--no-bgp", description = "Speak only PCEP, as for `serve --topology`.")
  boolean noBgp;

  @Mixin VendorOption vendors = new VendorOption();

  private record Target(InetSocketAddress pcep, List<InetSocketAddress> bgp) {}

  @Override
  public Integer call() throws InterruptedException {
    if (topologyFile == null) {
      throw new ParameterException(
          spec.commandLine(), "Missing required option: '--topology=FILE'");
    }
    List<Target> targets =
        (controllers.isEmpty() ? List.of("127.0.0.1") : controllers)
            .stream().map(this::target).toList();
    Logging.configure(Settings.defaults());
    try (Lab lab = LabFile.build(reading.topology(topologyFile, err()), err()::println)) {
      LabVendors.assign(lab, vendors.choices);
      List<InetAddress> missing = lab.missingLoopbacks();
      if (!missing.isEmpty()
          && targets.stream().anyMatch(t -> t.pcep().getAddress().isLoopbackAddress())) {
        throw new Failure(
            "each router needs a loopback address; use `waypost demo --topology`, which does not, or"
                + " on macOS run: for a in %s; do sudo ifconfig lo0 alias $a up; done"
                    .formatted(
                        missing.stream().map(Addresses::format).collect(Collectors.joining(" "))));
      }
      for (Target target : targets) {
        target.bgp().forEach(lab::connectBgp);
        lab.connectPcep(target.pcep(), lab.routers());
      }
      err().println(lab.routers().size() + " routers are running. Commands:");
      err().println(LabConsole.HELP.indent(2).stripTrailing());
      takeCommands(new LabConsole(new FaultInjector(lab)), Thread.currentThread());
      StopSignal.await();
    } catch (InterruptedException quit) {
      // Somebody typed quit.
    }
    return 0;
  }

  /** The end of the input does not end the lab, so that it can run in the background. */
  private void takeCommands(LabConsole console, Thread main) {
    Runnable reader =
        () -> {
          var lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
          try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
              if (line.strip().matches("quit|exit")) {
                main.interrupt();
                return;
              }
              console.answer(line).lines().forEach(out()::println);
            }
          } catch (IOException e) {
            err().println("typed commands are off: " + e.getMessage());
          }
        };
    var thread = new Thread(reader, "lab-console");
    thread.setDaemon(true);
    thread.start();
  }

  private Target target(String text) {
    var parts = Pattern.compile("(\\[[^]]+]|[^:]+)(?::(\\d{1,5}))?(?::(\\d{1,5}))?").matcher(text);
    if (!parts.matches()) {
      throw Refusal.malformed(
          "--controller: expected HOST, HOST:PCEP or HOST:PCEP:BGP, not " + text);
    }
    try {
      InetAddress host = InetAddress.getByName(parts.group(1));
      int pcep = parts.group(2) == null ? pcepPort : Integer.parseInt(parts.group(2));
      Integer bgp = parts.group(3) == null ? bgpPort : Integer.valueOf(parts.group(3));
      // A controller that may not have port 179 takes 1179.
      List<Integer> bgpPorts = noBgp ? List.of() : bgp == null ? List.of(179, 1179) : List.of(bgp);
      return new Target(at(host, pcep), bgpPorts.stream().map(port -> at(host, port)).toList());
    } catch (UnknownHostException e) {
      throw Refusal.malformed("--controller: the host " + parts.group(1) + " is unknown");
    }
  }

  private static InetSocketAddress at(InetAddress host, int port) {
    if (port < 1 || port > 0xffff) {
      throw Refusal.malformed("a port is from 1 to 65535, not " + port);
    }
    return new InetSocketAddress(host, port);
  }
}
