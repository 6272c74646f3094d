package io.waypost.controller.internal.formats.forms;

import static java.util.stream.Collectors.joining;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.imports.Gml;
import io.waypost.controller.internal.formats.imports.GraphMl;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats of topology files. The first that recognises a file's content reads it. */
enum TopologyFormat {
  GRAPHML("GraphML"),
  GML("GML"),
  NATIVE("Waypost's JSON or YAML (with nodes and links)");

  private final String title;

  TopologyFormat(String title) {
    this.title = title;
  }

  static Optional<TopologyFormat> of(TextFile file) {
    for (TopologyFormat format : values()) {
      if (format.recognises(file)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Runs on every file at every start, so it must be cheap where the answer is no. */
  private boolean recognises(TextFile file) {
    return switch (this) {
      case GRAPHML -> GraphMl.recognises(file);
      case GML -> Gml.recognises(file);
      case NATIVE -> true;
    };
  }

  TopologyFile read(TextFile file, ImportOptions options) {
    return switch (this) {
      case GRAPHML -> TopologyFile.imported(GraphMl.read(file), options);
      case GML -> TopologyFile.imported(Gml.read(file), options);
      case NATIVE -> TopologyFile.readNative(file, options);
    };
  }

  static BadInputException unknown(String file) {
    return BadInputException.malformed(
        file,
        0,
        "not a topology in a known format; the formats are: "
            + Stream.of(values()).map(format -> format.title).collect(joining("; ")));
  }
}
