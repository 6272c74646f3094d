package io.waypost.controller.internal.formats.dumps;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.formats.dumps.LineRules.Fields;
import io.waypost.controller.internal.formats.dumps.Origin.Reach;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Sid;
import io.waypost.engine.topology.TeAttributes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Reads Junos's {@code show ted database extensive}. Indentation is not relied on. */
final class JunosTed {
  static final String MARK = "TED database:";

  static final Pattern HEADER =
      Pattern.compile("(?m)^[ \\t]*+TED database: (\\d{1,9}) ISIS nodes (\\d{1,9}) INET nodes");

  /** Such as {@code R1.00(192.0.2.1)}, {@code R1.02}, {@code 192.0.2.1} or {@code 192.0.2.9-1}. */
  private static final Pattern NODE_ID = Pattern.compile("([^(]+)(?:\\(([^)]*)\\))?");

  private static final Pattern ISIS_ID = Pattern.compile("(.+)\\.(\\p{XDigit}{2})");
  private static final Pattern PROTOCOL =
      Pattern.compile("(IS-IS|ISIS-L[12]|OSPF)\\(([\\d.]+)\\)(?:, MI: (\\d+), MT: (\\d+))?");
  private static final String BANDWIDTH = "([\\d.]+)([kKMGT]?)bps";
  private static final Pattern PRIORITY = Pattern.compile("\\[([0-7])\\]\\s*" + BANDWIDTH);
  private static final Pattern SRLG_VALUE = Pattern.compile("(?:.*\\()?(\\d{1,10})\\)?");

  private enum Block {
    OTHER,
    UNRESERVED,
    PREFIXES,
    LINK_MSD,
    NODE_MSD
  }

  private final Dump dump;
  private final LineRules rules = new LineRules();
  private final Set<String> listed = new HashSet<>();
  private final Set<String> neighbours = new TreeSet<>();
  private final Map<IgpArea, Origin> areasOfNode = new HashMap<>();
  private String nodeId = "";
  private boolean isLan;
  private boolean overloaded;
  private int linksAnnounced;
  private int linksRead;
  private int topology;
  private Block block = Block.OTHER;
  private Origin origin = Origin.nobody();
  private Adjacency link = origin.addAdjacency("", 0);
  private Reach prefix = origin.addPrefix(Prefix.of("::/0"));
  private List<Srv6Sid> srv6Sids = new ArrayList<>();

  private JunosTed(Dump dump) {
    this.dump = dump;
    addNodeRules();
    addLinkRules();
    addPrefixRules();
  }

  static boolean read(Capture capture, Dump dump) {
    MatchResult header = HEADER.matcher(capture.text).results().reduce((a, b) -> b).orElse(null);
    if (header == null) {
      return false;
    }
    var reader = new JunosTed(dump);
    capture.forEachLine(
        header.end(), capture.text.length(), line -> reader.rules.apply(line.strip()));
    if (reader.listed.isEmpty()) {
      throw capture.malformed(0, "no node is described; use 'show ted database extensive'");
    }
    int announced = Math.max(Integer.parseInt(header.group(1)), Integer.parseInt(header.group(2)));
    reader.requireWhole(capture, announced);
    reader.fillInMetrics();
    return true;
  }

  private void addNodeRules() {
    rules
        .on("NodeID: (\\S+)(.*)", this::startNode)
        .on(
            "Type: (\\S+), Age:.*LinkOut: (\\d+)(.*)",
            line -> {
              isLan = line.text(1).equals("Net");
              linksAnnounced = line.integer(2);
              overloaded |= saysOverload(line.text(3));
            })
        .on("Protocol: (.*)", this::startProtocol)
        .on("(?i)overload(ed)?$", line -> origin.overloaded.put(topology, true))
        .on(
            "SR([GL])B block \\[Start: (\\d+), Range: (\\d+)",
            line ->
                (line.text(1).equals("G") ? origin.srgb : origin.srlb)
                    .add(new LabelRange(line.integer(2), line.integer(3))))
        .on("Algo: (\\d+)", line -> origin.algorithms.add(line.integer(1)))
        .on(
            "Flex-Algo: (\\d+)",
            line -> dump.note("Junos's Flex-Algo definitions are not read", line.text(1)))
        .on("SPRING", line -> block = Block.OTHER)
        .on("Node MSD:", line -> block = Block.NODE_MSD)
        .on("Link MSD:", line -> block = Block.LINK_MSD)
        .on("- Type: (\\d+), Value: (\\d+)", this::readDepth);
  }

  private void addLinkRules() {
    rules
        .on("To: ([^\\s,]+), Local: ([^\\s,]+), Remote: ([^\\s,]+)", this::startLink)
        .on(
            "Local interface index: (\\d+), Remote interface index: (\\d+)",
            line -> {
              link.near.id = line.whole(1);
              link.far.id = line.whole(2);
            })
        .on("Color: (?:0x)?(\\p{XDigit}+)(.*)", this::readColor)
        .on("Metric: (\\d+)$", this::readMetric)
        .on("IGP metric: (\\d+)", line -> link.igpMetric = line.whole(1))
        .on("Average delay: (\\d+)", line -> link.attributes.delay(line.integer(1)))
        .on("Minimum delay: (\\d+)", line -> link.attributes.minDelay(line.integer(1)))
        .on("Maximum delay: (\\d+)", line -> link.attributes.maxDelay(line.integer(1)))
        .on("Delay variation: (\\d+)", line -> link.attributes.jitter(line.integer(1)))
        .on("Static BW: " + BANDWIDTH, line -> link.lineRateBps = bps(line, 1))
        .on("Reservable BW: " + BANDWIDTH, line -> link.reservableBps = bps(line, 1))
        .on("Available BW \\[priority", line -> block = Block.UNRESERVED)
        .on("Interface Switching|Maximum LSP BW|Available BW", line -> block = Block.OTHER)
        .on("\\[[0-7]\\].*", this::readUnreserved)
        .on("SRLGs?: (.*)", this::readSrlgs)
        .on(
            "IPV([46]), SID: (\\d+), Flags: 0x(\\p{XDigit}+)(?:.*Neighbor[^:]*: ([^\\s,]+))?",
            this::readAdjacencySid)
        .on(
            "P2P SRV6 END-X-SID:\\s*SID: (\\S+), Flags: (\\S+), .*Algorithm: (\\d+)(.*)",
            line -> {
              srv6Sids = link.endXSids;
              int behavior = Srv6Text.behavior(true, line.text(4));
              boolean isProtected = line.text(2).contains("B");
              srv6Sids.add(
                  new Srv6Sid(line.address(1), behavior, line.integer(3), null, isProtected, null));
            });
  }

  private void addPrefixRules() {
    rules
        .on("Prefixes:", line -> block = Block.PREFIXES)
        .on("([\\p{XDigit}:.]+/\\d+)$", line -> prefix = origin.addPrefix(Prefix.of(line.text(1))))
        .on("SID: (\\d+), Flags: 0x(\\p{XDigit}+), Algo: (\\d+)", this::readPrefixSid)
        .on(
            "([\\p{XDigit}:]+/\\d+), Metric: (\\d+), Flags: 0x(\\p{XDigit}+), Algorithm: (\\d+)",
            line -> {
              prefix = origin.addPrefix(Prefix.of(line.text(1)));
              prefix.metric = line.whole(2);
              prefix.passedOn = (Integer.parseInt(line.text(3), 16) & 0x80) != 0;
              prefix.locatorOf = line.integer(4);
            })
        .on(
            "([\\p{XDigit}:]+), 0x\\p{XDigit}+(.*)",
            line -> {
              srv6Sids = prefix.endSids;
              int behavior = Srv6Text.behavior(false, line.text(2));
              srv6Sids.add(Srv6Sid.of(line.address(1), behavior, prefix.locatorOf, null));
            })
        .on(
            "SID Structure:\\D+(\\d+)\\D+(\\d+)\\D+(\\d+)\\D+(\\d+)",
            line -> Srv6Text.addStructure(srv6Sids, line));
  }

  private void startNode(Fields line) {
    nodeId = line.text(1);
    listed.add(key(nodeId));
    areasOfNode.clear();
    isLan = false;
    overloaded = saysOverload(line.text(2));
    // Every node has a line with this count, so it stays too high if that line is missing.
    linksAnnounced = 1;
    linksRead = 0;
    enter(Origin.nobody());
  }

  private void enter(Origin next) {
    origin = next;
    block = Block.OTHER;
    link = Origin.nobody().addAdjacency("", 0);
  }

  private static boolean saysOverload(String text) {
    return text.toLowerCase(Locale.ROOT).contains("overload");
  }

  /** The router ID where there is one, since two routers may share a host name. */
  private static String key(String nodeId) {
    Matcher id = NODE_ID.matcher(nodeId);
    if (!id.matches()) {
      return nodeId;
    }
    if (id.group(2) != null && Addresses.parse(id.group(2)).isPresent()) {
      return id.group(2);
    }
    return id.group(1).replaceFirst("\\.00$", "");
  }

  private void startProtocol(Fields line) {
    Matcher protocol = PROTOCOL.matcher(line.text(1));
    if (!protocol.find()) {
      dump.note("Protocols other than IS-IS and OSPF are not read", line.text(1));
      enter(Origin.nobody());
      return;
    }
    String instance = Objects.requireNonNullElse(protocol.group(3), "0");
    String suffix = instance.equals("0") ? "" : "/" + instance;
    IgpArea area;
    if (protocol.group(1).equals("OSPF")) {
      area = new IgpArea("ospf" + suffix, protocol.group(2), IgpArea.Kind.OSPF);
    } else if (protocol.group().matches("IS-IS\\(1\\).*|ISIS-L1.*")) {
      area = new IgpArea("isis" + suffix, "", IgpArea.Kind.ISIS_LEVEL_1);
    } else {
      area = new IgpArea("isis" + suffix, "", IgpArea.Kind.ISIS_LEVEL_2);
    }
    topology = protocol.group(4) == null ? 0 : Integer.parseInt(protocol.group(4));
    enter(areasOfNode.computeIfAbsent(area, this::newOrigin));
    origin.overloaded.put(topology, overloaded || saysOverload(line.text(1)));
  }

  private Origin newOrigin(IgpArea area) {
    Origin made = dump.add(key(nodeId), area);
    made.pseudonode = isLan;
    if (!isLan) {
      Addresses.parse(made.key).ifPresent(made::addRouterId);
      String id = nodeId.replaceFirst("\\(.*", "");
      Matcher isis = ISIS_ID.matcher(id);
      if (isis.matches() && Addresses.parse(id).isEmpty() && !XrLsp.isSystemId(isis.group(1))) {
        made.hostname = isis.group(1);
      }
    }
    return made;
  }

  private void startLink(Fields line) {
    linksRead++;
    block = Block.OTHER;
    link = origin.addAdjacency(key(line.text(1)), topology);
    neighbours.add(link.to);
    link.near.add(line.address(2));
    link.far.add(line.address(3));
  }

  private void readMetric(Fields line) {
    if (block == Block.PREFIXES) {
      prefix.metric = line.whole(1);
    } else {
      link.attributes.teMetric(line.whole(1));
    }
  }

  private void readColor(Fields line) {
    int mask = Integer.parseUnsignedInt(line.text(1), 16);
    link.attributes.groups(mask);
    String name = line.text(2).strip();
    // The order of several names is not known, so only a lone one tells its bit.
    if (Integer.bitCount(mask) == 1 && name.matches("[A-Za-z][\\w.-]*")) {
      dump.adminGroupNames.put(name, Integer.numberOfTrailingZeros(mask));
    }
  }

  private void readUnreserved(Fields line) {
    if (block == Block.UNRESERVED) {
      PRIORITY
          .matcher(line.text(0))
          .results()
          .map(Fields::new)
          .forEach(it -> link.unreservedBps.put(it.integer(1), bps(it, 2)));
    }
  }

  private void readSrlgs(Fields line) {
    for (String srlg : line.text(1).split("[\\s,]+", -1)) {
      Matcher value = SRLG_VALUE.matcher(srlg);
      if (value.matches()) {
        link.attributes.srlgs.add(Long.parseLong(value.group(1)));
      } else if (!srlg.isEmpty() && !srlg.equals("<none>")) {
        var checksum = new CRC32();
        checksum.update(srlg.getBytes(UTF_8));
        link.attributes.srlgs.add(checksum.getValue());
        dump.note("SRLGs that are printed by name get the name's CRC-32 as their number", srlg);
      }
    }
  }

  private void readAdjacencySid(Fields line) {
    int flags = Integer.parseInt(line.text(3), 16);
    String neighbour = line.text(4).isEmpty() ? null : key(line.text(4));
    // Junos prints the flags in IS-IS's order for OSPF too. In that order these would be invalid.
    if ((flags & 0x70) == 0x60) {
      link.addOspfSid(line.integer(2), flags, neighbour);
    } else {
      link.addIsisSid(line.integer(2), flags | (line.text(1).equals("6") ? 0x80 : 0), neighbour);
    }
  }

  private void readPrefixSid(Fields line) {
    int flags = Integer.parseInt(line.text(2), 16);
    if (origin.area.kind() == IgpArea.Kind.OSPF) {
      prefix.addSid(line.integer(3), line.integer(1), flags);
    } else {
      prefix.addIsisSid(line.integer(3), line.integer(1), flags);
    }
  }

  private void readDepth(Fields line) {
    if (block == Block.NODE_MSD) {
      origin.depths.put(line.integer(1), line.integer(2));
    } else if (block == Block.LINK_MSD && line.integer(1) == Origin.MSD_LABELS) {
      link.msd = line.integer(2);
    }
  }

  private static long bps(Fields line, int group) {
    String unit = line.text(group + 1).toUpperCase(Locale.ROOT);
    int power = unit.isEmpty() ? 0 : 3 * ("KMGT".indexOf(unit) + 1);
    return Math.round(new BigDecimal(line.text(group)).scaleByPowerOfTen(power).doubleValue());
  }

  /** The output has no closing line, so its counts and the state of its last node must tell. */
  private void requireWhole(Capture capture, int nodesAnnounced) {
    if (linksRead < linksAnnounced) {
      throw capture.cutOff("links of the last node, " + nodeId + ", are missing");
    }
    if (listed.size() < nodesAnnounced && !listed.containsAll(neighbours)) {
      throw capture.cutOff("it has %d of %d nodes".formatted(listed.size(), nodesAnnounced));
    }
    Collection<Origin> last = areasOfNode.values();
    boolean lacksSrgb =
        last.stream().allMatch(it -> it.srgb.isEmpty())
            && last.stream()
                .flatMap(it -> it.adjacencies.stream())
                .anyMatch(it -> !it.sids.isEmpty())
            && dump.origins.stream().anyMatch(it -> !it.srgb.isEmpty());
    if (lacksSrgb || (!isLan && !link.to.isEmpty() && metric(link) == Link.UNKNOWN)) {
      throw capture.cutOff("the last node, " + nodeId + ", is incomplete");
    }
  }

  private static long metric(Adjacency link) {
    return link.igpMetric != Link.UNKNOWN
        ? link.igpMetric
        : link.attributes.over(TeAttributes.NONE).teMetric();
  }

  private void fillInMetrics() {
    for (Origin each : dump.origins) {
      for (Adjacency adjacency : each.adjacencies) {
        if (adjacency.igpMetric == Link.UNKNOWN && !each.pseudonode) {
          adjacency.igpMetric = metric(adjacency);
          if (adjacency.igpMetric == Link.UNKNOWN) {
            throw new IllegalArgumentException(
                "the link from " + each.key + " to " + adjacency.to + " has no metric");
          }
          dump.note("Where no IGP metric is printed, the TE metric stands in", each.key);
        }
      }
    }
  }
}
