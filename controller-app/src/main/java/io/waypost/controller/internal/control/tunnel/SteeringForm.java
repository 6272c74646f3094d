package io.waypost.controller.internal.control.tunnel;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.BOOLEAN;
import static io.waypost.controller.internal.formats.forms.FieldType.TEXT;
import static io.waypost.controller.internal.formats.forms.FieldType.choice;
import static io.waypost.controller.internal.formats.forms.FieldType.integer;
import static io.waypost.controller.internal.formats.forms.FieldType.whole;

import io.waypost.controller.internal.control.lsp.Routes;
import io.waypost.controller.internal.control.router.Delivery;
import io.waypost.controller.internal.control.router.PolicyAttributes;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import io.waypost.controller.internal.formats.forms.FieldType;
import io.waypost.controller.internal.formats.forms.Form;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Addresses;
import java.net.Inet6Address;
import java.util.List;

/** The fields of a tunnel that belong to its SR Policy, or give its segment list. */
final class SteeringForm {
  private static final List<String> FOR_SEVERAL_LSPS =
      List.of("group", "protection", "bidirectional", "reverse", "split");
  private static final long MAX_32_BITS = 0xffff_ffffL;
  private static final int MAX_SEGMENTS = 255;
  private static final FieldType<Integer> LABEL = integer(16, 1_048_575);

  static final Form<PolicyAttributes> POLICY =
      Form.of(PolicyAttributes.class, PolicyAttributes.NONE)
          .with(
              field("color", whole(1, MAX_32_BITS))
                  .doc("That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).")
                  .option("--color", "N", "The SR Policy's colour.")
                  .column("colour"),
              field("preference", whole(0, MAX_32_BITS)).column(),
              field(
                      "bindingSid",
                      LABEL.readBy((value, names) -> isAuto(value) ? null : LABEL.read(value)))
                  .schema("type: [integer, string]")
                  .doc("A label, or auto.")
                  .option("--binding-sid", "LABEL", "Its binding SID.")
                  .column(),
              field("weight", whole(1, MAX_32_BITS)),
              field("delivery", choice(Delivery.class)))
          .build();

  static final Form<Steering> STEERING =
      Form.of(Steering.class, Steering.NONE)
          .with(
              field("labels", LABEL.list()).doc("An explicit SR-MPLS list."),
              field("sids", TEXT.readBy((value, names) -> sid(value)).list())
                  .doc("An explicit SRv6 list."),
              field("stitch", BOOLEAN)
                  .doc("A list that exceeds the head-end's MSD continues in a transit tunnel."),
              field(
                      "endpoint",
                      TEXT.readBy((value, names) -> Addresses.format(CommonFields.address(value))))
                  .doc(
                      "The address in its SR Policy's key, if not the destination's: 0.0.0.0 or :: for a colour-only policy, or a border router's for egress peering.")
                  .option(
                      "--endpoint", "ADDRESS", "The SR Policy's endpoint, if not the destination.")
                  .column())
          .internal("allocates", "stitched", "owner")
          .build();

  static boolean isAuto(Value bindingSid) {
    return bindingSid.json().isString() && bindingSid.text().equalsIgnoreCase("auto");
  }

  static void check(Value tunnel, Tunnel read) {
    PathType type = read.request().type();
    for (String field : List.of("preference", "weight", "delivery", "endpoint")) {
      if (type == PathType.RSVP_TE && tunnel.get(field).isPresent()) {
        throw tunnel.get(field).impossible("belongs to an SR Policy, not to type rsvp-te");
      }
    }
    if (read.policy().delivery() == Delivery.BGP && read.policy().color() == null) {
      throw tunnel.get("delivery").impossible("bgp needs a color");
    }
    Steering steering = read.steering();
    if (Routes.isNullEndpoint(read.request().destination()) && !steering.isExplicit()) {
      throw tunnel
          .get("destination")
          .impossible(
              "a colour-only policy needs labels or sids; to have its path computed, name the destination and set endpoint");
    } else if (read.policy().color() == null
        && (steering.endpoint() != null || Routes.isNullEndpoint(read.request().destination()))) {
      throw tunnel.get("color").impossible("is required of a policy with this endpoint");
    } else if (steering.endpoint() != null
        && (read.request().reverse() != null || TunnelForm.isSet(tunnel.get("bidirectional")))) {
      throw tunnel.get("endpoint").impossible("is not for a bidirectional tunnel");
    }
    requireOnly(tunnel, "labels", !steering.labels().isEmpty(), type == PathType.SR_MPLS);
    requireOnly(tunnel, "sids", !steering.sids().isEmpty(), type == PathType.SRV6);
    requireOnly(tunnel, "stitch", steering.stitch(), type == PathType.SR_MPLS);
    if (steering.stitch() && steering.isExplicit()) {
      throw tunnel.get("stitch").impossible("is for a computed path, not for given labels");
    } else if (steering.labels().size() + steering.sids().size() > MAX_SEGMENTS) {
      throw tunnel.impossible("a segment list has at most " + MAX_SEGMENTS + " segments");
    } else if (isAuto(tunnel.get("bindingSid")) && type == PathType.SRV6) {
      throw tunnel
          .get("bindingSid")
          .impossible("only a label can be chosen for you, and type srv6 has no use for one");
    }
  }

  private static void requireOnly(Value tunnel, String field, boolean used, boolean typeFits) {
    if (used && !typeFits) {
      throw tunnel
          .get(field)
          .impossible("needs type " + (field.equals("sids") ? "srv6" : "sr-mpls"));
    }
    for (String other : used ? FOR_SEVERAL_LSPS : List.<String>of()) {
      if (TunnelForm.isSet(tunnel.get(other))) {
        throw tunnel.get(field).impossible("cannot be combined with " + other);
      }
    }
  }

  private static String sid(Value value) {
    if (!(CommonFields.address(value) instanceof Inet6Address address)) {
      throw value.impossible("an SRv6 SID is an IPv6 address");
    }
    return Addresses.format(address);
  }
}
