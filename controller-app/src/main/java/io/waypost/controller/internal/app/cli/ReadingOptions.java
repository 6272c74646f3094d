package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.DemandFile;
import io.waypost.controller.internal.formats.forms.TopologyFile;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.engine.topology.Topology;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the offline commands read a network's files. */
final class ReadingOptions {
  @Option(
      names = "--default-capacity",
      paramLabel = "RATE",
      description = ImportOptions.DEFAULT_CAPACITY_HELP)
  @Nullable String defaultCapacity;

  @Option(
      names = "--bandwidth-unit",
      paramLabel = "UNIT",
      description = ImportOptions.BANDWIDTH_UNIT_HELP)
  @Nullable String bandwidthUnit;

  @Option(names = "--delay-unit", paramLabel = "UNIT", description = ImportOptions.DELAY_UNIT_HELP)
  @Nullable String delayUnit;

  /** Reads the file, and prints its notices. */
  TopologyFile topology(Path path, PrintWriter err) {
    TopologyFile file = TopologyFile.read(path, options());
    for (String notice : file.notices()) {
      err.println(notice);
    }
    err.flush();
    return file;
  }

  /** Reads the file, and prints its notices. */
  List<DemandFile.Row> demands(Path path, Topology topology, PrintWriter err) {
    List<DemandFile.Row> rows = DemandFile.read(path, topology, options(), err::println);
    err.flush();
    return rows;
  }

  private ImportOptions options() {
    return new ImportOptions(
        defaultCapacity == null
            ? null
            : given("--default-capacity", defaultCapacity).bandwidthBps(),
        bandwidthUnit == null
            ? null
            : given("--bandwidth-unit", bandwidthUnit).choice(ImportOptions.BandwidthUnit.class),
        delayUnit == null
            ? null
            : given("--delay-unit", delayUnit).choice(ImportOptions.DelayUnit.class));
  }

  private static Value given(String option, String text) {
    return Value.of(Json.object().put(option, text)).get(option);
  }
}
