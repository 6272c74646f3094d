package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNullElse;

import io.waypost.bgp.LinkStateTlv;
import io.waypost.bgp.LinkTlv;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Link;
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

  /** Null where not advertised: an empty list says that there are none. */
  private @Nullable List<Long> srlgs;

  private @Nullable List<Integer> groups;
  private @Nullable List<Integer> extendedGroups;

  /** Returns whether the TLV was one of these attributes. */
  boolean read(LinkStateTlv tlv) {
    if (tlv instanceof LinkTlv.TeMetric it) {
      attributes.teMetric(it.metric());
    } else if (tlv instanceof LinkTlv.AdminGroups it) {
      groups = it.bits();
    } else if (tlv instanceof LinkTlv.ExtendedAdminGroups it) {
      extendedGroups = it.bits();
    } else if (tlv instanceof LinkTlv.Srlgs it) {
      srlgs = srlgs == null ? it.ids() : Stream.concat(srlgs.stream(), it.ids().stream()).toList();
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
    return over(TeAttributes.NONE);
  }

  /** These attributes, and the fallback's for each that is missing. The delays count as one. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  TeAttributes over(TeAttributes fallback) {
    TeAttributes own =
        attributes
            .adminGroups(adminGroups(fallback.adminGroups()))
            .srlgs(requireNonNullElse(srlgs, fallback.srlgs()))
            .build();
    if (fallback == TeAttributes.NONE) {
      return own;
    }
    TeAttributes delays =
        own.delayUs() == Link.UNKNOWN && own.minDelayUs() == Link.UNKNOWN ? fallback : own;
    return own.toBuilder()
        .teMetric((own.teMetric() == Link.UNKNOWN ? fallback : own).teMetric())
        .delayUs(delays.delayUs())
        .minDelayUs(delays.minDelayUs())
        .maxDelayUs(delays.maxDelayUs())
        .jitterUs((own.jitterUs() == Link.UNKNOWN ? fallback : own).jitterUs())
        .lossPercent((own.lossPercent() < 0 ? fallback : own).lossPercent())
        .build();
  }

  private AdminGroups adminGroups(AdminGroups fallback) {
    if (groups == null) {
      return extendedGroups == null ? fallback : NodeFacts.groups(extendedGroups);
    }
    // RFC 7308 section 2.3.1: where both forms are sent, the plain one decides the first 32.
    List<Integer> bits = new ArrayList<>(groups);
    for (int bit : extendedGroups == null ? fallback.bits() : extendedGroups) {
      if (bit >= PLAIN_GROUPS) {
        bits.add(bit);
      }
    }
    return NodeFacts.groups(bits);
  }
}
