package io.waypost.controller.internal.app.cli.rest;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Pem;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which controller to talk to. */
public final class Connection {
  @Option(
      names = "--url",
      paramLabel = "URL",
      order = 1001,
      description = "The controller (WAYPOST_URL). Default: the one that runs on this machine.")
  @Nullable String url;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      order = 1002,
      description = "Better given as WAYPOST_TOKEN. Default: a local controller's admin token.")
  @Nullable String token;

  @Option(
      names = "--data-dir",
      paramLabel = "PATH",
      order = 1003,
      description = "Talk to the local controller that has this data dir (WAYPOST_DATA_DIR).")
  @Nullable Path dataDir;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      order = 1004,
      description = "PEM certificates to trust for HTTPS (WAYPOST_CA_FILE).")
  @Nullable Path caFile;

  public RestClient open() {
    List<Path> folders = LocalControllers.candidates(dataDir);
    List<LocalControllers.Found> local = LocalControllers.running(folders);
    String given = url != null || dataDir != null ? url : variable("WAYPOST_URL").orElse(null);
    if (given == null && local.isEmpty()) {
      String tried = folders.stream().map(Path::toString).collect(Collectors.joining(" or "));
      throw new Failure(
          "no controller is running with the data dir %s; start `waypost demo` or `waypost serve`, or give --url"
              .formatted(tried));
    }
    String address = given != null ? checkedUrl(given) : local.get(0).url();
    // A token from a data dir goes to that dir's controller and nowhere else.
    String numeric = address.replace("//localhost", "//127.0.0.1");
    var owner = local.stream().filter(found -> found.url().equals(numeric)).findFirst();
    String secret =
        Optional.ofNullable(token)
            .or(() -> variable("WAYPOST_TOKEN"))
            .or(() -> owner.flatMap(LocalControllers.Found::token))
            .orElseThrow(() -> Refusal.forbidden("no token for " + address + "; set WAYPOST_TOKEN"))
            .strip();
    if (!secret.matches("\\p{Print}+")) {
      throw Refusal.malformed("the token is empty, or holds characters that no token has");
    }
    Path trusted = caFile != null ? caFile : variable("WAYPOST_CA_FILE").map(Path::of).orElse(null);
    return new RestClient(address, secret, trusted == null ? null : trusting(trusted));
  }

  /** Takes a bare host and port, and the demo's sign-in link. */
  private static String checkedUrl(String given) {
    String text = (given.contains("://") ? "" : "http://") + given.strip();
    text = text.replaceFirst("(/api/v1)?/*(#.*)?$", "");
    try {
      URI parsed = URI.create(text);
      if (parsed.getHost() != null
          && parsed.getPort() <= 0xffff
          && text.matches("https?://[^?]*")) {
        return text;
      }
    } catch (IllegalArgumentException e) {
      // Reported below.
    }
    throw Refusal.malformed("--url: expected an address such as http://127.0.0.1:8080");
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }

  private static SSLSocketFactory trusting(Path pem) {
    try {
      return Pem.trusting(Files.readAllBytes(pem)).getSocketFactory();
    } catch (IOException | GeneralSecurityException e) {
      throw Refusal.malformed(pem + ": cannot be read as PEM certificates");
    }
  }
}
