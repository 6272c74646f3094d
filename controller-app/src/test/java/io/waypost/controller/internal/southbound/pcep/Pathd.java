package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/**
 * FRR's pathd as a PCC on a loopback address, with the zebra that it needs in a namespace of its
 * own.
 */
final class Pathd implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("waypost-frr");
  private final Deque<Process> daemons = new ArrayDeque<>();

  static void requireInstalled() {
    List.of("pathd", "zebra", "vtysh", "unshare").forEach(Checkout::tool);
    Tools.assume(
        System.getProperty("user.name").equals("root"), "FRR's daemons start only as root");
  }

  /** {@code policies} stand under {@code traffic-eng}, and {@code options} under the PCE. */
  Pathd(String address, int pcePort, String policies, String options) throws IOException {
    Files.writeString(folder.resolve("vtysh.conf"), "");
    Files.writeString(
        folder.resolve("zebra.conf"),
        "ip router-id %s\nipv6 router-id 2001:db8::1\n".formatted(address));
    Files.writeString(
        folder.resolve("pathd.conf"),
        """
        debug pathd pcep basic path
        segment-routing
         traffic-eng
        %s
          pcep
           pce WAYPOST
            address ip 127.0.0.1 port %d
            source-address ip %s
            pce-initiated
            %s
           exit
           pcc
            msd 8
            peer WAYPOST precedence 10
        """
            .formatted(policies, pcePort, address, options));
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setOwner(
        folder,
        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("frr"));
  }

  void start() throws IOException {
    launch("zebra", "unshare", "--net", Checkout.tool("zebra").toString());
    eventually(() -> assertThat(folder.resolve("zebra.vty")).as(log("zebra")).exists());
    launch("pathd", Checkout.tool("pathd").toString(), "-M", "pathd_pcep");
  }

  private void launch(String name, String... program) throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(
        List.of(
            "-f",
            folder + "/" + name + ".conf",
            "-i",
            folder + "/" + name + ".pid",
            "-z",
            folder + "/zserv.api",
            "--vty_socket",
            folder.toString(),
            "-A",
            "127.0.0.1",
            "-P",
            "0",
            "--log",
            "stdout"));
    daemons.push(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start());
  }

  boolean isAlive() {
    return daemons.stream().allMatch(Process::isAlive);
  }

  String vtysh(String command) throws IOException, InterruptedException {
    return Tools.run(
        List.of(
            "vtysh",
            "--vty_socket",
            folder.toString(),
            "--config_dir",
            folder.toString(),
            "-c",
            command));
  }

  String log(String daemon) throws IOException {
    return Files.readString(folder.resolve(daemon + ".log"), StandardCharsets.ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    daemons.forEach(daemon -> daemon.destroyForcibly().onExit().join());
    FileSystemUtils.deleteRecursively(folder);
  }
}
