package io.waypost.controller.internal.testing.frr;

import static java.util.stream.Collectors.joining;

import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.TestDatabase;
import io.waypost.controller.internal.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The FRR routers of examples/frr-lab, each in a network namespace, and a {@link Host} for the
 * controller. A test that uses it is tagged {@value #TAG}.
 *
 * <pre>{@code
 * try (var network = FrrNetwork.create()) {
 *   network.start("isis", FrrNetwork.ROUTERS);
 *   Api pce = network.serve();
 *   long bytes = network.sent().get("r1-r2").bytes();
 * }
 * }</pre>
 */
public final class FrrNetwork implements AutoCloseable {
  public static final String TAG = "network";
  public static final List<String> ROUTERS = List.of("r1", "r2", "r3", "r4", "r5");

  private static final Pattern CABLE =
      Pattern.compile("endpoints: \\[\"(\\w+):([\\w-]+)\", \"(\\w+):([\\w-]+)\"]");

  /** What the kernel has counted on an interface. */
  public record Sent(long bytes, long packets) {}

  private final Path frr;
  private final Path folder;
  private final Host host;
  private Console machine;
  private List<String> routers = List.of();
  private LabController controller;

  private FrrNetwork(Path frr) throws IOException {
    this.frr = frr;
    folder = Files.createTempDirectory("waypost-network");
    host = new Host(folder);
    machine = host.console();
  }

  /** Skips the test without root or FRR. */
  public static FrrNetwork create() throws IOException, InterruptedException {
    Tools.assume("root".equals(System.getProperty("user.name")), "namespaces need root");
    List.of("apt-get", "ip", "unshare", "nsenter").forEach(Checkout::tool);
    return new FrrNetwork(DebianRoot.frr());
  }

  /** Before {@link #start}: runs the routers on User-Mode Linux, which forwards MPLS. */
  public void bootUserModeLinux() throws IOException, InterruptedException {
    Path root = DebianRoot.userModeLinux();
    host.run("ip tuntap add lab-r1 mode tap vnet_hdr; ip link set lab-r1 up");
    Path init = Checkout.file("controller-app/src/test/resources/frr/init");
    List<String> command = new ArrayList<>();
    command.addAll(List.of("setpriv", "--pdeathsig", "KILL", "unshare", "--pid", "--kill-child"));
    command.addAll(List.of(root + "/usr/bin/linux.uml", "mem=1200M", "uml_dir=" + folder));
    command.addAll(List.of("rootfstype=hostfs", "ro", "quiet", "con=null", "con0=fd:0,fd:1"));
    command.addAll(List.of("vec0:transport=tap,ifname=lab-r1", "init=" + init));
    machine = new Console(host.command(command), folder);
    machine.run(
        """
        mount -t proc proc /proc
        mount -t sysfs sysfs /sys
        chroot '%s' modprobe -a ipv6 veth mpls_router mpls_iptunnel
        """
            .formatted(root));
  }

  /** Cables these routers and starts them with "isis" or "ospf". */
  public void start(String igp, List<String> names) {
    routers = names;
    machine.run("mount -t tmpfs run /run\n" + forEach(this::filesOf) + cables());
    host.run(
        """
        ip address add 10.0.99.2/24 dev lab-r1
        ip link set lab-r1 up
        ip route add 192.0.2.0/24 via 10.0.99.1
        """);
    if (routers.contains("listener")) {
      host.run("ip address add 10.0.98.2/24 dev lab-listener; ip link set lab-listener up");
    }
    try {
      machine.run(
          forEach(router -> startOf(router, igp) + " & started+=($!)")
              + "for job in ${started[@]}; do wait $job; done");
    } catch (AssertionError refused) {
      String version = machine.run("chroot /run/r1 /usr/lib/frr/zebra --version");
      if (!version.contains("version 10.7")) {
        DebianRoot.skip("the lab is for FRR 10.7, and does not start on " + version);
      }
      throw refused;
    }
  }

  /**
   * Starts an empty controller, in place of any other. Unless the options have {@code --allow}, it
   * admits r1.
   */
  public LabController serve(String... options) throws IOException {
    stopController();
    List<String> all = new ArrayList<>(List.of(options));
    if (!all.contains("--allow")) {
      all.addAll(List.of("--allow", "10.0.99.1/32", "--allow", "192.0.2.1/32"));
    }
    controller = new LabController(host, Files.createTempDirectory(folder, "serve"), all);
    controller.start();
    return controller;
  }

  /** It is 10.0.99.2, and reaches the routers' loopbacks through r1. */
  public Host host() {
    return host;
  }

  /** Runs a bash script of the machine's own programs in a router's network namespace. */
  public String run(String router, String script) {
    return machine.run("ip netns exec %s bash -ec %s".formatted(router, quoted(script)));
  }

  /** Gives a router's CLI these lines, one at a time. */
  public String vtysh(String router, String lines) {
    return machine.run("chroot /run/%s vtysh -c %s".formatted(router, quoted(lines.strip())));
  }

  /** Applies one of the router's files in examples/frr-lab. */
  public void load(String router, String file) {
    machine.run("chroot /run/%1$s vtysh -f /lab/%1$s/%2$s".formatted(router, file));
  }

  /** Takes a circuit down at one end; the other loses its carrier. */
  public void fail(String near, String far) {
    machine.run("ip -n %s link set to-%s down".formatted(near, far));
  }

  public void restore(String near, String far) {
    machine.run("ip -n %s link set to-%s up".formatted(near, far));
  }

  /** The counters of each link between routers, by names such as r1-r2. */
  public Map<String, Sent> sent() {
    String table =
        machine.run(
            forEach(
                """
                read pid </run/%1$s/run/frr/zebra.pid
                while read row; do echo %1$s $row; done </proc/$pid/net/dev"""
                    ::formatted));
    Map<String, Sent> sent = new TreeMap<>();
    for (String row : table.lines().filter(it -> it.matches("r\\d to-r\\d:.*")).toList()) {
      String[] fields = row.split("[ :]+", -1);
      sent.put(
          fields[0] + fields[1].substring("to".length()),
          new Sent(Long.parseLong(fields[10]), Long.parseLong(fields[11])));
    }
    return sent;
  }

  @Override
  public void close() throws IOException {
    try (host) {
      stopController();
      machine.close();
    }
    TestDatabase.delete(folder);
  }

  private void stopController() {
    if (controller != null) {
      controller.process().terminate();
    }
  }

  /** A root of the router's own, in which all that FRR writes goes to memory. */
  private String filesOf(String router) {
    return """
        mkdir /run/%1$s
        cd /run/%1$s
        mount --bind '%2$s' .
        cd /run/%1$s
        mount --bind /dev dev
        mount --bind /proc proc
        mount --bind '%3$s' lab
        for folder in run var/lib var/tmp etc/frr; do mount -t tmpfs frr $folder; done
        ip netns add %1$s
        ip -n %1$s link set lo up"""
        .formatted(router, frr, Checkout.file("examples/frr-lab"));
  }

  private String cables() {
    return CABLE
        .matcher(Checkout.text("examples/frr-lab/frr.clab.yml"))
        .results()
        .filter(it -> routers.contains(it.group(1)))
        .map(it -> cable(it.group(1), it.group(2), it.group(3), it.group(4)))
        .collect(joining());
  }

  private String cable(String near, String nearPort, String far, String farPort) {
    String veth =
        "ip link add %s netns %s type veth peer name %s".formatted(nearPort, near, farPort);
    String up = "ip -n %s link set %s up\n";
    if (far.equals("host")) {
      String tap = "ip link set vec0 netns %s name %s".formatted(near, nearPort);
      return (forwardsMpls() ? tap : veth) + "\n" + up.formatted(near, nearPort);
    }
    return routers.contains(far)
        ? veth + " netns " + far + "\n" + up.formatted(near, nearPort) + up.formatted(far, farPort)
        : "";
  }

  /** IS-IS takes the router's name from the kernel, hence the UTS namespace. */
  private String startOf(String router, String igp) {
    String mpls =
        """
        echo 100000 >mpls/platform_labels
        for input in mpls/conf/*/input; do echo 1 >$input; done
        """;
    String script =
        """
        echo %1$s >/proc/sys/kernel/hostname
        cd /proc/sys/net
        echo 1 >ipv4/ip_forward
        %2$s
        exec chroot /run/%1$s /lab/start-router %1$s %3$s
        """
            .formatted(router, forwardsMpls() ? mpls : "", igp);
    return "ip netns exec %s unshare --uts bash -ec %s".formatted(router, quoted(script));
  }

  private boolean forwardsMpls() {
    return !machine.equals(host.console());
  }

  private String forEach(Function<String, String> script) {
    return routers.stream().map(script).collect(joining("\n", "", "\n"));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
