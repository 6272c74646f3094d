package io.waypost.controller.internal.formats.dumps;

import io.waypost.controller.internal.formats.dumps.LineRules.Fields;
import io.waypost.controller.internal.formats.dumps.Origin.Reach;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Sid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the TLVs of one system's LSP and its fragments, as IOS XR prints them. */
final class XrLsp {
  private static final Pattern WORD = Pattern.compile("0x(\\p{XDigit}{1,8})");
  private static final Pattern INDEXED = Pattern.compile("\\[(\\d+)\\]:\\s*(\\d+)");
  private static final String TOPOLOGY = "(?:MT \\(([^)]*)\\) )?";
  private static final int UNSUPPORTED_CALCULATION = 255;
  private static final Map<String, Integer> DEPTHS =
      Map.of(
          "Label Imposition", Origin.MSD_LABELS,
          "SRH Max SL", Origin.MSD_SEGMENTS_LEFT,
          "SRH Max End Pop", Origin.MSD_END_POP,
          "SRH Max T.encaps", Origin.MSD_ENCAPS,
          "SRH Max H.encaps", Origin.MSD_ENCAPS,
          "SRH Max End D", Origin.MSD_END_DECAP);

  /** A Flex-Algo definition, whose constraints follow on later lines. */
  private static final class Definition {
    final List<Integer> header;
    final Map<String, List<Integer>> groups = new HashMap<>();
    final List<Long> excludedSrlgs = new ArrayList<>();
    boolean prefixMetric;
    boolean understood = true;

    Definition(List<Integer> header) {
      this.header = header;
    }

    AdminGroups groups(String rule) {
      return Attributes.groupsOf(groups.getOrDefault(rule, List.of()));
    }

    FlexAlgoDefinition build() {
      return new FlexAlgoDefinition(
          header.get(0),
          header.get(1),
          // RFC 9350 section 5.3: a definition is understood in full or not used.
          understood ? header.get(2) : UNSUPPORTED_CALCULATION,
          header.get(3),
          new Affinity(groups("Include-Any"), groups("Include-All"), groups("Exclude")),
          excludedSrlgs,
          prefixMetric);
    }
  }

  private final Origin origin;
  private final List<Adjacency> narrow = new ArrayList<>();
  private final List<Adjacency> srlgEntries = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final LineRules rules = new LineRules();
  private Adjacency link = noLink();
  private Reach prefix = noPrefix();
  private Definition definition = new Definition(List.of());

  /** Where attributes go: the link's top level, or an application's block within it. */
  private Attributes attributes = link.attributes;

  private int indent;
  private int applicationIndent = -1;
  private boolean legacyAttributes;
  private boolean inLinkMsd;
  private Consumer<Integer> words = word -> {};
  private Consumer<Fields> indexedValues = value -> {};
  private Consumer<Origin.Sid> mapping = sid -> {};
  private List<Srv6Sid> srv6Sids = new ArrayList<>();

  XrLsp(Origin origin) {
    this.origin = origin;
    addLinkRules();
    addPrefixRules();
    addRouterRules();
  }

  static boolean isSystemId(String name) {
    return name.matches("\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}");
  }

  private static Adjacency noLink() {
    return Origin.nobody().addAdjacency("", 0);
  }

  private static Reach noPrefix() {
    return Origin.nobody().addPrefix(Prefix.of("::/0"));
  }

  void read(String line) {
    indent = line.length() - line.stripLeading().length();
    if (indent <= applicationIndent) {
      attributes = link.attributes;
      applicationIndent = -1;
    }
    rules.apply(line.strip());
  }

  /** Ends the present TLV, so that nothing of the next is taken for a part of it. */
  void endEntry() {
    link = noLink();
    prefix = noPrefix();
    attributes = link.attributes;
    applicationIndent = -1;
    inLinkMsd = false;
    words = word -> {};
    indexedValues = value -> {};
    mapping = sid -> {};
    srv6Sids = new ArrayList<>();
  }

  private void addRouterRules() {
    rules
        .on("Hostname: (\\S.*)", line -> origin.hostname = line.text(1))
        .on("(?:IPv6 )?Router ID: (\\S+)", line -> origin.addRouterId(line.address(1)))
        .on("IP(?:v6)? Address: ([^\\s/]+)", line -> origin.addresses.add(line.address(1)))
        .on(
            "Router Cap: ([\\d.]+)(.*)",
            line -> {
              endEntry();
              // With the S flag it may be another router's, leaked from another level.
              if (!line.text(2).contains("S:1")) {
                origin.addRouterId(line.address(1));
              }
            })
        .on(
            "MT: IPv6 Unicast [01]/[01]/([01])",
            line -> origin.overloaded.put(Origin.IPV6_TOPOLOGY, line.text(1).equals("1")))
        .on(
            "(?:Segment Routing:.*)?SRGB Base: (\\d+) Range: (\\d+)",
            line -> origin.srgb.add(new LabelRange(line.integer(1), line.integer(2))))
        .on(
            "SR Local Block: Base: (\\d+) Range: (\\d+)",
            line -> origin.srlb.add(new LabelRange(line.integer(1), line.integer(2))))
        .on("Algorithm: (\\d+)$", line -> origin.algorithms.add(line.integer(1)))
        .on("(Node|Link) Maximum SID Depth", line -> inLinkMsd = line.text(1).equals("Link"))
        .on("Subtype: (\\d+), Value: (\\d+)", line -> depth(line.integer(1), line.integer(2)))
        .on(
            "(Label Imposition|SRH Max[^:]+): (\\d+)",
            line -> depth(DEPTHS.getOrDefault(line.text(1), 0), line.integer(2)))
        .on(
            "Algorithm?: (\\d+) Metric-Type: (\\d+) Alg-type: (\\d+) Priority: (\\d+)",
            line -> {
              definition = new Definition(Stream.of(1, 2, 3, 4).map(line::integer).toList());
              definitions.add(definition);
            })
        .on(
            "Flex-Algo (Exclude|Include-Any|Include-All)(?:-Any)? Ext Admin Group:(.*)",
            line -> {
              words = definition.groups.computeIfAbsent(line.text(1), it -> new ArrayList<>())::add;
              readWords(line.text(2));
            })
        .on(
            "Flex-Algo Exclude SRLG",
            line -> indexedValues = value -> definition.excludedSrlgs.add(value.whole(2)))
        .on("(?:Flex-Algo Definition Flags: )?M:1", line -> definition.prefixMetric = true)
        .on(
            "Flex-Algo (?!Definition|Prefix)",
            line -> {
              definition.understood = false;
              words = word -> {};
            })
        .on("0x\\p{XDigit}.*", line -> readWords(line.text(0)))
        .on(
            "\\[\\d+\\]:.*",
            line ->
                INDEXED.matcher(line.text(0)).results().map(Fields::new).forEach(indexedValues));
  }

  private void addLinkRules() {
    rules
        .on("Metric: (\\d+) " + TOPOLOGY + "IS(-Extended)? (\\S+)$", this::startLink)
        .on("(?:IPv6 )?(?:MPLS )?SRLG: (\\S+)", line -> startSrlgs(line, false))
        .on("Application Specific SRLG: (\\S+)", line -> startSrlgs(line, true))
        .on("SRLGs:", line -> indexedValues = value -> attributes.srlgs.add(value.whole(2)))
        .on("Interface IP(?:v6)? Address: (\\S+)", line -> link.near.add(line.address(1)))
        .on("Neighbor IP(?:v6)? Address: (\\S+)", line -> link.far.add(line.address(1)))
        .on(
            "Local Interface ID: (\\d+)(?:, Remote Interface ID: (\\d+))?",
            line -> {
              link.near.id = line.whole(1);
              link.far.id = line.text(2).isEmpty() ? 0 : line.whole(2);
            })
        .on("Remote Interface ID: (\\d+)", line -> link.far.id = line.whole(1))
        .on(
            "Affinity: 0x(\\p{XDigit}+)",
            line -> attributes.groups(Integer.parseUnsignedInt(line.text(1), 16)))
        .on("Ext Admin Group:", line -> words = attributes::moreGroups)
        .on("Admin\\. Weight: (\\d+)", line -> attributes.teMetric(line.whole(1)))
        .on("Physical BW: (\\d+) kbits", line -> link.lineRateBps = bps(line, 1))
        .on("Reservable Global [Pp]ool BW: (\\d+) kbits", line -> link.reservableBps = bps(line, 1))
        .on(
            "Global Pool BW Unreserved",
            line ->
                indexedValues = value -> link.unreservedBps.put(value.integer(1), bps(value, 2)))
        .on("Sub.?[Pp]ool", line -> indexedValues = value -> {})
        .on("Link Average Delay: (\\d+)", line -> attributes.delay(line.integer(1)))
        .on(
            "Link Min/Max Delay: (\\d+)/(\\d+)",
            line -> {
              attributes.minDelay(line.integer(1));
              attributes.maxDelay(line.integer(2));
            })
        .on("Link Delay Variation: (\\d+)", line -> attributes.jitter(line.integer(1)))
        .on("Link Loss: ([\\d.]+)\\s*%", line -> attributes.loss(Double.parseDouble(line.text(1))))
        .on(
            "Application Specific Link Attributes",
            line -> {
              attributes = new Attributes();
              applicationIndent = indent;
            })
        .on("L flag: ([01])(.*)", this::readApplicationFlags)
        .on("Standard Applications:(.*)", this::readApplications)
        .on(
            "(?:LAN-)?ADJ-SID: (.*)Adjacency-sid:\\s*(\\d+)(?: System ID:\\s*(\\S+))?",
            line ->
                link.addIsisSid(
                    line.integer(2),
                    flags(line.text(1), "FBVLS"),
                    line.text(3).isEmpty() ? null : line.text(3)))
        .on(
            "(?:LAN.)?END\\.X SID: (\\S+)(.*)Alg:\\s*(\\d+)(?:.*System ID:\\s*(\\S+))?",
            line -> {
              srv6Sids = link.endXSids;
              srv6Sids.add(
                  new Srv6Sid(
                      line.address(1),
                      Srv6Text.behavior(true, line.text(2)),
                      line.integer(3),
                      null,
                      line.text(2).contains("B:1"),
                      line.text(4).isEmpty() ? null : line.text(4)));
            });
  }

  private void addPrefixRules() {
    rules
        .on(
            "Metric: (\\d+) " + TOPOLOGY + "IP(\\S*) ([\\p{XDigit}:.]+/\\d+)",
            line -> {
              endEntry();
              prefix = origin.addPrefix(Prefix.of(line.text(4)));
              prefix.metric = line.whole(1);
              prefix.passedOn = line.text(3).matches(".*(Interarea|InAr).*");
            })
        .on("Metric:|L2 Bundle", line -> endEntry())
        .on(
            "Prefix-SID Index: (\\d+), Algorithm:\\s*(\\d+),(.*)",
            line ->
                prefix.addIsisSid(line.integer(2), line.integer(1), flags(line.text(3), "RNPEVL")))
        .on(
            "Prefix Attribute Flags:(.*)",
            line -> {
              prefix.passedOn |= line.text(1).contains("R:1");
              prefix.nodeFlag =
                  Objects.equals(prefix.nodeFlag, true) || line.text(1).contains("N:1");
            })
        .on(
            "SID Binding: " + TOPOLOGY + "(\\S+/\\d+)(.*)Range:\\s*(\\d+)",
            line -> {
              endEntry();
              Prefix first = Prefix.of(line.text(2));
              int size = line.integer(4);
              if (first.isHost() && !line.text(3).contains("M:1")) {
                mapping =
                    sid -> origin.mappings.add(new Origin.Mapping(first.address(), size, sid));
              }
            })
        .on(
            "SID: Start:\\s*(\\d+), Algorithm:\\s*(\\d+)",
            line -> mapping.accept(new Origin.Sid(line.integer(2), line.integer(1))))
        .on(
            "SRv6 Locator: " + TOPOLOGY + "(\\S+) D:([01]) Metric: (\\d+) Algorithm: (\\d+)",
            line -> {
              endEntry();
              prefix = origin.addPrefix(Prefix.of(line.text(2)));
              prefix.passedOn = line.text(3).equals("1");
              prefix.metric = line.whole(4);
              prefix.locatorOf = line.integer(5);
            })
        .on(
            "END SID: (\\S+)(.*)",
            line -> {
              srv6Sids = prefix.endSids;
              int behavior = Srv6Text.behavior(false, line.text(2));
              srv6Sids.add(Srv6Sid.of(line.address(1), behavior, prefix.locatorOf, null));
            })
        .on(
            "Block Length: (\\d+)\\D+(\\d+)\\D+(\\d+)\\D+(\\d+)",
            line -> Srv6Text.addStructure(srv6Sids, line));
  }

  private void startLink(Fields line) {
    endEntry();
    String topology = line.text(2);
    if (topology.isEmpty() || topology.equals("IPv6 Unicast")) {
      link = origin.addAdjacency(key(line.text(4)), topology.isEmpty() ? 0 : Origin.IPV6_TOPOLOGY);
      link.igpMetric = line.whole(1);
      attributes = link.attributes;
      if (line.text(3).isEmpty()) {
        narrow.add(link);
      }
    }
  }

  private static String key(String neighbour) {
    return neighbour.replaceFirst("\\.00$", "");
  }

  /** SRLGs are a TLV of their own, which names its link and may be in another fragment. */
  private void startSrlgs(Fields line, boolean byApplication) {
    endEntry();
    link = new Adjacency(key(line.text(1)), origin.area);
    attributes = byApplication ? new Attributes() : link.attributes;
    srlgEntries.add(link);
  }

  private void readApplicationFlags(Fields line) {
    legacyAttributes = line.text(1).equals("1");
    if (line.text(2).matches(".*SA-Length:? 0, UDA-Length:? 0.*")) {
      addApplication(Application.ANY);
    }
  }

  private void readApplications(Fields line) {
    String names = line.text(1).toUpperCase(Locale.ROOT);
    Map.of("FLEX", Application.FLEX_ALGO, "LFA", Application.LFA, "SR", Application.SR_POLICY)
        .forEach(
            (name, application) -> {
              if (names.contains(" " + name)) {
                addApplication(application);
              }
            });
  }

  /** With the L flag, an application uses the top level (RFC 9479 section 4.2). */
  private void addApplication(Application application) {
    link.applications.put(application, legacyAttributes ? link.attributes : attributes);
  }

  private void readWords(String text) {
    WORD.matcher(text)
        .results()
        .forEach(word -> words.accept(Integer.parseUnsignedInt(word.group(1), 16)));
  }

  private void depth(int type, int value) {
    if (!inLinkMsd) {
      origin.depths.put(type, value);
    } else if (type == Origin.MSD_LABELS) {
      link.msd = value;
    }
  }

  /** The octet that text such as {@code F:0 B:1} stands for, given its letters from the top bit. */
  private static int flags(String text, String letters) {
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      flags |= text.contains(letters.charAt(i) + ":1") ? 0x80 >> i : 0;
    }
    return flags;
  }

  private static long bps(Fields line, int group) {
    return Math.round(1000.0 * line.whole(group));
  }

  /** Call it after the last fragment. */
  void finish() {
    // During a change of metric style, each neighbour is listed in both.
    Set<String> wide = new HashSet<>();
    origin.adjacencies.stream()
        .filter(it -> it.area.topology() == 0 && !narrow.contains(it))
        .forEach(it -> wide.add(it.to));
    origin.adjacencies.removeIf(it -> narrow.contains(it) && wide.contains(it.to));
    for (Adjacency entry : srlgEntries) {
      for (Adjacency adjacency : origin.adjacencies) {
        if (adjacency.to.equals(entry.to) && adjacency.near.match(entry.near) >= 0) {
          adjacency.attributes.srlgs.addAll(entry.attributes.srlgs);
          entry.applications.forEach(
              (application, own) ->
                  adjacency
                      .applications
                      .computeIfAbsent(application, unused -> new Attributes())
                      .srlgs
                      .addAll(own.srlgs));
        }
      }
    }
    definitions.forEach(it -> origin.definitions.add(it.build()));
  }
}
