package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.engine.topology.TeAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the attributes that a link has at its top level, or for one application. */
final class TeDraft {
  private static final double PERCENT_PER_LOSS_UNIT = 0.000003;
  private static final int PLAIN_GROUPS = 32;

  private final TeAttributes.Builder attributes = TeAttributes.builder();
  private final List<Long> srlgs = new ArrayList<>(0);
  private @Nullable List<Integer> groups;
  private List<Integer> extendedGroups = List.of();

  /** Returns whether the TLV was one of these attributes. */
  boolean read(LinkStateTlv tlv) {
    if (tlv instanceof LinkTlv.TeMetric it) {
      attributes.teMetric(it.metric());
    } else if (tlv instanceof LinkTlv.AdminGroups it) {
      groups = it.bits();
    } else if (tlv instanceof LinkTlv.ExtendedAdminGroups it) {
      extendedGroups = it.bits();
    } else if (tlv instanceof LinkTlv.Srlgs it) {
      srlgs.addAll(it.ids());
    } else if (tlv instanceof LinkTlv.Delay it) {
      attributes.delayUs(it.micros());
    } else if (tlv instanceof LinkTlv.DelayRange it) {
      attributes.minDelayUs(it.minMicros()).maxDelayUs(it.maxMicros());
    } else if (tlv instanceof LinkTlv.DelayVariation it) {
      attributes.jitterUs(it.micros());
    } else if (tlv instanceof LinkTlv.Loss it) {
      attributes.lossPercent(it.units() * PERCENT_PER_LOSS_UNIT);
    } else {
      return false;
    }
    return true;
  }

  TeAttributes build() {
    List<Integer> bits = requireNonNullElse(groups, extendedGroups);
    if (groups != null && !extendedGroups.isEmpty()) {
      // RFC 7308 section 2.3.1: where both forms are sent, the plain one decides the first 32.
      bits =
          Stream.concat(groups.stream(), extendedGroups.stream().filter(bit -> bit >= PLAIN_GROUPS))
              .toList();
    }
    return attributes.adminGroups(NodeFacts.groups(bits)).srlgs(srlgs).build();
  }
}
