package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.CommonFields.putIfTrue;
import static io.waypost.controller.internal.formats.forms.CommonFields.putText;
import static io.waypost.controller.internal.formats.forms.CommonFields.putUnless;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import io.waypost.engine.topology.Srv6Sid;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Segment routing's part of nodes and links. */
final class SidForms {
  private static final List<String> FLEX_METRICS = List.of("igp", "delay", "te");

  private SidForms() {}

  static List<LabelRange> ranges(Value value) {
    return value.json().isObject() ? List.of(range(value)) : value.list(SidForms::range);
  }

  private static LabelRange range(Value value) {
    value.object("start", "size");
    int start = CommonFields.label(value.get("start"));
    return new LabelRange(start, value.get("size").integer(1, LabelRange.MAX_LABEL + 1 - start));
  }

  static ObjectNode write(LabelRange range) {
    return Json.object().put("start", range.start()).put("size", range.size());
  }

  static PrefixSid prefixSid(Value value, @Nullable InetAddress routerId) {
    value.object("prefix", "algorithm", "index", "kind", "instances");
    return new PrefixSid(
        CommonFields.isOmitted(value, "prefix") && routerId != null
            ? Prefix.host(routerId)
            : value.get("prefix").orNull(CommonFields::prefix),
        value.get("algorithm").or(0, CommonFields::octet),
        value.get("index").integer(0, Integer.MAX_VALUE),
        value.get("kind").or(PrefixSid.Kind.NODE, kind -> kind.choice(PrefixSid.Kind.class)),
        value.get("instances").list(Value::text));
  }

  static ObjectNode write(PrefixSid sid) {
    ObjectNode json = Json.object();
    json.put("prefix", sid.prefix() == null ? null : sid.prefix().toString());
    json.put("index", sid.index());
    putUnless(json, "algorithm", sid.algorithm(), 0);
    putUnless(json, "kind", sid.kind(), PrefixSid.Kind.NODE);
    CommonFields.putList(json, "instances", sid.instances(), ArrayNode::add);
    return json;
  }

  static AdjacencySid adjacencySid(Value value) {
    value.object("label", "protected", "set", "family", "lanNeighbor");
    return new AdjacencySid(
        CommonFields.label(value.get("label")),
        value.get("protected").or(false, Value::truth),
        value.get("set").or(false, Value::truth),
        value.get("family").or(AddressFamily.IPV4, family -> family.choice(AddressFamily.class)),
        value.get("lanNeighbor").orNull(Value::text));
  }

  static ObjectNode write(AdjacencySid sid) {
    ObjectNode json = Json.object().put("label", sid.label());
    putIfTrue(json, "protected", sid.isProtected());
    putIfTrue(json, "set", sid.set());
    putUnless(json, "family", sid.family(), AddressFamily.IPV4);
    putText(json, "lanNeighbor", sid.lanNeighbor());
    return json;
  }

  static PeerSid peerSid(Value value) {
    value.object("kind", "label");
    return new PeerSid(
        value.get("kind").choice(PeerSid.Kind.class), CommonFields.label(value.get("label")));
  }

  static ObjectNode write(PeerSid sid) {
    return Json.object().put("kind", Value.spell(sid.kind())).put("label", sid.label());
  }

  static FlexAlgoDefinition flexAlgo(Value value, Map<String, Integer> adminGroupNames) {
    value.object(
        "algorithm",
        "metric",
        "calculationType",
        "priority",
        "affinity",
        "excludeSrlgs",
        "prefixMetric");
    return new FlexAlgoDefinition(
        value.get("algorithm").integer(128, 255),
        value.get("metric").or(FlexAlgoDefinition.METRIC_IGP, SidForms::flexMetric),
        value.get("calculationType").or(0, CommonFields::octet),
        value.get("priority").or(100, CommonFields::octet),
        PathForm.AFFINITY.read(value.get("affinity"), adminGroupNames),
        value.get("excludeSrlgs").list(CommonFields::unsigned),
        value.get("prefixMetric").or(false, Value::truth));
  }

  private static int flexMetric(Value value) {
    return value.json().isNumber()
        ? CommonFields.octet(value)
        : FLEX_METRICS.indexOf(value.choice(FLEX_METRICS, name -> name));
  }

  static ObjectNode write(FlexAlgoDefinition definition) {
    ObjectNode json = Json.object().put("algorithm", definition.algorithm());
    if (definition.metricType() < FLEX_METRICS.size()) {
      json.put("metric", FLEX_METRICS.get(definition.metricType()));
    } else {
      json.put("metric", definition.metricType());
    }
    putUnless(json, "calculationType", definition.calculationType(), 0);
    json.put("priority", definition.priority());
    CommonFields.putUnlessEmpty(json, "affinity", PathForm.AFFINITY.write(definition.affinity()));
    CommonFields.putList(json, "excludeSrlgs", definition.excludeSrlgs(), ArrayNode::add);
    putIfTrue(json, "prefixMetric", definition.prefixMetric());
    return json;
  }

  static Srv6Locator locator(Value value) {
    value.object("prefix", "algorithm", "metric");
    return new Srv6Locator(
        CommonFields.prefix(value.get("prefix")),
        value.get("algorithm").or(0, CommonFields::octet),
        value.get("metric").or(0L, CommonFields::unsigned));
  }

  static ObjectNode write(Srv6Locator locator) {
    ObjectNode json = Json.object().put("prefix", locator.prefix().toString());
    putUnless(json, "algorithm", locator.algorithm(), 0);
    putUnless(json, "metric", locator.metric(), 0);
    return json;
  }

  static Srv6Sid srv6Sid(Value value, int usualBehavior) {
    value.object("sid", "behavior", "algorithm", "structure", "protected", "lanNeighbor");
    return value.checked(
        () ->
            new Srv6Sid(
                CommonFields.address(value.get("sid")),
                value.get("behavior").or(usualBehavior, behavior -> behavior.integer(0, 0xffff)),
                value.get("algorithm").or(0, CommonFields::octet),
                value.get("structure").orNull(SidForms::structure),
                value.get("protected").or(false, Value::truth),
                value.get("lanNeighbor").orNull(Value::text)));
  }

  private static Srv6Sid.Structure structure(Value value) {
    value.object("blockBits", "nodeBits", "functionBits", "argumentBits");
    return new Srv6Sid.Structure(
        CommonFields.octet(value.get("blockBits")),
        CommonFields.octet(value.get("nodeBits")),
        value.get("functionBits").or(0, CommonFields::octet),
        value.get("argumentBits").or(0, CommonFields::octet));
  }

  static ObjectNode write(Srv6Sid sid) {
    ObjectNode json = Json.object();
    json.put("sid", Addresses.format(sid.address())).put("behavior", sid.behavior());
    putUnless(json, "algorithm", sid.algorithm(), 0);
    Srv6Sid.Structure structure = sid.structure();
    if (structure != null) {
      json.putObject("structure")
          .put("blockBits", structure.blockBits())
          .put("nodeBits", structure.nodeBits())
          .put("functionBits", structure.functionBits())
          .put("argumentBits", structure.argumentBits());
    }
    putIfTrue(json, "protected", sid.isProtected());
    putText(json, "lanNeighbor", sid.lanNeighbor());
    return json;
  }

  static Srv6Msd srv6Msd(Value value) {
    value.object("maxSegmentsLeft", "maxEndPop", "maxEncaps", "maxEndDecap");
    return new Srv6Msd(
        value.get("maxSegmentsLeft").or(Link.UNKNOWN, CommonFields::octet),
        value.get("maxEndPop").or(Link.UNKNOWN, CommonFields::octet),
        value.get("maxEncaps").or(Link.UNKNOWN, CommonFields::octet),
        value.get("maxEndDecap").or(Link.UNKNOWN, CommonFields::octet));
  }

  static ObjectNode write(Srv6Msd msd) {
    ObjectNode json = Json.object();
    putUnless(json, "maxSegmentsLeft", msd.maxSegmentsLeft(), Link.UNKNOWN);
    putUnless(json, "maxEndPop", msd.maxEndPop(), Link.UNKNOWN);
    putUnless(json, "maxEncaps", msd.maxEncaps(), Link.UNKNOWN);
    putUnless(json, "maxEndDecap", msd.maxEndDecap(), Link.UNKNOWN);
    return json;
  }
}
