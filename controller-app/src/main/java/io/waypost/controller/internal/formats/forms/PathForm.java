package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.CommonFields.putList;
import static io.waypost.controller.internal.formats.forms.CommonFields.putUnless;
import static io.waypost.controller.internal.formats.forms.CommonFields.putUnlessEmpty;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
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
import io.waypost.engine.topology.Topology;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A path request as JSON. Reading needs no topology, so a stored request can always be loaded;
 * {@link #check} then holds a new one against the network.
 */
public final class PathForm {
  public static final List<String> FIELDS =
      List.of(
          "source",
          "destination",
          "type",
          "objective",
          "bandwidthBps",
          "ecmp",
          "bounds",
          "affinity",
          "exclude",
          "via",
          "algorithm",
          "encoding",
          "sidProtection",
          "family",
          "reservedSids",
          "anycast",
          "tieBreak",
          "reverse",
          "timeLimitMs");

  private PathForm() {}

  /**
   * Reads a request.
   *
   * @param adminGroupNames the names that may stand for bit numbers
   * @param otherFields those that the caller reads from the same object, as a tunnel's priorities
   */
  public static PathRequest read(
      Value value, Map<String, Integer> adminGroupNames, String... otherFields) {
    value.object(Stream.concat(FIELDS.stream(), Stream.of(otherFields)).toList());
    PathRequest.Builder request =
        PathRequest.builder(value.get("source").text(), value.get("destination").text())
            .bandwidthBps(value.get("bandwidthBps").or(0L, Value::bandwidthBps))
            .ecmp(value.get("ecmp").orNull(Value::truth))
            .bounds(bounds(value.get("bounds")))
            .affinity(CommonFields.affinity(value.get("affinity"), adminGroupNames))
            .exclude(exclusions(value.get("exclude")))
            .via(value.get("via").list(PathForm::hop))
            .algorithm(value.get("algorithm").or(0, CommonFields::octet))
            .family(value.get("family").orNull(family -> family.choice(AddressFamily.class)))
            .reservedSids(value.get("reservedSids").or(0, CommonFields::octet))
            .anycast(value.get("anycast").or(false, Value::truth))
            .reverse(value.get("reverse").orNull(back -> reverse(back, value)))
            .timeLimitMs(timeLimitMs(value));
    value.get("type").ifPresent(v -> request.type(v.choice(PathType.class)));
    value.get("objective").ifPresent(v -> request.objective(v.choice(Objective.class)));
    value.get("encoding").ifPresent(v -> request.encoding(v.choice(Encoding.class)));
    value.get("sidProtection").ifPresent(v -> request.protection(v.choice(Protection.class)));
    value.get("tieBreak").ifPresent(v -> request.tieBreak(v.choice(TieBreak.class)));
    return value.checked(request::build);
  }

  /** Throws {@link BadInputException} if the request names what is not there, or is impossible. */
  public static void check(Topology topology, PathRequest request) {
    int source = NodeNames.node(topology, "source", request.source());
    if (NodeNames.node(topology, "destination", request.destination()) == source) {
      throw BadInputException.impossible("destination", "is the same node as the source");
    }
    request.exclude().nodes().forEach(node -> NodeNames.node(topology, "exclude.nodes", node));
    request.exclude().links().forEach(link -> NodeNames.link(topology, "exclude.links", link));
    for (Hop hop : request.via()) {
      if (hop instanceof Hop.AtNode at) {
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

  /** The ends, type, objective and bandwidth, and whatever else is not at its default. */
  public static ObjectNode write(PathRequest request) {
    ObjectNode json =
        Json.object()
            .put("source", request.source())
            .put("destination", request.destination())
            .put("type", Value.spell(request.type()))
            .put("objective", Value.spell(request.objective()))
            .put("bandwidthBps", request.bandwidthBps());
    if (request.ecmp() != null) {
      json.put("ecmp", request.ecmp());
    }
    putUnlessEmpty(json, "bounds", write(request.bounds()));
    putUnlessEmpty(json, "affinity", CommonFields.write(request.affinity()));
    putUnlessEmpty(json, "exclude", write(request.exclude()));
    CommonFields.putObjects(json, "via", request.via(), PathForm::write);
    putUnless(json, "algorithm", request.algorithm(), 0);
    putUnless(json, "encoding", request.encoding(), Encoding.SHORTEST);
    putUnless(json, "sidProtection", request.protection(), Protection.PREFERRED);
    if (request.family() != null) {
      json.put("family", Value.spell(request.family()));
    }
    putUnless(json, "reservedSids", request.reservedSids(), 0);
    CommonFields.putIfTrue(json, "anycast", request.anycast());
    putUnless(json, "tieBreak", request.tieBreak(), TieBreak.NONE);
    ReverseDirection reverse = request.reverse();
    if (reverse != null) {
      ObjectNode back = json.putObject("reverse").put("bandwidthBps", reverse.bandwidthBps());
      putUnless(back, "sids", reverse.maxSids(), Bounds.UNBOUNDED);
    }
    putUnless(json, "timeLimitMs", request.timeLimitMs(), PathRequest.DEFAULT_TIME_LIMIT_MS);
    return json;
  }

  /** Absent bounds are {@link Bounds#NONE}. */
  public static Bounds bounds(Value value) {
    value.object("igp", "te", "delayUs", "minDelayUs", "hops", "sids", "jitterUs", "lossPercent");
    Bounds.Builder bounds =
        Bounds.builder()
            .igp(limit(value.get("igp")))
            .te(limit(value.get("te")))
            .delayUs(timeLimit(value.get("delayUs")))
            .minDelayUs(value.get("minDelayUs").or(0L, PathForm::timeLimit))
            .hops(limit(value.get("hops")))
            .sids(limit(value.get("sids")))
            .jitterUs(timeLimit(value.get("jitterUs")))
            .lossPercent(value.get("lossPercent").or(100.0, loss -> loss.decimal(0, 100)));
    return value.checked(bounds::build);
  }

  public static ObjectNode write(Bounds bounds) {
    ObjectNode json = Json.object();
    putUnless(json, "igp", bounds.igp(), Bounds.UNBOUNDED);
    putUnless(json, "te", bounds.te(), Bounds.UNBOUNDED);
    putUnless(json, "delayUs", bounds.delayUs(), Bounds.UNBOUNDED);
    putUnless(json, "minDelayUs", bounds.minDelayUs(), 0);
    putUnless(json, "hops", bounds.hops(), Bounds.UNBOUNDED);
    putUnless(json, "sids", bounds.sids(), Bounds.UNBOUNDED);
    putUnless(json, "jitterUs", bounds.jitterUs(), Bounds.UNBOUNDED);
    return bounds.lossPercent() < 100 ? json.put("lossPercent", bounds.lossPercent()) : json;
  }

  /** Absent exclusions are {@link Exclusions#NONE}. */
  public static Exclusions exclusions(Value value) {
    value.object("nodes", "links", "srlgs");
    return new Exclusions(
        value.get("nodes").list(Value::text),
        value.get("links").list(Value::text),
        value.get("srlgs").list(CommonFields::unsigned));
  }

  public static ObjectNode write(Exclusions exclusions) {
    ObjectNode json = Json.object();
    putList(json, "nodes", exclusions.nodes(), ArrayNode::add);
    putList(json, "links", exclusions.links(), ArrayNode::add);
    putList(json, "srlgs", exclusions.srlgs(), ArrayNode::add);
    return json;
  }

  static long timeLimitMs(Value request) {
    Value limit = request.get("timeLimitMs");
    return limit.isPresent()
        ? limit.milliseconds(PathRequest.MAX_TIME_LIMIT_MS)
        : PathRequest.DEFAULT_TIME_LIMIT_MS;
  }

  public static long timeLimit(Value value) {
    return value.isPresent() ? value.microseconds(Long.MAX_VALUE) : Bounds.UNBOUNDED;
  }

  private static long limit(Value value) {
    return value.isPresent() ? value.whole(0, Long.MAX_VALUE) : Bounds.UNBOUNDED;
  }

  private static ReverseDirection reverse(Value value, Value forward) {
    value.object("bandwidthBps", "sids");
    long forwardBps = forward.get("bandwidthBps").or(0L, Value::bandwidthBps);
    return new ReverseDirection(
        value.get("bandwidthBps").or(forwardBps, Value::bandwidthBps), limit(value.get("sids")));
  }

  /** A bare name or address is a loose hop. */
  private static Hop hop(Value value) {
    if (!value.json().isObject()) {
      Optional<InetAddress> address = Addresses.parse(value.text());
      return address.isPresent()
          ? new Hop.AtAddress(address.get(), true)
          : new Hop.AtNode(value.text(), true);
    }
    value.object("node", "link", "address", "interfaceId", "strict", "loose");
    if (Stream.of("node", "link", "address").filter(f -> value.get(f).isPresent()).count() != 1) {
      throw value.malformed("a hop has one of node, link and address");
    }
    boolean loose =
        value.get("loose").or(!value.get("strict").or(false, Value::truth), Value::truth);
    if (value.get("strict").or(!loose, Value::truth) == loose) {
      throw value.impossible("a hop is either strict or loose");
    }
    if (value.get("interfaceId").isPresent()) {
      return new Hop.Unnumbered(
          CommonFields.address(value.get("address")),
          CommonFields.unsigned(value.get("interfaceId")),
          loose);
    }
    if (value.get("address").isPresent()) {
      return new Hop.AtAddress(CommonFields.address(value.get("address")), loose);
    }
    return value.get("node").isPresent()
        ? new Hop.AtNode(value.get("node").text(), loose)
        : new Hop.OverLink(value.get("link").text(), loose);
  }

  private static JsonNode write(Hop hop) {
    ObjectNode json = Json.object();
    if (hop instanceof Hop.AtNode at) {
      if (hop.loose() && Addresses.parse(at.node()).isEmpty()) {
        return json.stringNode(at.node());
      }
      json.put("node", at.node());
    } else if (hop instanceof Hop.OverLink over) {
      json.put("link", over.link());
    } else if (hop instanceof Hop.AtAddress at) {
      if (hop.loose()) {
        return json.stringNode(Addresses.format(at.address()));
      }
      json.put("address", Addresses.format(at.address()));
    } else if (hop instanceof Hop.Unnumbered at) {
      json.put("address", Addresses.format(at.routerId())).put("interfaceId", at.interfaceId());
    }
    CommonFields.putIfTrue(json, "strict", !hop.loose());
    return json;
  }
}
