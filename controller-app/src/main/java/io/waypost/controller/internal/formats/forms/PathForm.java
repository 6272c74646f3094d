package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BANDWIDTH;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.MICROSECONDS;
import static io.waypost.controller.internal.formats.forms.FieldType.TEXT;
import static io.waypost.controller.internal.formats.forms.FieldType.choice;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;
import static io.waypost.controller.internal.formats.forms.FieldType.whole;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.PathEngine;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Encoding;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.path.Protection;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.ReverseDirection;
import io.waypost.engine.path.TieBreak;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Topology;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.DoubleNode;

/**
 * The fields of a path request, which groups, tunnels, policies and templates share. Reading needs
 * no topology; {@link #check} validates a request against one.
 */
public final class PathForm {
  private static final FieldType<Long> LIMIT = whole(0, Long.MAX_VALUE);
  private static final FieldType<Double> PERCENT =
      FieldType.of(
          value -> value.decimal(0, 100),
          value -> value.json().asDouble(),
          DoubleNode::valueOf,
          "type: number");
  private static final FieldType<AdminGroups> GROUPS =
      new FieldType<>(
          CommonFields::adminGroups,
          value -> AdminGroups.of(value.list(bit -> bit.json().asInt())),
          groups -> integer(0, AdminGroups.MAX_BIT).list().writer().apply(groups.bits()),
          () -> FieldType.parse("type: array, items: {type: [integer, string]}"),
          true,
          Map.of());

  public static final Form<Bounds> BOUNDS =
      Form.of(Bounds.class, Bounds.NONE)
          .with(
              field("igp", LIMIT)
                  .option("--max-igp", "N", "The highest IGP cost.")
                  .column("max igp"),
              field("te", LIMIT).option("--max-te", "N", "The highest TE cost.").column("max te"),
              field("delayUs", MICROSECONDS)
                  .option("--max-delay", "TIME", "Such as 20ms.")
                  .column("max delay", "delay"),
              field("minDelayUs", MICROSECONDS)
                  .option("--min-delay", "TIME", "The least delay.")
                  .column("min delay"),
              field("hops", LIMIT)
                  .doc("Counts links.")
                  .option("--max-hops", "N", "The most links.")
                  .column("max hops"),
              field("sids", LIMIT)
                  .doc("Counts every segment. The head-end's MSD caps it.")
                  .option("--max-sids", "N", "The most segments.")
                  .column("max sids"),
              field("jitterUs", MICROSECONDS),
              field("lossPercent", PERCENT))
          .build();

  public static final Form<Affinity> AFFINITY =
      Form.of(Affinity.class, Affinity.NONE)
          .with(
              field("includeAny", GROUPS)
                  .option("--include-any", "GROUP", "Each link has one of these admin groups.")
                  .column("include any"),
              field("includeAll", GROUPS)
                  .option("--include-all", "GROUP", "Each link has all of these.")
                  .column("include all"),
              field("excludeAny", GROUPS)
                  .option("--exclude-any", "GROUP", "No link has any of these.")
                  .column("exclude any"))
          .build();

  public static final Form<Exclusions> EXCLUSIONS =
      Form.of(Exclusions.class, Exclusions.NONE)
          .with(
              field("nodes", TEXT.list())
                  .option("--exclude-node", "NODE", "Nodes to avoid.")
                  .column("exclude node"),
              field("links", TEXT.list())
                  .option("--exclude-link", "LINK", "Links to avoid, by id or as FROM-TO.")
                  .column("exclude link"),
              field(
                      "srlgs",
                      FieldType.number(CommonFields::unsigned, "type: integer, format: int64")
                          .list())
                  .option("--exclude-srlg", "N", "SRLGs to avoid.")
                  .column("exclude srlg"))
          .build();

  private static final Form<ReverseDirection> REVERSE =
      Form.of(ReverseDirection.class, new ReverseDirection(0, Bounds.UNBOUNDED))
          .with(
              field("bandwidthBps", BANDWIDTH).always().column(),
              field("sids", LIMIT).component("maxSids"))
          .build();

  public static final Form<PathRequest> FORM =
      Form.of(PathRequest.class, PathRequest.builder("", "").build())
          .with(
              field("source", TEXT)
                  .required()
                  .doc("A node's name or address.")
                  .column("from", "src", "head end"),
              field("destination", TEXT)
                  .required()
                  .doc("A node's name or address.")
                  .column("to", "dst", "tail end"),
              field("type", choice(PathType.class))
                  .always()
                  .option("--type", "TYPE", "sr-mpls (default), rsvp-te or srv6.")
                  .column(),
              field("objective", choice(Objective.class))
                  .always()
                  .option("--objective", "METRIC", "Least igp (default), te, delay or hops.")
                  .column(),
              field("bandwidthBps", BANDWIDTH)
                  .always()
                  .option("--bandwidth", "RATE", "Such as 10G or 250M.")
                  .column("bw"),
              field("ecmp", BOOLEAN)
                  .doc(
                      "Whether traffic may spread. By default only without bandwidth, and outside groups.")
                  .option("--ecmp", "BOOL", "Whether traffic may spread over equal paths.")
                  .column(),
              field("bounds", BOUNDS.asType().named("Bounds")),
              field("affinity", AFFINITY.asType().named("Affinity")),
              field("exclude", EXCLUSIONS.asType().named("Exclusions")),
              field("via", HopForm.TYPE.list())
                  .doc("Hops to pass, in order. A bare name or address is a loose hop.")
                  .option("--via", "NODE", "Nodes or addresses to pass, in order.")
                  .column(),
              field("algorithm", integer(0, 255))
                  .doc("0, or a Flex-Algo number.")
                  .option("--algorithm", "N", "A Flex-Algo number.")
                  .column(),
              field("encoding", choice(Encoding.class))
                  .option("--encoding", "KIND", "shortest (default), or adjacency SIDs only.")
                  .column(),
              field("sidProtection", choice(Protection.class)).component("protection"),
              field("family", choice(AddressFamily.class)).doc("That of the SR-MPLS SIDs."),
              field("reservedSids", integer(0, 255))
                  .doc("How much of the head-end's MSD to leave free."),
              field("anycast", BOOLEAN),
              field("tieBreak", choice(TieBreak.class)).column(),
              field("reverse", REVERSE.asType()).doc("Asks also for the reverse path, co-routed."),
              field("timeLimitMs", FieldType.number(PathForm::timeLimitMs, "type: integer"))
                  .schema("minimum: 1, maximum: " + PathRequest.MAX_TIME_LIMIT_MS)
                  .option("--time-limit", "TIME", "For the search. Default: 1s."))
          .internal("msd", "currentLinks")
          .build();

  /** As {@link Form#read}. */
  public static PathRequest read(
      Value value, Map<String, Integer> adminGroupNames, String... otherFields) {
    return withReverseBandwidth(FORM.read(value, adminGroupNames, otherFields), value);
  }

  /** The reverse direction has the forward bandwidth unless the input gives it its own. */
  public static PathRequest withReverseBandwidth(PathRequest request, Value input) {
    ReverseDirection reverse = request.reverse();
    return reverse == null || input.get("reverse").get("bandwidthBps").isPresent()
        ? request
        : request.toBuilder()
            .reverse(new ReverseDirection(request.bandwidthBps(), reverse.maxSids()))
            .build();
  }

  /** Throws {@link BadInputException} if the request is impossible or names something unknown. */
  public static void check(Topology topology, PathRequest request) {
    int source = NodeNames.node(topology, "source", request.source());
    if (!isAnycast(topology, request.destination())
        && NodeNames.node(topology, "destination", request.destination()) == source) {
      throw BadInputException.impossible("destination", "is the same node as the source");
    }
    request.exclude().nodes().forEach(node -> NodeNames.node(topology, "exclude.nodes", node));
    request.exclude().links().forEach(link -> NodeNames.link(topology, "exclude.links", link));
    for (Hop hop : request.via()) {
      if (hop instanceof Hop.AtNode at && !isAnycast(topology, at.node())) {
        NodeNames.node(topology, "via", at.node());
      } else if (hop instanceof Hop.OverLink over) {
        NodeNames.link(topology, "via", over.link());
      }
    }
    Optional<Reason> fault = new PathEngine().validate(topology, request);
    if (fault.isPresent()) {
      throw BadInputException.impossible("", fault.get().message());
    }
  }

  /** Whether a name is the address of a prefix SID, and of no node. */
  private static boolean isAnycast(Topology topology, String name) {
    Prefix prefix =
        topology.nodeIndex(name) != Topology.NONE
            ? null
            : Addresses.parse(name).map(Prefix::host).orElse(null);
    return prefix != null
        && topology.nodes().stream()
            .flatMap(node -> node.prefixSids().stream())
            .anyMatch(sid -> prefix.equals(sid.prefix()));
  }

  static long timeLimitMs(Value limit) {
    return limit.milliseconds(PathRequest.MAX_TIME_LIMIT_MS);
  }
}
