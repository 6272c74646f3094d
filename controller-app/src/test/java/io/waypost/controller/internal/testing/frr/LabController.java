package io.waypost.controller.internal.testing.frr;

import io.waypost.controller.internal.testing.Api;
import io.waypost.controller.internal.testing.ServeProcess;
import io.waypost.controller.internal.testing.TestController;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code waypost serve} on the {@link Host}, with the standard ports and an embedded database. */
public final class LabController extends Api {
  private final Host host;
  private final Path folder;
  private final List<String> options = new ArrayList<>();
  private ServeProcess process;

  LabController(Host host, Path folder, List<String> more) throws IOException {
    super("http://127.0.0.1:" + host.forward(8080), TestController.TOKEN);
    this.host = host;
    this.folder = folder;
    options.addAll(List.of("--data-dir", folder.resolve("data").toString()));
    options.addAll(List.of("--token", TestController.TOKEN, "--listen", "0.0.0.0"));
    options.addAll(more);
  }

  public ServeProcess process() {
    return process;
  }

  /** Starts it on the data that it has, and waits until it is ready. */
  public void start() {
    process = new ServeProcess(host::command, options, folder.resolve("log"));
    process.awaitReady(this);
  }
}
