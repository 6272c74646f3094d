package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.TEXT;
import static io.waypost.controller.internal.formats.forms.FieldType.choice;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdjacencySid;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.topology.FlexAlgoDefinition;
import io.waypost.engine.topology.IgpArea;
import io.waypost.engine.topology.LabelRange;
import io.waypost.engine.topology.PeerSid;
import io.waypost.engine.topology.Prefix;
import io.waypost.engine.topology.Srv6Locator;
import io.waypost.engine.topology.Srv6Msd;
import io.waypost.engine.topology.Srv6Sid;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * The forms of the SIDs and definitions that few topology files spell out. Readers touch this class
 * only for a value that is present, so that the command line does not build them all.
 */
final class SidForms {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final List<String> FLEX_METRICS = List.of("igp", "delay", "te");
  private static final FieldType<Integer> OCTET = integer(0, 255);
  private static final FieldType<Integer> LABEL = integer(0, LabelRange.MAX_LABEL);
  private static final FieldType<Long> UNSIGNED = FieldType.whole(0, CommonFields.MAX_UNSIGNED);
  private static final FieldType<Integer> METRIC =
      FieldType.of(
          SidForms::metric, SidForms::metric, SidForms::written, "type: [string, integer]");

  static final Form<IgpArea> AREA =
      Form.of(IgpArea.class, new IgpArea("", "", IgpArea.Kind.OSPF))
          .with(
              field("kind", choice(IgpArea.Kind.class)).required(),
              field("instance", TEXT),
              field("name", TEXT),
              field("topology", integer(0, 4095)))
          .build();

  static final Form<AdjacencySid> ADJACENCY =
      Form.of(AdjacencySid.class, AdjacencySid.of(0))
          .with(
              field("label", LABEL).required(),
              field("protected", BOOLEAN).component("isProtected"),
              field("set", BOOLEAN),
              field("family", choice(AddressFamily.class)),
              field("lanNeighbor", TEXT))
          .build();

  static final Form<PeerSid> PEER =
      Form.of(PeerSid.class, new PeerSid(PeerSid.Kind.NODE, 0))
          .with(
              field("kind", choice(PeerSid.Kind.class)).required(),
              field("label", LABEL).required())
          .build();

  static final Form<FlexAlgoDefinition> FLEX_ALGO =
      Form.of(
              FlexAlgoDefinition.class,
              FlexAlgoDefinition.of(128, FlexAlgoDefinition.METRIC_IGP, Affinity.NONE))
          .with(
              field("algorithm", integer(128, 255)).required(),
              field("metric", METRIC).component("metricType").always(),
              field("calculationType", OCTET),
              field("priority", OCTET).always(),
              field("affinity", PathForm.AFFINITY.asType()),
              field("excludeSrlgs", UNSIGNED.list()),
              field("prefixMetric", BOOLEAN),
              field("originatorId", FieldType.whole(0, (1L << 48) - 1)),
              field("areas", AREA.asType().list()))
          .build();

  static final Form<Srv6Locator> LOCATOR =
      Form.of(Srv6Locator.class, new Srv6Locator(Prefix.of("::/0"), 0, 0))
          .with(
              field("prefix", text(CommonFields::prefix, Prefix::toString)).required(),
              field("algorithm", OCTET),
              field("metric", UNSIGNED),
              field("areas", AREA.asType().list()))
          .build();

  static final Form<Srv6Msd> SRV6_MSD =
      Form.of(Srv6Msd.class, Srv6Msd.UNKNOWN)
          .with(
              field("maxSegmentsLeft", OCTET),
              field("maxEndPop", OCTET),
              field("maxEncaps", OCTET),
              field("maxEndDecap", OCTET))
          .build();

  private static final Form<Srv6Sid.Structure> STRUCTURE =
      Form.of(Srv6Sid.Structure.class, new Srv6Sid.Structure(0, 0, 0, 0))
          .with(
              field("blockBits", OCTET).required(),
              field("nodeBits", OCTET).required(),
              field("functionBits", OCTET).always(),
              field("argumentBits", OCTET).always())
          .build();

  // The behaviours' code points are those of RFC 8986 section 10.2.
  static final Form<Srv6Sid> END = srv6Sid(1);
  static final Form<Srv6Sid> END_X = srv6Sid(5);

  private static Form<Srv6Sid> srv6Sid(int usualBehavior) {
    return Form.of(Srv6Sid.class, Srv6Sid.of(Addresses.of("::"), usualBehavior, 0, null))
        .with(
            field("sid", text(CommonFields::address, Addresses::format))
                .component("address")
                .required(),
            field("behavior", integer(0, 0xffff)).always(),
            field("algorithm", OCTET),
            field("structure", STRUCTURE.asType()),
            field("protected", BOOLEAN).component("isProtected"),
            field("lanNeighbor", TEXT))
        .build();
  }

  private static <T> FieldType<T> text(Function<Value, T> reader, Function<T, String> writer) {
    return FieldType.of(reader, reader, writer.andThen(NODES::stringNode), "type: string");
  }

  private static int metric(Value value) {
    return value.json().isNumber()
        ? CommonFields.octet(value)
        : FLEX_METRICS.indexOf(value.choice(FLEX_METRICS, name -> name));
  }

  private static JsonNode written(int metric) {
    return metric < FLEX_METRICS.size()
        ? NODES.stringNode(FLEX_METRICS.get(metric))
        : NODES.numberNode(metric);
  }
}
