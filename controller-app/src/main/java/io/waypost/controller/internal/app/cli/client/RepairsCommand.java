package io.waypost.controller.internal.app.cli.client;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "repairs",
    description = {
      "Predict the routers' own fast reroute (TI-LFA), for every link or for link=ID, node=NAME or lsp=NAME. A bare word is an LSP's name.",
      "covered=false lists what has no protection. nodeProtection=true, srlgAware=true, maxLabels=N and algorithm=N say how the routers are set."
    })
final class RepairsCommand extends ListCommand {
  RepairsCommand() {
    super("/repairs", "lsp");
  }

  @Override
  List<Shown> columns() {
    var columns = new ArrayList<Shown>();
    if (filters.stream().anyMatch(filter -> filter.startsWith("lsp=") || !filter.contains("="))) {
      columns.add(Shown.of("LSP", "lsp"));
    }
    columns.addAll(
        List.of(
            Shown.of("LINK", "link"),
            Shown.of("DESTINATION", "destination"),
            Shown.of("COVERED", "covered"),
            Shown.of("METHOD", "method"),
            Shown.of("NEXT HOP", "nextHop"),
            Shown.of("LABELS", "labels"),
            Shown.of("SHARED SRLGS", "sharedSrlgs"),
            Shown.of("WHY NOT", "reason")));
    return columns;
  }
}
