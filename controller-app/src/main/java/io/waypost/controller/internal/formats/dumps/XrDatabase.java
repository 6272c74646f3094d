package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.IgpArea;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads IOS XR's {@code show isis database verbose}: a section for each instance and level. */
final class XrDatabase {
  static final String MARK = "Link State Database";

  static final Pattern HEADER =
      Pattern.compile(
          "(?m)^[ \\t]*+IS-IS (?:(\\S+) \\()?Level-([12])\\)? Link State Database[ \\t]*+$");
  private static final Pattern FOOTER =
      Pattern.compile("Total (Level-[12] )?LSP count: +(\\d{1,9})");

  private record Section(IgpArea area, int start, int end) {}

  private final Dump dump;
  private final IgpArea area;
  private final LineRules rules = new LineRules();
  private final Map<String, List<Origin>> byLspName = new LinkedHashMap<>();
  private final Map<Origin, XrLsp> readers = new LinkedHashMap<>();
  private XrLsp lsp = new XrLsp(Origin.nobody());
  private int lspCount;

  private XrDatabase(Dump dump, IgpArea area) {
    this.dump = dump;
    this.area = area;
    rules.on(
        "(\\S+)\\.(\\p{XDigit}{2})-(\\p{XDigit}{2})\\s*+\\*?\\s*+0x\\p{XDigit}+ 0x\\p{XDigit}+"
            + " (\\S+).*[01]/[01]/([01])",
        this::startLsp);
  }

  static boolean read(Capture capture, Dump dump) {
    List<MatchResult> headers = HEADER.matcher(capture.text).results().toList();
    // Where the command was run twice, the later answer counts.
    Map<IgpArea, Section> sections = new LinkedHashMap<>();
    for (int i = 0; i < headers.size(); i++) {
      MatchResult header = headers.get(i);
      var area =
          new IgpArea(
              header.group(1) == null ? "isis" : "isis/" + header.group(1),
              "",
              header.group(2).equals("1") ? IgpArea.Kind.ISIS_LEVEL_1 : IgpArea.Kind.ISIS_LEVEL_2);
      int end = i + 1 < headers.size() ? headers.get(i + 1).start() : capture.text.length();
      sections.put(area, new Section(area, header.end(), end));
    }
    List<XrDatabase> levels = new ArrayList<>();
    Set<String> sharedNames = new HashSet<>();
    for (Section section : sections.values()) {
      var level = new XrDatabase(dump, section.area);
      level.read(capture, section);
      levels.add(level);
      level.byLspName.forEach(
          (name, namesakes) -> {
            if (namesakes.size() > 1) {
              sharedNames.add(name);
            }
          });
    }
    levels.forEach(level -> level.resolve(sharedNames));
    if (!sections.isEmpty() && dump.origins.stream().allMatch(it -> it.adjacencies.isEmpty())) {
      throw capture.malformed(0, "no neighbours are listed; use 'show isis database verbose'");
    }
    return !sections.isEmpty();
  }

  private void read(Capture capture, Section section) {
    String where = "the database at line " + capture.lineAt(section.start);
    // Some versions print one total for both levels, after the last.
    Matcher footer = FOOTER.matcher(capture.text).region(section.start, capture.text.length());
    if (!footer.find() || (footer.group(1) != null && footer.start() > section.end)) {
      throw capture.cutOff(where + " does not end with its LSP count");
    }
    capture.forEachLine(
        section.start,
        Math.min(section.end, footer.start()),
        line -> {
          if (!rules.apply(line.strip())) {
            lsp.read(line);
          }
        });
    if (footer.group(1) != null && lspCount < Integer.parseInt(footer.group(2))) {
      throw capture.cutOff("%s has %d of %s LSPs".formatted(where, lspCount, footer.group(2)));
    }
    readers.values().forEach(XrLsp::finish);
  }

  private void startLsp(LineRules.Fields line) {
    lspCount++;
    String system = line.text(1);
    boolean isLan = !line.text(2).equals("00");
    String name = isLan ? system + "." + line.text(2) : system;
    List<Origin> known = byLspName.computeIfAbsent(name, unused -> new ArrayList<>());
    boolean isFirst = line.text(3).equals("00");
    // A purged LSP has no time left. Without fragment 0, the others do not count (ISO 10589).
    if (line.text(4).matches("0\\b.*|\\(.*") || (!isFirst && known.isEmpty())) {
      lsp = new XrLsp(Origin.nobody());
      return;
    }
    if (isFirst) {
      Origin origin = dump.add(name, area);
      origin.pseudonode = isLan;
      origin.designated = isLan ? system : null;
      origin.hostname = isLan || XrLsp.isSystemId(system) ? null : system;
      origin.overloaded.put(0, line.text(5).equals("1"));
      known.add(origin);
      readers.put(origin, new XrLsp(origin));
    }
    lsp = Objects.requireNonNull(readers.get(known.get(known.size() - 1)));
    lsp.endEntry();
  }

  /** LSPs are named by host name, so routers that share one are told apart by their links. */
  private void resolve(Set<String> sharedNames) {
    byLspName.forEach(
        (name, namesakes) -> {
          for (int i = 0; sharedNames.contains(name) && i < namesakes.size(); i++) {
            Origin origin = namesakes.get(i);
            origin.key =
                Stream.concat(origin.routerIds.stream(), origin.addresses.stream())
                    .findFirst()
                    .map(Addresses::format)
                    .orElse(name + "-" + (i + 1));
            origin.designated = null;
          }
        });
    for (Origin origin : readers.keySet()) {
      for (Adjacency adjacency : origin.adjacencies) {
        List<Origin> namesakes = byLspName.getOrDefault(adjacency.to, List.of());
        List<Origin> fitting =
            namesakes.size() < 2
                ? namesakes
                : namesakes.stream().filter(it -> leadsBack(it, origin, adjacency)).toList();
        if (fitting.size() == 1) {
          adjacency.to = fitting.get(0).key;
        }
      }
    }
  }

  private boolean leadsBack(Origin far, Origin near, Adjacency adjacency) {
    return far.adjacencies.stream()
        .filter(
            back ->
                back.to.equals(near.key)
                    || byLspName.getOrDefault(back.to, List.of()).contains(near))
        .anyMatch(adjacency::mayMirror);
  }
}
