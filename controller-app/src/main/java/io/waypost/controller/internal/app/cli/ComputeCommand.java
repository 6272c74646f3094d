package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.app.cli.rest.BaseCommand;
import io.waypost.controller.internal.formats.files.Documents;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.GroupForm;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.controller.internal.formats.forms.ResultForm;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.formats.forms.TreeForm;
import io.waypost.engine.PathEngine;
import io.waypost.engine.TreeEngine;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.TreeRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "compute",
    description = "Answer path, group and tree requests on a topology file, with no controller.")
final class ComputeCommand extends BaseCommand {
  @Option(
      names = "--topology",
      required = true,
      paramLabel = "FILE",
      description = "The network, in any format of docs/files.md.")
  Path topologyFile = Path.of("");

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Option(
      names = "--requests",
      required = true,
      paramLabel = "FILE",
      description = "One JSON request a line, or a JSON or YAML list; - is standard input.")
  Path requestsFile = Path.of("");

  private final PathEngine engine = new PathEngine();

  @Override
  public Integer call() {
    TopologyFile network = reading.topology(topologyFile, err());
    // Every request is read before any is answered, so a bad one leaves no half result.
    List<Supplier<ObjectNode>> answers = new ArrayList<>();
    for (Value document : Documents.all(TextFile.read(requestsFile))) {
      for (Value request : document.json().isArray() ? document.items() : List.of(document)) {
        answers.add(prepare(request, network));
      }
    }
    for (Supplier<ObjectNode> answer : answers) {
      out().println(Json.text(answer.get()));
      if (out().checkError()) {
        return 1;
      }
    }
    return 0;
  }

  private Supplier<ObjectNode> prepare(Value value, TopologyFile network) {
    Topology topology = network.topology();
    if (value.json().has("leaves") || value.json().has("root")) {
      TreeRequest tree = TreeForm.read(value, network.adminGroupNames());
      value.check(() -> TreeForm.check(topology, tree, List.of()));
      return () -> timed(() -> new TreeEngine().compute(topology, tree), TreeForm::write);
    }
    if (value.json().has("paths")) {
      GroupRequest group = GroupForm.read(value, network.adminGroupNames());
      value.check(() -> GroupForm.check(topology, group));
      return () -> timed(() -> engine.compute(topology, group), ResultForm::write);
    }
    PathRequest path = PathForm.read(value, network.adminGroupNames());
    value.check(() -> PathForm.check(topology, path));
    return () -> timed(() -> engine.compute(topology, path), ResultForm::write);
  }

  private static <R> ObjectNode timed(Supplier<R> search, Function<R, ObjectNode> form) {
    long start = System.nanoTime();
    R result = search.get();
    long nanos = System.nanoTime() - start;
    return form.apply(result).put("computeUs", Math.round(nanos / 1000.0));
  }
}
