package io.waypost.controller.internal.testing.frr;

import static org.junit.jupiter.api.Assumptions.abort;

import io.waypost.controller.internal.testing.Checkout;
import io.waypost.controller.internal.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Debian packages that are unpacked into a cache folder, to be run by chroot. */
final class DebianRoot {
  private DebianRoot() {}

  /**
   * An FRR that exports BGP-LS, with the tools that start-router needs. Only sid has one, and sid
   * moves, so without it a test is skipped even in CI.
   */
  static Path frr() throws IOException, InterruptedException {
    Path root = unpacked("sid", "frr", "dash", "coreutils");
    try {
      Tools.run(List.of("chroot", root.toString(), "/usr/lib/frr/bgpd", "--version"));
    } catch (AssertionError e) {
      skip("the FRR in " + root + " does not run here: " + e.getMessage());
    }
    return root;
  }

  /** A kernel that forwards MPLS, from the machine's own suite. */
  static Path userModeLinux() throws IOException, InterruptedException {
    return unpacked("own", "user-mode-linux", "kmod");
  }

  /** Also prints the reason, since Maven prints only the number of skipped tests. */
  static void skip(String reason) {
    System.err.println("Skipped: " + reason);
    abort(reason);
  }

  private static Path unpacked(String suite, String... packages)
      throws IOException, InterruptedException {
    String cache =
        Objects.requireNonNullElse(
            System.getenv("XDG_CACHE_HOME"), System.getProperty("user.home") + "/.cache");
    Path root = Path.of(cache, "waypost", packages[0]).toAbsolutePath();
    Path script = Checkout.file("controller-app/src/test/resources/frr/unpack");
    List<String> command =
        new ArrayList<>(List.of("bash", script.toString(), root.toString(), suite));
    command.addAll(List.of(packages));
    try {
      Tools.run(command);
    } catch (AssertionError e) {
      skip(packages[0] + " cannot be had from Debian: " + e.getMessage());
    }
    return root;
  }
}
