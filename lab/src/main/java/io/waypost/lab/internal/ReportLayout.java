package io.waypost.lab.internal;

import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Path;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Body;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Metric;
import io.waypost.pcep.Octets;
import io.waypost.pcep.Route;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnknownObject;
import java.util.ArrayList;
import java.util.List;

/** How each {@link Vendor} lays out an LSP's attributes in its reports and requests. */
final class ReportLayout {
  private static final Body CISCO_BANDWIDTH = new UnknownObject(5, 5, Octets.of(new byte[4]));
  private static final Metric NOKIA_IGP_OBJECTIVE = new Metric(Metric.IGP, 0xffffff, false, true);
  private static final int NOKIA_HOP_LIMIT = 255;

  private ReportLayout() {}

  /** Everything that follows the ERO. */
  static void write(HeadEnd router, HeldLsp lsp, List<Body> attributes, Entry.Builder out) {
    Vendor vendor = router.vendor();
    if (lsp.up && vendor == Vendor.SR_OS) {
      // The values of the path, without the P flag that marks the constraints.
      attributes.stream().filter(Bandwidth.class::isInstance).forEach(out::optional);
      router.follow(lsp.route).ifPresent(path -> out.optional(igpMetric(path), routerCount(path)));
    }
    if (lsp.up
        && !lsp.hasSegmentLists()
        && (lsp.setupType == Tlv.SetupType.RSVP_TE
            || (lsp.setupType == Tlv.SetupType.SR
                && (vendor == Vendor.JUNOS || vendor == Vendor.SR_OS)))) {
      out.optional(new Route.Rro(lsp.route.hops()));
    }
    for (Body body : constraints(router, lsp, attributes)) {
      if (vendor == Vendor.IOS_XR) {
        out.optional(body, body instanceof Bandwidth ? CISCO_BANDWIDTH : null);
      } else if (!(body instanceof Bandwidth) || vendor.numbersInstances(lsp.setupType)) {
        out.mandatory(body);
      }
    }
  }

  /** The attributes, with what the vendor always adds and without what it cannot say. */
  static List<Body> constraints(HeadEnd router, HeldLsp lsp, List<Body> attributes) {
    List<Body> all = new ArrayList<>(attributes);
    Vendor vendor = router.vendor();
    if (vendor == Vendor.IOS_XR) {
      all.replaceAll(b -> b instanceof Metric m && !m.bound() ? Metric.value(m.type(), 0) : b);
      addUnlessGiven(all, Metric.value(Metric.TE, 0));
    } else if (vendor == Vendor.SR_OS) {
      all.replaceAll(b -> b.equals(Metric.objective(Metric.IGP)) ? NOKIA_IGP_OBJECTIVE : b);
      if (lsp.configured != null) {
        all.replaceAll(
            b ->
                b instanceof Metric m && m.bound() && m.type() == Metric.HOPS
                    ? Metric.bound(Metric.HOPS, m.value() + 1)
                    : b);
      }
      addUnlessGiven(all, NOKIA_IGP_OBJECTIVE);
      addUnlessGiven(all, Metric.bound(Metric.HOPS, NOKIA_HOP_LIMIT));
    }
    if ((vendor == Vendor.IOS_XR || vendor == Vendor.SR_OS) && lsp.setupType == Tlv.SetupType.SR) {
      addUnlessGiven(all, Metric.bound(Metric.SID_DEPTH, router.maxSidDepth()));
    }
    all.removeIf(body -> !vendor.knowsDelayMetric() && isDelay(body));
    return all;
  }

  /** IOS XR has a binding SID in the TLV of before RFC 9604. */
  static Tlv policyTlv(Vendor vendor, Tlv tlv) {
    return vendor == Vendor.IOS_XR && tlv instanceof Tlv.BindingLabel binding
        ? new Tlv.LegacyBindingLabel(binding.label())
        : tlv;
  }

  static boolean isDelay(Body body) {
    return body instanceof Metric metric && metric.type() == Metric.DELAY;
  }

  /** An LSP has one objective, and one bound of a type. */
  private static void addUnlessGiven(List<Body> all, Metric usual) {
    if (all.stream()
        .noneMatch(
            body ->
                body instanceof Metric given
                    && given.bound() == usual.bound()
                    && (!given.bound() || given.type() == usual.type()))) {
      all.add(usual);
    }
  }

  private static Metric igpMetric(Path path) {
    return new Metric(Metric.IGP, (float) path.metrics().of(Objective.IGP), false, true);
  }

  private static Metric routerCount(Path path) {
    return Metric.bound(Metric.HOPS, (float) path.metrics().of(Objective.HOPS) + 1);
  }
}
