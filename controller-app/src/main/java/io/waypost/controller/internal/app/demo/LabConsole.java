package io.waypost.controller.internal.app.demo;

import io.waypost.controller.internal.api.lab.FaultInjector;
import io.waypost.controller.internal.api.lab.Outage;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextTable;
import io.waypost.controller.internal.formats.files.Units;
import io.waypost.lab.internal.LspView;
import io.waypost.lab.internal.Router;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The commands that can be typed at a running lab. */
public record LabConsole(FaultInjector faults) {
  public static final String HELP =
      """
      fail WHAT       WHAT is a router, the two ends of a link, `link ID` or `srlg NUMBER`
      restore [WHAT]  alone, it restores everything
      reboot ROUTER   it forgets its paths and the LSPs that a controller made
      lsps [ROUTER]   where traffic really goes
      status          the sessions, and what is down
      quit            as does Ctrl-C""";

  private static final List<String> COMMANDS =
      List.of("fail", "restore", "reboot", "lsps", "status", "help", "quit");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  /** The answer to a line, or what is wrong with it. Names with spaces go in double quotes. */
  public String answer(String line) {
    List<String> words =
        WORD.matcher(line).results().map(w -> w.group(1) == null ? w.group() : w.group(1)).toList();
    try {
      return words.isEmpty() ? "" : answer(words.get(0), words.subList(1, words.size()));
    } catch (BadInputException e) {
      return e.reason();
    } catch (Refusal e) {
      return e.getMessage();
    }
  }

  private String answer(String command, List<String> rest) {
    return switch (command.toLowerCase(Locale.ROOT)) {
      case "fail" -> faults.fail(Outage.of(rest)).describe();
      case "restore" -> faults.restore(rest.isEmpty() ? Outage.NONE : Outage.of(rest)).describe();
      case "reboot" -> reboot(rest);
      case "lsps" -> lsps(rest.isEmpty() ? faults.lab().routers() : List.of(router(rest)));
      case "status" ->
          "%d BGP and %d PCEP sessions; %s"
              .formatted(
                  faults.lab().bgpSessionCount(),
                  faults.lab().routers().stream().mapToInt(Router::sessionCount).sum(),
                  faults.failed().describe());
      case "help", "?" -> HELP;
      default ->
          "unknown command "
              + Quoting.quote(command)
              + Spelling.hint(command, COMMANDS)
              + "; try help";
    };
  }

  private String reboot(List<String> words) {
    Router router = router(words);
    if (faults.lab().failedRouters().contains(router.name())) {
      throw Refusal.conflict("that router is down; restore it instead");
    }
    router.reboot();
    return Quoting.printable(router.name()) + " has rebooted";
  }

  private Router router(List<String> words) {
    return faults.lab().router(faults.router(String.join(" ", words)));
  }

  private static String lsps(List<Router> routers) {
    var table = new TextTable("ROUTER", "LSP", "BANDWIDTH", "ROUTE");
    for (Router router : routers) {
      for (LspView lsp : router.lsps()) {
        String route = lsp.route();
        table.add(
            router.name(),
            lsp.name(),
            Units.showBandwidth(lsp.bandwidthBps()),
            !route.isEmpty() ? route : lsp.hasRoute() ? "broken" : "no path");
      }
    }
    return table.toString().stripTrailing();
  }
}
