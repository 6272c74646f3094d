package io.waypost.pcep;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** A decoded object under the field names of the samples' expected values. */
final class WiresharkFields {
  private final Map<String, List<Object>> fields = new HashMap<>();

  private WiresharkFields() {}

  static Map<String, List<Object>> of(PcepObject object) {
    var names = new WiresharkFields();
    int length =
        PcepCodec.encode(new Message.Other(8, List.of(new Entry(List.of(object))))).length - 4;
    names.put(
        "",
        "class object_type p i length",
        object.objectClass(),
        object.objectType(),
        object.mandatory(),
        object.ignored(),
        length);
    names.body(object.body());
    if (object.body() instanceof HasTlvs owner) {
      owner.tlvs().forEach(names::tlv);
    }
    if (object.body() instanceof Route route) {
      route.hops().forEach(names::hop);
    }
    return names.fields;
  }

  /** Fields of unassigned flags, which the records leave out, are given as zero. */
  private void body(Body body) {
    if (body instanceof OpenObject o) {
      put(
          "open.",
          "pcep_version flags keepalive deadtime sid",
          1,
          0,
          o.keepalive(),
          o.deadTimer(),
          o.sessionId());
    } else if (body instanceof Rp o) {
      put("rp.", "flags requested_id_number", o.flags(), o.requestId());
    } else if (body instanceof NoPath o) {
      put("no_path.", "flags nature_of_issue", o.constraintsFollow() ? 0x8000 : 0, o.nature());
    } else if (body instanceof EndPoints o) {
      put(
          "end_point.",
          "source_ipv4_address destination_ipv4_address",
          o.source(),
          o.destination());
    } else if (body instanceof P2mpEndPoints o) {
      put("", "endpoint.p2mp.leaf end_point.source_ipv4_address", o.leafType(), o.source());
      o.leaves().forEach(leaf -> put("end_point.", "destination_ipv4_address", leaf));
    } else if (body instanceof Bandwidth o) {
      put("", "bandwidth", o.bytesPerSecond());
    } else if (body instanceof Metric o) {
      put(
          "metric.",
          "flags metric_type metric_value",
          (o.bound() ? 1 : 0) + (o.computed() ? 2 : 0),
          o.type(),
          o.value());
    } else if (body instanceof Lspa o) {
      put(
          "lspa.",
          "exclude_any include_any include_all setup_priority holding_priority flags",
          o.excludeAny(),
          o.includeAny(),
          o.includeAll(),
          o.setupPriority(),
          o.holdPriority(),
          o.localProtection());
    } else if (body instanceof Svec o) {
      put("svec.", "flags", o.flags());
      o.requestIds().forEach(id -> put("svec.", "request_id_number", id));
    } else if (body instanceof Notification o) {
      put(
          "notification.",
          "flags type type2 value1 value",
          0,
          o.type(),
          o.type(),
          o.type(),
          o.value());
    } else if (body instanceof ErrorObject o) {
      put("error.", "flags type value", 0, o.code().type(), o.code().value());
    } else if (body instanceof LoadBalancing o) {
      put(
          "balancing.",
          "flags maximum_number_of_te_lsps minimum_bandwidth",
          0,
          o.maxPaths(),
          o.minBytesPerSecond());
    } else if (body instanceof CloseObject o) {
      put("close.", "flags reason", 0, o.reason());
    } else if (body instanceof Route.Xro o) {
      put("xro.", "flags", o.failed());
    } else if (body instanceof Monitoring o) {
      put("monitoring.", "flags monidnumber", o.flags(), o.monitoringId());
    } else if (body instanceof Monitoring.PccId o) {
      put("pccidreq.", "ipv4", o.address());
    } else if (body instanceof Monitoring.PceId o) {
      put("pceid.", "ipv4", o.address());
    } else if (body instanceof Monitoring.ProcessingTime o) {
      put("proc_time.", "flags", o.flags());
      put(
          "proctime.",
          "curproctime minproctime maxproctime aveproctime varproctime",
          o.current(),
          o.min(),
          o.max(),
          o.average(),
          o.variance());
    } else if (body instanceof Monitoring.Overload o) {
      put("overload.", "flags duration", 0, o.seconds());
    } else if (body instanceof ObjectiveFunction o) {
      put("of.", "code", o.code());
    } else if (body instanceof Lsp o) {
      put("lsp.", "plsp-id", o.plspId());
      put(
          "lsp.flags.",
          "delegate sync remove administrative create operational",
          o.is(Lsp.DELEGATE),
          o.is(Lsp.SYNC),
          o.is(Lsp.REMOVE),
          o.is(Lsp.ADMIN_UP),
          o.is(Lsp.CREATED),
          o.state().flags() >> 4);
    } else if (body instanceof Srp o) {
      put("srp.", "flags id-number", o.flags(), o.srpId());
    } else if (body instanceof VendorInformation o) {
      put(
          "vendor-information.",
          "enterprise-number enterprise-specific-info",
          o.enterprise(),
          HexFormat.ofDelimiter(":").formatHex(o.information().toArray()));
    }
  }

  private void tlv(Tlv tlv) {
    put("tlv.", "type", tlv.type());
    if (tlv instanceof Tlv.StatefulCapability t) {
      int flags = t.flags();
      put(
          "stateful-pce-capability.",
          "flags lsp-update lsp-instantiation triggered-resync delta-lsp-sync triggered-initial-sync",
          flags,
          (flags & Tlv.StatefulCapability.UPDATE) != 0,
          (flags & Tlv.StatefulCapability.INITIATE) != 0,
          flags >> 3 & 1,
          flags >> 4 & 1,
          flags >> 5 & 1);
      put("sync-capability.", "include-db-version", flags >> 1 & 1);
    } else if (tlv instanceof Tlv.DatabaseVersion t) {
      put("tlv.", "lsp-state-db-version-number", t.version());
    } else if (tlv instanceof Tlv.SrCapability t) {
      put("tlv.sr-pce-capability.", "flags msd", t.flags(), t.maxSidDepth());
    } else if (tlv instanceof Tlv.SymbolicName t) {
      put("tlv.", "symbolic-path-name", t.name());
    } else if (tlv instanceof Tlv.LspIdentifiers t) {
      put(
          "tlv.ipv4-lsp-id.",
          "tunnel-sender-addr lsp-id tunnel-id extended-tunnel-id",
          t.sender(),
          t.lspId(),
          t.tunnelId(),
          ByteBuffer.wrap(t.extendedTunnelId().getAddress()).getInt());
    }
  }

  private void hop(Hop hop) {
    if (hop instanceof Hop.Prefix h) {
      put(
          "",
          "subobj subobj.ipv4.ipv4 subobj.ipv4.flags subobj.ipv4.l iro.subobj.ipv4.l",
          1,
          h.address(),
          h.flags(),
          h.loose(),
          h.loose());
    } else if (hop instanceof Hop.Unnumbered h) {
      put("", "subobj iro.subobj.unnumb_interfaceID.l", 4, h.loose());
      put(
          "subobj.unnumb_interfaceID.",
          "router_id interface_id flags l",
          h.routerId(),
          h.interfaceId(),
          h.flags(),
          h.loose());
    } else if (hop instanceof Hop.AutonomousSystem h) {
      put("", "subobj iro.subobj.autonomous_sys_num.l", 32, h.loose());
      put("subobj.autonomous_sys_num.", "as_number l", h.number(), h.loose());
    }
  }

  private void put(String prefix, String names, Object... values) {
    String[] each = names.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      fields
          .computeIfAbsent(prefix + each[i], unused -> new ArrayList<>())
          .add(comparable(values[i]));
    }
  }

  private static Object comparable(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1.0 : 0.0;
    } else if (value instanceof Number number) {
      return number.doubleValue();
    }
    return value instanceof InetAddress address ? address.getHostAddress() : value;
  }
}
