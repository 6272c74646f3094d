package io.waypost.controller.internal.southbound.bgpls;

import static java.util.Objects.requireNonNull;

import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.CandidatePath;
import io.waypost.bgp.CandidatePath.Segment;
import io.waypost.bgp.CandidatePath.SegmentList;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.SrPolicyNlri;
import io.waypost.bgp.session.BgpSession;
import io.waypost.controller.internal.control.loop.ControlLoop;
import io.waypost.controller.internal.control.loop.LoopContext;
import io.waypost.controller.internal.control.policy.Advertisement;
import io.waypost.controller.internal.control.policy.Advertiser;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Announces SR Policies (RFC 9830) to the peers that take them, while this controller is active.
 *
 * <p>A change of controller withdraws nothing. Peers keep a lost session's policies by graceful
 * restart, and a standby says that it has none only after a grace in which another can take over.
 */
@Component
final class PolicyOrigin implements Advertiser.Outlet {
  static final List<Family> FAMILIES = List.of(Family.IPV4_SR_POLICY, Family.IPV6_SR_POLICY);

  /** Our policies outlive a lost session by two minutes (RFC 4724 section 3). */
  static final Capability GRACEFUL_RESTART =
      new Capability.GracefulRestart(
          false,
          120,
          FAMILIES.stream()
              .map(family -> new Capability.GracefulRestart.Entry(family, true))
              .toList());

  private static final Duration STANDBY_GRACE = Duration.ofSeconds(30);

  /** The routes advertised to one peer (RFC 4271 section 3.2). */
  private static final class AdjRibOut {
    final Map<SrPolicyNlri, BgpMessage.Update> routes = new HashMap<>();
    boolean endOfRib;
  }

  private final ControlLoop loop;
  private final Leadership leadership;
  private final Map<SrPolicyNlri, BgpMessage.Update> routes = new LinkedHashMap<>();
  private final Map<SrPolicyNlri, Advertisement.Candidate> candidates = new HashMap<>();
  private final Map<BgpSession, AdjRibOut> peers = new LinkedHashMap<>();
  private boolean active;
  private int roleChanges;

  PolicyOrigin(ControlLoop loop, Leadership leadership) {
    this.loop = loop;
    this.leadership = leadership;
    loop.run(context -> context.advertiser().connect(this));
    // Go through the loop, so that all that the previous active controller stored is loaded first.
    leadership.subscribe(
        role -> loop.run(context -> setActive(context, role == Leadership.Role.ACTIVE)));
  }

  void established(BgpSession session) {
    if (session.families().stream().anyMatch(FAMILIES::contains)) {
      loop.run(context -> add(context, session));
    }
  }

  private synchronized void add(LoopContext context, BgpSession session) {
    peers.put(session, new AdjRibOut());
    publishFamilies(context);
  }

  void closed(BgpSession session) {
    loop.run(context -> remove(context, session));
  }

  private synchronized void remove(LoopContext context, BgpSession session) {
    if (peers.remove(session) != null) {
      publishFamilies(context);
    }
  }

  /** A NOTIFICATION would make the peers drop our policies, so those sessions just end. */
  synchronized void leave() {
    for (var peer : peers.entrySet()) {
      if (!peer.getValue().routes.isEmpty()) {
        peer.getKey().abort("shutting down");
      }
    }
  }

  private synchronized void setActive(LoopContext context, boolean now) {
    context.advertiser().announce();
    active = now;
    roleChanges++;
    peers.keySet().forEach(session -> catchUp(context, session));
  }

  @Override
  public synchronized void update(Advertisement.Candidate candidate, List<Advertisement> lists) {
    var nlri =
        new SrPolicyNlri(
            distinguisherOf(candidate), candidate.color(), Addresses.of(candidate.endpoint()));
    if (lists.isEmpty()) {
      routes.remove(nlri);
      candidates.remove(nlri);
    } else {
      candidates.put(nlri, candidate);
      InetAddress headEnd = Addresses.of(candidate.headEnd());
      routes.put(nlri, BgpMessage.Update.announce(nlri, pathOf(candidate, lists), headEnd));
    }
    if (active && leadership.isActive()) {
      peers.forEach((session, sent) -> tell(session, sent, nlri, routes.get(nlri)));
    }
  }

  private void catchUp(LoopContext context, BgpSession session) {
    if (active && leadership.isActive()) {
      replace(session, routes);
    } else {
      int asOf = roleChanges;
      context.timers().after(STANDBY_GRACE, () -> withdrawAll(session, asOf));
    }
  }

  private synchronized void withdrawAll(BgpSession session, int asOf) {
    if (roleChanges == asOf && !active && peers.containsKey(session)) {
      replace(session, Map.of());
    }
  }

  private void replace(BgpSession session, Map<SrPolicyNlri, BgpMessage.Update> wanted) {
    AdjRibOut sent = requireNonNull(peers.get(session));
    Stream.concat(wanted.keySet().stream(), sent.routes.keySet().stream())
        .toList()
        .forEach(nlri -> tell(session, sent, nlri, wanted.get(nlri)));
    if (!sent.endOfRib) {
      sent.endOfRib = true;
      FAMILIES.stream()
          .filter(session.families()::contains)
          .forEach(family -> session.post(new BgpMessage.EndOfRib(family)));
    }
  }

  private void tell(
      BgpSession session, AdjRibOut sent, SrPolicyNlri nlri, BgpMessage.@Nullable Update route) {
    if (session.families().contains(nlri.family())
        && !Objects.equals(
            route, route == null ? sent.routes.remove(nlri) : sent.routes.put(nlri, route))) {
      var unused =
          session
              .send(List.of(route == null ? BgpMessage.Update.withdraw(List.of(nlri)) : route))
              .exceptionally(
                  failure -> {
                    if (route != null && !(failure instanceof IOException)) {
                      loop.run(context -> notSent(context, session, nlri, route, failure));
                    }
                    return null;
                  });
    }
  }

  /** The peer must not keep an earlier version, whose bandwidth is no longer reserved. */
  private synchronized void notSent(
      LoopContext context,
      BgpSession session,
      SrPolicyNlri nlri,
      BgpMessage.Update route,
      Throwable failure) {
    AdjRibOut sent = peers.get(session);
    if (sent != null && route.equals(sent.routes.get(nlri))) {
      tell(session, sent, nlri, null);
      context
          .advertiser()
          .undelivered(
              requireNonNull(candidates.get(nlri)),
              "BGP peer "
                  + Addresses.format(session.remoteAddress().getAddress())
                  + " cannot be sent it: "
                  + failure.getMessage());
    }
  }

  private void publishFamilies(LoopContext context) {
    var heard = EnumSet.noneOf(AddressFamily.class);
    for (Family family : FAMILIES) {
      if (peers.keySet().stream().anyMatch(session -> session.families().contains(family))) {
        heard.add(family.equals(Family.IPV4_SR_POLICY) ? AddressFamily.IPV4 : AddressFamily.IPV6);
      }
    }
    context.advertiser().setHeard(heard);
    // What could not be sent is tried again, which tells whether that still holds.
    peers.keySet().forEach(session -> catchUp(context, session));
  }

  /** Tells head-ends and candidates apart, the same on every controller; the NLRI does not. */
  private static long distinguisherOf(Advertisement.Candidate candidate) {
    var checksum = new CRC32();
    checksum.update(
        (candidate.headEnd() + " " + candidate.preference()).getBytes(StandardCharsets.US_ASCII));
    return checksum.getValue();
  }

  /** Without a name, which GoBGP 3.10 corrupts. */
  private static CandidatePath pathOf(
      Advertisement.Candidate candidate, List<Advertisement> lists) {
    Integer bindingSid = lists.get(0).policy().bindingSid();
    return new CandidatePath(
        candidate.preference(),
        bindingSid == null ? null : CandidatePath.BindingSid.of(bindingSid),
        lists.stream().map(PolicyOrigin::segmentsOf).toList());
  }

  private static SegmentList segmentsOf(Advertisement list) {
    Stream<Segment> labels = list.labels().stream().map(Segment.Label::new);
    Stream<Segment> sids = list.sids().stream().map(Addresses::of).map(Segment.Srv6::new);
    return new SegmentList(list.policy().weight(), Stream.concat(labels, sids).toList());
  }
}
