package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.LocalControllers;
import io.waypost.controller.internal.app.cli.rest.RestClient;
import io.waypost.controller.internal.app.demo.Demo;
import io.waypost.controller.internal.control.topology.TopologySettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.platform.access.AccessSettings;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.lab.internal.LspView;
import java.util.List;

/** What the demo prints when it is ready: where to look, and what to try. */
record Welcome(Demo demo, Settings settings) {
  @Override
  public String toString() {
    Topology topology = demo.lab().topology();
    List<LspView> lsps =
        demo.lab().routers().stream().flatMap(router -> router.lsps().stream()).toList();
    var text = new StringBuilder();
    text.append(
        """
        Waypost is running, with %d routers, %d links and %d LSPs. Open the map:

          %s/#token=%s

        """
            .formatted(
                demo.lab().routers().size(),
                topology.linkCount(),
                lsps.size(),
                demo.controller().url(),
                RestClient.escape(demo.controller().adminToken())));
    String where =
        LocalControllers.isFoundByItself(demo.dataDir())
            ? ""
            : " --data-dir " + quoted(demo.dataDir().toAbsolutePath().toString());
    text.append(
        settings.isGiven(AccessSettings.TOKEN)
            ? "In another terminal, with WAYPOST_TOKEN set, try:\n\n"
            : "In another terminal, try:\n\n");
    for (String command : commands(topology)) {
      text.append("  ").append(launcher()).append(' ').append(command).append(where).append('\n');
    }
    return text.append("\nCtrl-C stops it.").toString();
  }

  private List<String> commands(Topology topology) {
    if (!settings.isGiven(TopologySettings.FILE)) {
      return List.of(
          "path Lisbon Helsinki --objective delay --bandwidth 10G",
          "tunnel create gold London Milan --bandwidth 20G --protect srlg",
          "lab fail Amsterdam Frankfurt");
    }
    if (topology.linkCount() == 0) {
      return List.of("status", "nodes", "sessions");
    }
    Link first = topology.link(0);
    String ends =
        quoted(first.from()) + " " + quoted(topology.link(topology.linkCount() - 1).from());
    return List.of(
        "path " + ends, "tunnel create gold " + ends, "lab fail link " + quoted(first.id()));
  }

  /** As the user typed it, which the launcher passes on. */
  private static String launcher() {
    return quoted(System.getProperty("waypost.launcher", "waypost"));
  }

  private static String quoted(String word) {
    return word.matches("[\\p{L}\\d_./:@-]+")
        ? word
        : "'" + Quoting.printable(word).replace("'", "'\\''") + "'";
  }
}
