package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.CommonFields.putAddress;
import static io.waypost.controller.internal.formats.forms.CommonFields.putObjects;
import static io.waypost.controller.internal.formats.forms.CommonFields.putOrNull;
import static io.waypost.controller.internal.formats.forms.CommonFields.putUnless;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.TeAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A link of the topology file. What {@link #write} gives, {@link #read} takes back unchanged. */
public final class LinkForm {
  private static final List<String> TE_FIELDS =
      List.of(
          "teMetric",
          "delayUs",
          "minDelayUs",
          "maxDelayUs",
          "jitterUs",
          "lossPercent",
          "adminGroups",
          "srlgs");

  /** Fields that the API adds to a link, and that are ignored when it comes back as a file. */
  private static final List<String> STATE_FIELDS = List.of("reservedBps", "measuredBps");

  public static final List<String> FIELDS =
      Stream.of(
              List.of(
                  "id",
                  "from",
                  "to",
                  "bidirectional",
                  "reverse",
                  "up",
                  "localAddress",
                  "remoteAddress",
                  "localAddressV6",
                  "remoteAddressV6",
                  "localId",
                  "remoteId",
                  "igpMetric",
                  "areas"),
              TE_FIELDS,
              List.of(
                  "applications",
                  "capacityBps",
                  "maxBandwidthBps",
                  "unreservedBps",
                  "rsvpEnabled",
                  "adjSid",
                  "adjacencySids",
                  "msd",
                  "endXSids",
                  "peerSids"),
              STATE_FIELDS)
          .flatMap(List::stream)
          .toList();

  static final Set<String> KNOWN = new LinkedHashSet<>(FIELDS);
  static final long DEFAULT_IGP_METRIC = 10;

  public static Link read(
      Value value, String id, String from, String to, Map<String, Integer> adminGroupNames) {
    value.object(KNOWN);
    TeAttributes topLevel = attributes(value, adminGroupNames);
    Link.Builder link =
        Link.builder(id, from, to)
            .up(value.get("up").or(true, Value::truth))
            .localAddress(value.get("localAddress").orNull(CommonFields::address))
            .remoteAddress(value.get("remoteAddress").orNull(CommonFields::address))
            .localAddressV6(value.get("localAddressV6").orNull(CommonFields::address))
            .remoteAddressV6(value.get("remoteAddressV6").orNull(CommonFields::address))
            .localId(value.get("localId").or(0L, CommonFields::unsigned))
            .remoteId(value.get("remoteId").or(0L, CommonFields::unsigned))
            .igpMetric(value.get("igpMetric").or(DEFAULT_IGP_METRIC, CommonFields::unsigned))
            .attributes(topLevel)
            .applicationAttributes(
                applications(value.get("applications"), topLevel, adminGroupNames))
            .capacityBps(value.get("capacityBps").or((long) Link.UNKNOWN, Value::bandwidthBps))
            .maxBandwidthBps(
                value.get("maxBandwidthBps").or((long) Link.UNKNOWN, Value::bandwidthBps))
            .unreservedBps(value.get("unreservedBps").list(Value::bandwidthBps))
            .rsvpEnabled(value.get("rsvpEnabled").or(true, Value::truth))
            .adjacencySids(adjacencySids(value))
            .msd(value.get("msd").or(Link.UNKNOWN, CommonFields::octet))
            .endXSids(value.get("endXSids").list(sid -> SidForms.END_X.read(sid, Map.of())))
            .peerSids(value.get("peerSids").list(sid -> SidForms.PEER.read(sid, Map.of())));
    value.get("areas").ifPresent(areas -> readAreas(areas, link));
    return value.checked(link::build);
  }

  public static ObjectNode write(Link link) {
    ObjectNode json = Json.object();
    json.put("id", link.id()).put("from", link.from()).put("to", link.to()).put("up", link.up());
    putAddress(json, "localAddress", link.localAddress());
    putAddress(json, "remoteAddress", link.remoteAddress());
    putAddress(json, "localAddressV6", link.localAddressV6());
    putAddress(json, "remoteAddressV6", link.remoteAddressV6());
    putUnless(json, "localId", link.localId(), 0);
    putUnless(json, "remoteId", link.remoteId(), 0);
    json.put("igpMetric", link.igpMetric());
    putObjects(json, "areas", link.areas(), area -> write(area, link.areaMetrics().get(area)));
    json.setAll(write(link.attributes()));
    for (var own : new TreeMap<>(link.applicationAttributes()).entrySet()) {
      json.withObjectProperty("applications").set(Value.spell(own.getKey()), write(own.getValue()));
    }
    putOrNull(json, "capacityBps", link.capacityBps());
    putUnless(json, "maxBandwidthBps", link.maxBandwidthBps(), Link.UNKNOWN);
    CommonFields.putList(json, "unreservedBps", link.unreservedBps(), ArrayNode::add);
    if (!link.rsvpEnabled()) {
      json.put("rsvpEnabled", false);
    }
    writeAdjacencySids(json, link.adjacencySids());
    putUnless(json, "msd", link.msd(), Link.UNKNOWN);
    putObjects(json, "endXSids", link.endXSids(), SidForms.END_X::write);
    putObjects(json, "peerSids", link.peerSids(), SidForms.PEER::write);
    return json;
  }

  private static TeAttributes attributes(Value value, Map<String, Integer> adminGroupNames) {
    return TeAttributes.builder()
        .teMetric(value.get("teMetric").or((long) Link.UNKNOWN, CommonFields::unsigned))
        .delayUs(delay(value.get("delayUs")))
        .minDelayUs(delay(value.get("minDelayUs")))
        .maxDelayUs(delay(value.get("maxDelayUs")))
        .jitterUs(delay(value.get("jitterUs")))
        .lossPercent(value.get("lossPercent").or((double) Link.UNKNOWN, v -> v.decimal(0, 100)))
        .adminGroups(CommonFields.adminGroups(value.get("adminGroups"), adminGroupNames))
        .srlgs(value.get("srlgs").list(CommonFields::unsigned))
        .build();
  }

  private static int delay(Value value) {
    return value.isPresent() ? (int) value.microseconds(Integer.MAX_VALUE) : Link.UNKNOWN;
  }

  private static ObjectNode write(TeAttributes attributes) {
    ObjectNode json = Json.object();
    putOrNull(json, "teMetric", attributes.teMetric());
    putOrNull(json, "delayUs", attributes.delayUs());
    putUnless(json, "minDelayUs", attributes.minDelayUs(), Link.UNKNOWN);
    putUnless(json, "maxDelayUs", attributes.maxDelayUs(), Link.UNKNOWN);
    putUnless(json, "jitterUs", attributes.jitterUs(), Link.UNKNOWN);
    if (attributes.lossPercent() != Link.UNKNOWN) {
      json.put("lossPercent", attributes.lossPercent());
    }
    attributes.adminGroups().bits().forEach(json.putArray("adminGroups")::add);
    attributes.srlgs().forEach(json.putArray("srlgs")::add);
    return json;
  }

  private static Map<Application, TeAttributes> applications(
      Value value, TeAttributes topLevel, Map<String, Integer> adminGroupNames) {
    if (!value.isPresent()) {
      return Map.of();
    }
    value.object(Stream.of(Application.values()).map(Value::spell).toList());
    Map<Application, TeAttributes> found = new EnumMap<>(Application.class);
    for (Application application : Application.values()) {
      value
          .get(Value.spell(application))
          .ifPresent(
              own -> found.put(application, attributes(own.object(TE_FIELDS), adminGroupNames)));
    }
    TeAttributes any = found.get(Application.ANY);
    TeAttributes shared = any == null ? topLevel : completed(any, value.get("any"), topLevel);
    for (Application application : List.of(Application.SR_POLICY, Application.LFA)) {
      TeAttributes own = found.get(application);
      if (own != null) {
        found.put(application, completed(own, value.get(Value.spell(application)), shared));
      } else if (any != null && !shared.equals(any)) {
        found.put(application, shared);
      }
    }
    return found;
  }

  /** Takes what an application leaves out from the fallback, as BGP-LS does. Null means none. */
  private static TeAttributes completed(TeAttributes own, Value written, TeAttributes fallback) {
    Function<String, TeAttributes> by =
        field -> CommonFields.isOmitted(written, field) ? fallback : own;
    TeAttributes delays = own.minDelayUs() == Link.UNKNOWN ? by.apply("delayUs") : own;
    return TeAttributes.builder()
        .teMetric(by.apply("teMetric").teMetric())
        .delayUs(delays.delayUs())
        .minDelayUs(delays.minDelayUs())
        .maxDelayUs(delays.maxDelayUs())
        .jitterUs(by.apply("jitterUs").jitterUs())
        .lossPercent(by.apply("lossPercent").lossPercent())
        .adminGroups(by.apply("adminGroups").adminGroups())
        .srlgs(by.apply("srlgs").srlgs())
        .build();
  }

  private static void readAreas(Value list, Link.Builder link) {
    List<IgpArea> areas = new ArrayList<>();
    Map<IgpArea, Long> metrics = new HashMap<>();
    for (Value value : list.items()) {
      value.object("instance", "name", "kind", "topology", "igpMetric");
      var area =
          new IgpArea(
              value.get("instance").or("", Value::text),
              value.get("name").or("", Value::text),
              value.get("kind").choice(IgpArea.Kind.class),
              value.get("topology").or(0, id -> id.integer(0, 4095)));
      areas.add(area);
      value.get("igpMetric").ifPresent(metric -> metrics.put(area, CommonFields.unsigned(metric)));
    }
    link.areas(areas).areaMetrics(metrics);
  }

  private static ObjectNode write(IgpArea area, @Nullable Long metric) {
    ObjectNode json = Json.object().put("kind", Value.spell(area.kind()));
    CommonFields.putText(json, "instance", area.instance());
    CommonFields.putText(json, "name", area.name());
    putUnless(json, "topology", area.topology(), 0);
    return metric == null ? json : json.put("igpMetric", metric);
  }

  /** {@code adjSid} is short for one plain SID, which the full list may repeat. */
  private static List<AdjacencySid> adjacencySids(Value link) {
    List<AdjacencySid> sids =
        new ArrayList<>(
            link.get("adjacencySids").list(sid -> SidForms.ADJACENCY.read(sid, Map.of())));
    Integer label = link.get("adjSid").orNull(CommonFields::label);
    if (label != null && sids.stream().noneMatch(sid -> sid.label() == label)) {
      sids.add(0, AdjacencySid.of(label));
    }
    return sids;
  }

  private static void writeAdjacencySids(ObjectNode json, List<AdjacencySid> sids) {
    int label =
        sids.stream()
            .min(Comparator.comparing(AdjacencySid::set).thenComparing(AdjacencySid::family))
            .map(AdjacencySid::label)
            .orElse(Link.UNKNOWN);
    putOrNull(json, "adjSid", label);
    if (label != Link.UNKNOWN && !sids.equals(List.of(AdjacencySid.of(label)))) {
      putObjects(json, "adjacencySids", sids, SidForms.ADJACENCY::write);
    }
  }
}
