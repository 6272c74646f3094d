package io.waypost.controller.internal.formats.forms;

import static java.util.stream.Collectors.joining;

import io.waypost.controller.internal.formats.dumps.RouterDump;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Documents;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.imports.Gml;
import io.waypost.controller.internal.formats.imports.GraphMl;
import io.waypost.controller.internal.formats.imports.ImportOptions;
import io.waypost.controller.internal.formats.imports.LinkTable;
import io.waypost.controller.internal.formats.imports.NodeLink;
import io.waypost.controller.internal.formats.imports.Repetita;
import io.waypost.controller.internal.formats.imports.Sndlib;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formats of topology files. The first that recognises a file's content reads it. */
enum TopologyFormat {
  ROUTER_DUMP("the TE database as FRR, Junos or IOS XR prints it"),
  SNDLIB("SNDlib, native or XML"),
  REPETITA("REPETITA"),
  NODE_LINK("NetworkX node-link JSON"),
  GRAPHML("GraphML"),
  GML("GML"),
  NATIVE("Waypost's JSON or YAML (with nodes and links)"),
  LINK_TABLE("CSV or xlsx with a link a row (with the columns from and to)");

  private static final Pattern OWN_FIELD =
      Pattern.compile("(?m)(^|[{,])\\h*+[\"']?(nodes|links)[\"']?\\s*+:");

  private static final Pattern OWN_SECTION = Pattern.compile("(?m)^(nodes|links):");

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
  boolean recognises(TextFile file) {
    return switch (this) {
      // Our own file may quote a router's output in its description.
      case ROUTER_DUMP -> RouterDump.recognises(file) && !OWN_SECTION.matcher(file.text()).find();
      case SNDLIB -> Sndlib.recognises(file);
      case REPETITA -> Repetita.recognises(file);
      case NODE_LINK -> NodeLink.recognises(file);
      case GRAPHML -> GraphMl.recognises(file);
      case GML -> Gml.recognises(file);
      case NATIVE ->
          Documents.firstCharacter(file) == '{'
              || OWN_FIELD.matcher(file.text()).find()
              || (List.of("json", "yaml", "yml").contains(file.extension())
                  && !LinkTable.recognises(file));
      case LINK_TABLE -> LinkTable.recognises(file);
    };
  }

  TopologyFile read(TextFile file, ImportOptions options) {
    return switch (this) {
      case ROUTER_DUMP -> TopologyFile.of(RouterDump.read(file));
      case SNDLIB -> TopologyFile.imported(Sndlib.read(file).graph(options), options);
      case REPETITA -> TopologyFile.imported(Repetita.read(file), options);
      case NODE_LINK -> TopologyFile.imported(NodeLink.read(file), options);
      case LINK_TABLE -> TopologyFile.imported(LinkTable.read(file), options);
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
