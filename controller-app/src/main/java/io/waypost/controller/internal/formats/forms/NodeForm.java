package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.CommonFields.putAddress;
import static io.waypost.controller.internal.formats.forms.CommonFields.putObjects;
import static io.waypost.controller.internal.formats.forms.CommonFields.putUnless;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Coordinates;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.PrefixSid;
import io.waypost.engine.topology.Srv6Msd;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A node of the topology file. What {@link #write} gives, {@link #read} takes back unchanged. */
public final class NodeForm {
  public static final List<String> FIELDS =
      List.of(
          "name",
          "kind",
          "routerId",
          "routerIdV6",
          "addresses",
          "asn",
          "latitude",
          "longitude",
          "overloaded",
          "overloadedIn",
          "sidIndex",
          "prefixSids",
          "srgb",
          "instanceSrgbs",
          "srlb",
          "msd",
          "erld",
          "algorithms",
          "flexAlgos",
          "srv6Locators",
          "srv6Sids",
          "srv6Msd");

  /** Reads one node by itself, making up no SIDs. */
  public static Node read(Value value, Map<String, Integer> adminGroupNames) {
    value.object(FIELDS);
    InetAddress routerId = value.get("routerId").orNull(CommonFields::address);
    Node.Builder node =
        Node.builder(value.get("name").text())
            .kind(value.get("kind").or(Node.Kind.ROUTER, kind -> kind.choice(Node.Kind.class)))
            .routerId(routerId)
            .routerIdV6(value.get("routerIdV6").orNull(CommonFields::address))
            .addresses(value.get("addresses").list(CommonFields::address))
            .asn(value.get("asn").or(0L, CommonFields::unsigned))
            .coordinates(coordinates(value))
            .overloaded(value.get("overloaded").or(false, Value::truth))
            .overloadedIn(areas(value.get("overloadedIn")))
            .prefixSids(prefixSids(value, routerId))
            .srgb(ranges(value.get("srgb")))
            .instanceSrgbs(instanceSrgbs(value.get("instanceSrgbs")))
            .srlb(ranges(value.get("srlb")))
            .msd(value.get("msd").or(Link.UNKNOWN, CommonFields::octet))
            .erld(value.get("erld").or(Link.UNKNOWN, CommonFields::octet))
            .algorithms(value.get("algorithms").list(CommonFields::octet))
            .flexAlgoDefinitions(
                value.get("flexAlgos").list(each -> SidForms.FLEX_ALGO.read(each, adminGroupNames)))
            .srv6Locators(
                value.get("srv6Locators").list(each -> SidForms.LOCATOR.read(each, Map.of())))
            .srv6Sids(value.get("srv6Sids").list(sid -> SidForms.END.read(sid, Map.of())))
            .srv6Msd(
                value
                    .get("srv6Msd")
                    .or(Srv6Msd.UNKNOWN, msd -> SidForms.SRV6_MSD.read(msd, Map.of())));
    return value.checked(node::build);
  }

  public static ObjectNode write(Node node) {
    ObjectNode json = Json.object().put("name", node.name());
    putUnless(json, "kind", node.kind(), Node.Kind.ROUTER);
    putAddress(json, "routerId", node.routerId());
    putAddress(json, "routerIdV6", node.routerIdV6());
    CommonFields.putList(
        json, "addresses", node.addresses(), (list, a) -> list.add(Addresses.format(a)));
    putUnless(json, "asn", node.asn(), 0);
    Coordinates place = node.coordinates();
    if (place != null) {
      json.put("latitude", place.latitude()).put("longitude", place.longitude());
    }
    CommonFields.putIfTrue(json, "overloaded", node.overloaded());
    putAreas(json, "overloadedIn", node.overloadedIn());
    int sidIndex = node.sidIndex();
    CommonFields.putOrNull(json, "sidIndex", sidIndex);
    if (sidIndex == Link.UNKNOWN
        || !node.prefixSids().equals(List.of(PrefixSid.node(node.routerId(), sidIndex)))) {
      putObjects(json, "prefixSids", node.prefixSids(), NodeForm::write);
    }
    node.srgb().stream().map(NodeForm::write).forEach(json.putArray("srgb")::add);
    for (var own : new TreeMap<>(node.instanceSrgbs()).entrySet()) {
      ArrayNode ranges = json.withObjectProperty("instanceSrgbs").putArray(own.getKey());
      own.getValue().forEach(range -> ranges.add(write(range)));
    }
    putObjects(json, "srlb", node.srlb(), NodeForm::write);
    CommonFields.putOrNull(json, "msd", node.msd());
    putUnless(json, "erld", node.erld(), Link.UNKNOWN);
    CommonFields.putList(json, "algorithms", node.algorithms(), ArrayNode::add);
    putObjects(json, "flexAlgos", node.flexAlgoDefinitions(), SidForms.FLEX_ALGO::write);
    putObjects(json, "srv6Locators", node.srv6Locators(), SidForms.LOCATOR::write);
    putObjects(json, "srv6Sids", node.srv6Sids(), SidForms.END::write);
    CommonFields.putUnlessEmpty(json, "srv6Msd", SidForms.SRV6_MSD.write(node.srv6Msd()));
    return json;
  }

  private static Map<String, List<LabelRange>> instanceSrgbs(Value value) {
    return value.fieldNames().stream()
        .collect(Collectors.toMap(instance -> instance, instance -> ranges(value.get(instance))));
  }

  private static @Nullable Coordinates coordinates(Value node) {
    Value latitude = node.get("latitude");
    Value longitude = node.get("longitude");
    return latitude.isPresent() || longitude.isPresent()
        ? new Coordinates(latitude.decimal(-90, 90), longitude.decimal(-180, 180))
        : null;
  }

  /** {@code sidIndex} is short for the router ID's own SID, which the full list may repeat. */
  private static List<PrefixSid> prefixSids(Value node, @Nullable InetAddress routerId) {
    List<PrefixSid> sids =
        new ArrayList<>(node.get("prefixSids").list(sid -> prefixSid(sid, routerId)));
    Value sidIndex = node.get("sidIndex");
    if (!sidIndex.isPresent()) {
      return sids;
    }
    PrefixSid own = PrefixSid.node(routerId, sidIndex.integer(0, Integer.MAX_VALUE));
    if (sids.stream().noneMatch(sid -> sid.algorithm() == 0 && sid.index() == own.index())) {
      if (sids.stream()
          .anyMatch(sid -> sid.algorithm() == 0 && Objects.equals(sid.prefix(), own.prefix()))) {
        throw sidIndex.impossible("differs from the index that prefixSids gives the router ID");
      }
      sids.add(0, own);
    }
    return sids;
  }

  private static List<IgpArea> areas(Value value) {
    return value.list(area -> SidForms.AREA.read(area, Map.of()));
  }

  private static void putAreas(ObjectNode json, String field, List<IgpArea> areas) {
    putObjects(json, field, areas, area -> SidForms.AREA.write(area));
  }

  private static List<LabelRange> ranges(Value value) {
    return value.json().isObject() ? List.of(range(value)) : value.list(NodeForm::range);
  }

  private static LabelRange range(Value value) {
    value.object("start", "size");
    int start = CommonFields.label(value.get("start"));
    return new LabelRange(start, value.get("size").integer(1, LabelRange.MAX_LABEL + 1 - start));
  }

  private static ObjectNode write(LabelRange range) {
    return Json.object().put("start", range.start()).put("size", range.size());
  }

  private static PrefixSid prefixSid(Value value, @Nullable InetAddress routerId) {
    value.object("prefix", "algorithm", "index", "kind", "instances", "areas", "metric");
    return new PrefixSid(
        CommonFields.isOmitted(value, "prefix") && routerId != null
            ? Prefix.host(routerId)
            : value.get("prefix").orNull(CommonFields::prefix),
        value.get("algorithm").or(0, CommonFields::octet),
        value.get("index").integer(0, Integer.MAX_VALUE),
        value.get("kind").or(PrefixSid.Kind.NODE, kind -> kind.choice(PrefixSid.Kind.class)),
        value.get("instances").list(Value::text),
        areas(value.get("areas")),
        value.get("metric").or(0L, CommonFields::unsigned));
  }

  private static ObjectNode write(PrefixSid sid) {
    ObjectNode json = Json.object();
    json.put("prefix", sid.prefix() == null ? null : sid.prefix().toString());
    json.put("index", sid.index());
    putUnless(json, "algorithm", sid.algorithm(), 0);
    putUnless(json, "kind", sid.kind(), PrefixSid.Kind.NODE);
    CommonFields.putList(json, "instances", sid.instances(), ArrayNode::add);
    putAreas(json, "areas", sid.areas());
    putUnless(json, "metric", sid.metric(), 0);
    return json;
  }
}
