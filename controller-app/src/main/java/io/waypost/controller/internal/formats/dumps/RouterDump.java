package io.waypost.controller.internal.formats.dumps;

import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The network in a capture of a router's TE database. It has no SID that the router did not print.
 *
 * @param adminGroupNames bit numbers by name, where the router prints names
 * @param notices what was left out or assumed, each kind once
 */
public record RouterDump(
    Topology topology, Map<String, Integer> adminGroupNames, List<String> notices) {

  /** Cheap where the answer is no. */
  public static boolean recognises(TextFile file) {
    String raw = Capture.withPlainSpaces(file);
    if (Stream.of(FrrTed.MARK, JunosTed.MARK, XrDatabase.MARK).noneMatch(raw::contains)) {
      return false;
    }
    String text = new Capture(file).text;
    return Stream.of(FrrTed.START, JunosTed.HEADER, XrDatabase.HEADER)
        .anyMatch(start -> start.matcher(text).find());
  }

  /** Refuses a dump that is cut off or has no links. */
  public static RouterDump read(TextFile file) {
    var capture = new Capture(file);
    var dump = new Dump();
    try {
      if (!FrrTed.read(capture, dump)
          && !JunosTed.read(capture, dump)
          && !XrDatabase.read(capture, dump)) {
        throw capture.malformed(0, "not a router's TE database");
      }
      var routers = new Routers(dump);
      List<Link> links = new Links(dump, routers).build();
      if (links.isEmpty()) {
        throw capture.malformed(0, "this TE database has no links");
      }
      Topology topology = Topology.of(routers.build(), links);
      return new RouterDump(topology, dump.adminGroupNames, dump.notices());
    } catch (IllegalArgumentException e) {
      throw capture.malformed(0, Quoting.printable(String.valueOf(e.getMessage())));
    }
  }
}
