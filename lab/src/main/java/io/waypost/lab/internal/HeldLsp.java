package io.waypost.lab.internal;

import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import io.waypost.pcep.Association;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Body;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.PathAttributes;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Srp;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.VendorInformation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An LSP as its head-end holds it. Only the router's thread touches it. */
final class HeldLsp {
  final int plspId;
  final String name;
  final int setupType;
  final EndPoints ends;

  /** Null for an LSP that a controller initiated. */
  final @Nullable ConfiguredLsp configured;

  int tunnelId;
  int instance = 1;
  Route.Ero route = Routes.NONE;
  boolean up;

  /** Whether the router offers it to the controller in charge. */
  boolean delegable;

  /** The controller in charge gave it back; another may have it. */
  boolean returned;

  int updates;
  long updatedAtNanos;

  private final HeadEnd router;

  /** Each ERO after its PATH-ATTRIB, if it was given several; {@link #route} is the first. */
  private List<Body> segmentLists = List.of();

  private List<Association> associations;
  private List<Body> attributes;
  private List<Tlv> policyTlvs;

  private HeldLsp(
      HeadEnd router,
      int plspId,
      String name,
      int setupType,
      EndPoints ends,
      @Nullable ConfiguredLsp configured) {
    this.router = router;
    this.plspId = plspId;
    this.name = name;
    this.setupType = setupType;
    this.ends = ends;
    this.configured = configured;
    this.tunnelId = plspId & 0xffff;
    this.associations = List.of();
    this.attributes = List.of();
    this.policyTlvs = List.of();
  }

  static HeldLsp configured(HeadEnd router, int plspId, ConfiguredLsp config, Topology topology) {
    PathRequest request = config.request();
    Node source = Constraints.node(topology, request.source());
    Node destination = Constraints.node(topology, request.destination());
    boolean ipv6 = request.type() == PathType.SRV6 || request.family() == AddressFamily.IPV6;
    EndPoints ends =
        ipv6 && source.routerIdV6() != null && destination.routerIdV6() != null
            ? new EndPoints(source.routerIdV6(), destination.routerIdV6())
            : new EndPoints(Numbering.routerId(source), Numbering.routerId(destination));
    var lsp =
        new HeldLsp(router, plspId, config.name(), Routes.setupType(request.type()), ends, config);
    lsp.delegable = config.control() == ConfiguredLsp.Control.DELEGATED;
    lsp.associations = config.associations();
    lsp.attributes = Constraints.of(config, topology);
    List<Tlv> tlvs = new ArrayList<>();
    if (config.color() != null) {
      tlvs.add(new Tlv.Color(config.color()));
    }
    if (config.bindingSid() != null) {
      tlvs.add(Tlv.BindingLabel.of(config.bindingSid()));
    }
    lsp.policyTlvs = List.copyOf(tlvs);
    lsp.route =
        config.labels().isEmpty() && config.control() == ConfiguredLsp.Control.REPORTED
            ? Routes.computed(topology, request)
            : Routes.ofLabels(config.labels());
    lsp.up = !lsp.route.hops().isEmpty();
    return lsp;
  }

  static HeldLsp initiated(HeadEnd router, int plspId, String name, Entry entry) {
    var lsp =
        new HeldLsp(
            router,
            plspId,
            name,
            entry.get(Srp.class).setupType(),
            entry.get(EndPoints.class),
            null);
    lsp.delegable = true;
    lsp.takeAttributes(entry);
    return lsp;
  }

  /** A controller may change anything of an LSP it made, but only the bandwidth of another. */
  void takeAttributes(Entry entry) {
    segmentLists =
        entry.has(PathAttributes.class)
            ? entry.objects().stream()
                .map(PcepObject::body)
                .filter(body -> body instanceof PathAttributes || body instanceof Route.Ero)
                .toList()
            : List.of();
    List<Body> given = new ArrayList<>();
    for (PcepObject object : entry.objects()) {
      Body body = object.body();
      boolean constraint =
          body instanceof Lspa
              || body instanceof VendorInformation
              || body instanceof ClassType
              || (body instanceof Metric metric && metric.bound());
      if (body instanceof Bandwidth || (constraint && configured == null)) {
        given.add(body);
      }
    }
    List<Body> merged = new ArrayList<>(attributes);
    merged.removeIf(old -> given.stream().anyMatch(now -> now.getClass() == old.getClass()));
    merged.addAll(given);
    // RFC 8231 section 6.1: the LSPA leads the intended attributes, then the bandwidth.
    merged.sort(Comparator.comparing(b -> b instanceof Lspa ? 0 : b instanceof Bandwidth ? 1 : 2));
    attributes = List.copyOf(merged);
    if (configured == null) {
      entry.all(Association.class).forEach(this::associate);
    }
    for (Tlv tlv : entry.get(Lsp.class).tlvs()) {
      if (tlv instanceof Tlv.Color || isBinding(tlv)) {
        List<Tlv> kept = new ArrayList<>(policyTlvs);
        kept.removeIf(old -> isBinding(old) == isBinding(tlv));
        if (!(tlv instanceof Tlv.BindingLabel binding && binding.removal())) {
          kept.add(tlv);
        }
        policyTlvs = List.copyOf(kept);
      }
    }
  }

  private void associate(Association group) {
    List<Association> kept = new ArrayList<>(associations);
    kept.removeIf(old -> old.type() == group.type() && old.id() == group.id());
    if (!group.removal()) {
      kept.add(group);
    }
    associations = List.copyOf(kept);
  }

  private static boolean isBinding(Tlv tlv) {
    return tlv instanceof Tlv.BindingLabel
        || tlv instanceof Tlv.LegacyBindingLabel
        || tlv instanceof Tlv.BindingSrv6;
  }

  boolean hasSegmentLists() {
    return !segmentLists.isEmpty();
  }

  boolean is(ConfiguredLsp.Control control) {
    return configured != null && configured.control() == control;
  }

  /** Whether the two are paths of one LSP, which share a tunnel ID. */
  boolean isPathOfSameLspAs(HeldLsp other) {
    Association mine = protection();
    Association theirs = other.protection();
    int split = name.indexOf("::");
    return (split > 0 && name.regionMatches(0, other.name, 0, split + 2))
        || (mine != null && theirs != null && mine.id() == theirs.id());
  }

  boolean mayShareItsTunnel() {
    return name.contains("::") || protection() != null;
  }

  private @Nullable Association protection() {
    for (Association group : associations) {
      if (group.type() == Association.PROTECTION) {
        return group;
      }
    }
    return null;
  }

  private Lsp.State state() {
    Association pair = protection();
    Tlv.PathProtection role = pair == null ? null : pair.tlv(Tlv.PathProtection.class);
    return !up
        ? Lsp.State.DOWN
        : role != null && role.protecting() ? Lsp.State.UP : Lsp.State.ACTIVE;
  }

  /** A report in the order of RFC 8231 section 6.1 and RFC 8697 section 6.3. */
  Message report(long srpId, int flags, Tlv... more) {
    boolean removed = (flags & Lsp.REMOVE) != 0;
    List<Tlv> tlvs = new ArrayList<>();
    tlvs.add(new Tlv.SymbolicName(name));
    boolean numbered = router.vendor().numbersInstances(setupType);
    tlvs.add(
        new Tlv.LspIdentifiers(
            ends.source(),
            numbered ? instance : 0,
            numbered ? tunnelId : 0,
            ends.source(),
            ends.destination()));
    policyTlvs.forEach(tlv -> tlvs.add(ReportLayout.policyTlv(router.vendor(), tlv)));
    tlvs.addAll(List.of(more));
    int own =
        Lsp.ADMIN_UP | (configured == null ? Lsp.CREATED : 0) | (removed ? 0 : state().flags());
    Entry.Builder entry =
        Entry.builder().mandatory(Srp.of(0, srpId, setupType), new Lsp(plspId, flags | own, tlvs));
    associations.forEach(entry::mandatory);
    (segmentLists.isEmpty() ? List.<Body>of(route) : segmentLists).forEach(entry::mandatory);
    ReportLayout.write(router, this, attributes, entry);
    return Message.PcRpt.of(entry.build());
  }

  /** A request for a path, whose ID is the PLSP-ID: an LSP has one request open at a time. */
  Message request() {
    Entry.Builder entry =
        Entry.builder()
            .mandatory(
                Rp.of(0, plspId, setupType), ends, Lsp.of(plspId, 0, new Tlv.SymbolicName(name)));
    ReportLayout.constraints(router, this, attributes).forEach(entry::mandatory);
    associations.forEach(entry::mandatory);
    return Message.PcReq.of(entry.build());
  }

  LspView view(int headEnd, Topology topology, boolean delegated) {
    long bps = 0;
    for (Body body : attributes) {
      bps = body instanceof Bandwidth bandwidth ? bandwidth.bitsPerSecond() : bps;
    }
    Integer bindingSid = null;
    for (Tlv tlv : policyTlvs) {
      if (tlv instanceof Tlv.BindingLabel binding) {
        bindingSid = binding.label();
      } else if (tlv instanceof Tlv.LegacyBindingLabel binding) {
        bindingSid = binding.label();
      }
    }
    return new LspView(
        name,
        configured == null,
        delegated,
        up,
        bps,
        bindingSid,
        associations,
        updates,
        updatedAtNanos,
        route,
        headEnd,
        topology);
  }
}
