package io.waypost.controller.internal.control.tunnel;

import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import java.net.Inet6Address;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields of a tunnel that say how its segment list comes about, and how it is delivered. */
final class SteeringForm {
  static final List<String> FIELDS =
      List.of(
          "color", "preference", "bindingSid", "weight", "delivery", "labels", "sids", "stitch");

  private static final List<String> FOR_SEVERAL_LSPS =
      List.of("group", "protection", "bidirectional", "reverse", "split");
  private static final String AUTO = "auto";
  private static final long MAX_32_BITS = 0xffff_ffffL;
  private static final int FIRST_LABEL = 16;
  private static final int LAST_LABEL = 1_048_575;
  private static final int MAX_SEGMENTS = 255;

  private SteeringForm() {}

  static PolicyAttributes policy(Value tunnel, PathType type) {
    for (String field : List.of("color", "preference", "weight", "delivery")) {
      if (type == PathType.RSVP_TE && tunnel.get(field).isPresent()) {
        throw tunnel.get(field).impossible("belongs to an SR Policy, not to type rsvp-te");
      }
    }
    var policy =
        new PolicyAttributes(
            tunnel.get("color").orNull(color -> color.whole(1, MAX_32_BITS)),
            tunnel.get("preference").orNull(preference -> preference.whole(0, MAX_32_BITS)),
            isAuto(tunnel) ? null : tunnel.get("bindingSid").orNull(SteeringForm::label),
            tunnel.get("weight").or(1L, weight -> weight.whole(1, MAX_32_BITS)),
            tunnel.get("delivery").or(Delivery.PCEP, delivery -> delivery.choice(Delivery.class)));
    if (policy.delivery() == Delivery.BGP && policy.color() == null) {
      throw tunnel.get("delivery").impossible("bgp needs a color");
    }
    return policy;
  }

  static Steering steering(Value tunnel, PathType type) {
    var steering =
        new Steering(
            tunnel.get("labels").list(SteeringForm::label),
            tunnel.get("sids").list(SteeringForm::sid),
            isAuto(tunnel),
            tunnel.get("stitch").or(false, Value::truth),
            null,
            null);
    requireOnly(tunnel, "labels", !steering.labels().isEmpty(), type == PathType.SR_MPLS);
    requireOnly(tunnel, "sids", !steering.sids().isEmpty(), type == PathType.SRV6);
    requireOnly(tunnel, "stitch", steering.stitch(), type == PathType.SR_MPLS);
    if (steering.stitch() && steering.isExplicit()) {
      throw tunnel.get("stitch").impossible("is for a computed path, not for given labels");
    } else if (steering.labels().size() + steering.sids().size() > MAX_SEGMENTS) {
      throw tunnel.impossible("a segment list has at most " + MAX_SEGMENTS + " segments");
    } else if (steering.allocates() && type == PathType.SRV6) {
      throw tunnel
          .get("bindingSid")
          .impossible("only a label can be chosen for you, and type srv6 has no use for one");
    }
    return steering;
  }

  static void write(ObjectNode json, PolicyAttributes policy, Steering steering) {
    TunnelForm.putNumber(json, "color", policy.color());
    TunnelForm.putNumber(json, "preference", policy.preference());
    TunnelForm.putNumber(json, "bindingSid", policy.bindingSid());
    CommonFields.putUnless(json, "weight", policy.weight(), 1);
    CommonFields.putUnless(json, "delivery", policy.delivery(), Delivery.PCEP);
    CommonFields.putList(json, "labels", steering.labels(), ArrayNode::add);
    CommonFields.putList(json, "sids", steering.sids(), ArrayNode::add);
    CommonFields.putIfTrue(json, "stitch", steering.stitch());
  }

  private static void requireOnly(Value tunnel, String field, boolean used, boolean typeFits) {
    if (used && !typeFits) {
      throw tunnel
          .get(field)
          .impossible("needs type " + (field.equals("sids") ? "srv6" : "sr-mpls"));
    }
    for (String other : used ? FOR_SEVERAL_LSPS : List.<String>of()) {
      Value value = tunnel.get(other);
      if (value.isPresent() && !(value.json().isBoolean() && !value.truth())) {
        throw tunnel.get(field).impossible("cannot be combined with " + other);
      }
    }
  }

  private static boolean isAuto(Value tunnel) {
    return tunnel
        .get("bindingSid")
        .or(false, value -> value.json().isString() && value.text().equalsIgnoreCase(AUTO));
  }

  private static int label(Value value) {
    return value.integer(FIRST_LABEL, LAST_LABEL);
  }

  private static String sid(Value value) {
    if (!(CommonFields.address(value) instanceof Inet6Address address)) {
      throw value.impossible("an SRv6 SID is an IPv6 address");
    }
    return Addresses.format(address);
  }
}
