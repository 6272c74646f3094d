package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.Application;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.TeAttributes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values that replace what a link advertises; null leaves one alone. It is named by the link's id
 * or local address. There is no IGP metric here, since routers forward by the real one.
 */
public record LinkOverride(
    @Nullable Long teMetric,
    @Nullable Integer delayUs,
    @Nullable Integer jitterUs,
    @Nullable Double lossPercent,
    @Nullable Long capacityBps,
    @Nullable List<Integer> adminGroups,
    @Nullable List<Long> srlgs) {
  public static final IntentKind<LinkOverride> KIND =
      new IntentKind<>("link-override", LinkOverride.class);

  static LinkOverride ofSrlgs(List<Long> srlgs) {
    return new LinkOverride(null, null, null, null, null, null, srlgs);
  }

  Link applyTo(Link link) {
    Map<Application, TeAttributes> byApplication = new EnumMap<>(Application.class);
    link.applicationAttributes()
        .forEach((user, own) -> byApplication.put(user, applyTo(own, link)));
    Link changed =
        link.toBuilder()
            .attributes(applyTo(link.attributes(), link))
            .applicationAttributes(byApplication)
            .build();
    // Routers compute Flex-Algo themselves, from what is really advertised.
    TeAttributes flexAlgo = link.attributesFor(Application.FLEX_ALGO);
    if (!changed.attributesFor(Application.FLEX_ALGO).equals(flexAlgo)) {
      byApplication.put(Application.FLEX_ALGO, flexAlgo);
      changed = changed.toBuilder().applicationAttributes(byApplication).build();
    }
    if (capacityBps != null && capacityBps == 0) {
      // Else segment routing would take the line rate.
      changed = changed.toBuilder().maxBandwidthBps(Link.UNKNOWN).build();
    }
    return capacityBps == null ? changed : withCapacity(changed, capacityBps);
  }

  private TeAttributes applyTo(TeAttributes advertised, Link link) {
    TeAttributes.Builder attributes = advertised.toBuilder();
    if (teMetric != null && !link.isDraining()) {
      attributes.teMetric(teMetric);
    }
    if (delayUs != null) {
      attributes.delayUs(delayUs).minDelayUs(Link.UNKNOWN).maxDelayUs(Link.UNKNOWN);
    }
    if (jitterUs != null) {
      attributes.jitterUs(jitterUs);
    }
    if (lossPercent != null) {
      attributes.lossPercent(lossPercent);
    }
    if (adminGroups != null) {
      attributes.adminGroups(AdminGroups.of(adminGroups));
    }
    if (srlgs != null) {
      attributes.srlgs(srlgs);
    }
    return attributes.build();
  }

  /** What the router says is reserved stays reserved. */
  private static Link withCapacity(Link link, long capacityBps) {
    if (link.capacityBps() == Link.UNKNOWN || link.isDraining()) {
      return link.toBuilder().capacityBps(capacityBps).build();
    }
    List<Long> unreserved =
        link.unreservedBps().stream()
            .map(free -> Math.max(0, capacityBps - Math.max(0, link.capacityBps() - free)))
            .toList();
    return link.toBuilder().capacityBps(capacityBps).unreservedBps(unreserved).build();
  }
}
