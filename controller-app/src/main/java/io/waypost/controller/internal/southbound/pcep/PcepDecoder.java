package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNullElse;

import io.waypost.controller.internal.southbound.pcep.objects.Objectives;
import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.RecordJson;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Grammar;
import io.waypost.pcep.Hop;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.VendorInformation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Shows a PCEP message: each object's header and fields, with what flags and codes mean. */
public final class PcepDecoder implements MessageDecoder {
  private static final Map<Integer, String> LSP_FLAGS =
      Map.of(
          Lsp.DELEGATE,
          "delegate",
          Lsp.SYNC,
          "sync",
          Lsp.REMOVE,
          "remove",
          Lsp.ADMIN_UP,
          "admin-up",
          Lsp.CREATED,
          "created",
          Lsp.P2MP,
          "p2mp");
  private static final Map<Integer, String> STATEFUL_FLAGS =
      Map.of(
          Tlv.StatefulCapability.UPDATE,
          "update",
          Tlv.StatefulCapability.INITIATE,
          "initiate",
          Tlv.StatefulCapability.P2MP,
          "p2mp",
          Tlv.StatefulCapability.COLOR,
          "color");
  private static final Map<Integer, String> DISJOINT_FLAGS =
      Map.of(
          Tlv.Disjointness.LINK,
          "link",
          Tlv.Disjointness.NODE,
          "node",
          Tlv.Disjointness.SRLG,
          "srlg",
          Tlv.Disjointness.SHORTEST_FIRST,
          "shortest-first",
          Tlv.Disjointness.STRICT,
          "strict");

  @Override
  public Map<String, Object> decode(byte[] bytes) {
    Message message;
    try {
      message = PcepCodec.decode(bytes);
    } catch (PcepException e) {
      return Map.of("error", e.getMessage());
    }
    Map<String, Object> shown = new LinkedHashMap<>();
    shown.put("type", Message.nameOf(message.type()));
    shown.put("typeCode", message.type());
    shown.put("length", bytes.length);
    List<Grammar.Refusal> refusals = Grammar.check(message).refusals();
    if (!refusals.isEmpty()) {
      shown.put(
          "error", refusals.get(0).reason() + "; answered with PCErr " + refusals.get(0).code());
    } else if (message instanceof Message.Other && message.entries().isEmpty()) {
      shown.put("error", "message type " + message.type() + " is unknown, or has no objects");
    }
    shown.put(
        "objects",
        message.entries().stream()
            .flatMap(entry -> entry.objects().stream())
            .map(PcepDecoder::object)
            .toList());
    return shown;
  }

  private static Map<Object, Object> object(PcepObject object) {
    Map<Object, Object> shown = new LinkedHashMap<>();
    shown.put("kind", object.body().getClass().getSimpleName());
    shown.put("objectClass", object.objectClass());
    shown.put("objectType", object.objectType());
    shown.put("p", object.mandatory());
    shown.put("i", object.ignored());
    shown.putAll((Map<?, ?>) RecordJson.of(object.body(), PcepDecoder::explain));
    return shown;
  }

  private static void explain(Record record, Map<String, Object> fields) {
    if (record instanceof Tlv tlv) {
      fields.put("type", tlv.type());
    }
    if (record instanceof Lsp lsp) {
      fields.put("set", flagNames(lsp.flags(), LSP_FLAGS));
      fields.put("state", RecordJson.of(lsp.state()));
    } else if (record instanceof Tlv.StatefulCapability capability) {
      fields.put("set", flagNames(capability.flags(), STATEFUL_FLAGS));
    } else if (record instanceof Tlv.Disjointness wanted) {
      fields.put("set", flagNames(wanted.flags(), DISJOINT_FLAGS));
    } else if (record instanceof Tlv.DisjointnessStatus status) {
      fields.put("set", flagNames(status.flags(), DISJOINT_FLAGS));
    } else if (record instanceof Srp srp) {
      fields.put("set", flagNames(srp.flags(), Map.of(Srp.REMOVE, "remove")));
    } else if (record instanceof ErrorCode code) {
      fields.put("meaning", code.meaning());
    } else if (record instanceof CloseObject close) {
      fields.put("meaning", close.meaning());
    } else if (record instanceof Tlv.LspErrorCode code) {
      fields.put("meaning", code.meaning());
    } else if (record instanceof Metric metric && Objectives.knowsMetric(metric.type())) {
      fields.put(
          "meaning",
          RecordJson.of(requireNonNullElse(Objectives.ofMetric(metric.type()), "sid-depth")));
    } else if (record instanceof Bandwidth bandwidth) {
      fields.put("bandwidthBps", bandwidth.bitsPerSecond());
    } else if (record instanceof Hop.Sr hop && hop.label() >= 0) {
      fields.put("label", hop.label());
    } else if (record instanceof Tlv.BindingLabel binding) {
      fields.put("label", binding.label());
    } else if (record instanceof Tlv.ExtendedAssociationId id) {
      putIfGiven(fields, "color", id.policyColor());
      putIfGiven(fields, "endpoint", id.policyEndpoint());
    } else if (record instanceof VendorInformation vendor) {
      putIfGiven(fields, "color", vendor.ciscoColor());
      putIfGiven(fields, "preference", vendor.ciscoPreference());
    }
  }

  private static void putIfGiven(Map<String, Object> fields, String name, @Nullable Object value) {
    if (value != null) {
      fields.put(name, RecordJson.of(value));
    }
  }

  private static List<String> flagNames(int flags, Map<Integer, String> names) {
    return new TreeMap<>(names)
        .entrySet().stream()
            .filter(flag -> (flags & flag.getKey()) != 0)
            .map(Map.Entry::getValue)
            .toList();
  }
}
