package io.waypost.controller.internal.control.policy;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.DeferredWrites;
import io.waypost.controller.internal.control.lsp.LspTable;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.ReportIntake;
import io.waypost.controller.internal.control.lsp.Router;
import io.waypost.controller.internal.control.lsp.RouterSessions;
import io.waypost.controller.internal.control.router.Constraints;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.Rejection;
import io.waypost.controller.internal.control.router.Report;
import io.waypost.controller.internal.control.router.RouterInfo;
import io.waypost.controller.internal.control.router.RouterListener;
import io.waypost.controller.internal.control.router.RouterSession;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.Addresses;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the head-ends that get their SR Policies over BGP. To the loop it is one more
 * router, which confirms every message; so these LSPs are placed and rerouted like any other.
 */
public final class Advertiser implements RouterSession {
  private static final RouterInfo INFO =
      RouterInfo.accepting(Router.BGP_ADDRESS, null, Set.of(PathType.SR_MPLS, PathType.SRV6));

  /** Is given the lists of a candidate path whenever they change; none withdraws it. */
  public interface Outlet {
    void update(Advertisement.Candidate candidate, List<Advertisement> lists);
  }

  private final LspTable table;
  private final RouterSessions sessions;
  private final Network network;
  private final ReportIntake intake;
  private final RouterListener listener;
  private final DeferredWrites writes;
  private final Map<String, Advertisement> held = new LinkedHashMap<>();
  private final Map<Advertisement.Candidate, SortedMap<String, Advertisement>> candidates =
      new LinkedHashMap<>();
  private final Map<String, Integer> plspIds = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Set<Advertisement.Candidate> changed = new LinkedHashSet<>();
  private final Map<Advertisement.Candidate, String> undelivered = new HashMap<>();
  private Outlet outlet = (candidate, lists) -> {};
  private Set<AddressFamily> heard = Set.of();
  private int lastPlspId;
  private boolean open;

  public Advertiser(
      LspTable table,
      RouterSessions sessions,
      Network network,
      ReportIntake intake,
      RouterListener listener,
      DeferredWrites writes) {
    this.table = table;
    this.sessions = sessions;
    this.network = network;
    this.intake = intake;
    this.listener = listener;
    this.writes = writes;
  }

  /** Its router in the table, which appears when it is first needed. */
  public Router router() {
    if (!open) {
      open = true;
      sessions.opened(this);
      Router router = requireNonNull(sessions.of(this));
      held.forEach((name, list) -> intake.accept(router, reportOf(name, list, 0, false)));
      sessions.synchronised(router);
    }
    return requireNonNull(table.findRouter(Router.BGP_ADDRESS));
  }

  /** Call it once all that is stored has been {@link #follow followed}. */
  public void start() {
    if (!held.isEmpty() || table.findRouter(Router.BGP_ADDRESS) != null) {
      router();
    }
  }

  /** Loads what an earlier or another controller stored. The active one ignores its own writes. */
  public void follow(String name, @Nullable Advertisement stored) {
    if (!network.isActive()) {
      Report report = set(name, stored, 0);
      if (open && report != null) {
        intake.accept(router(), report);
      }
    }
  }

  public void connect(Outlet next) {
    outlet = next;
    changed.addAll(candidates.keySet());
    announce();
  }

  /** Sets the endpoint families for which some BGP peer takes policies. */
  public void setHeard(Set<AddressFamily> families) {
    heard = families;
    undelivered.clear();
    if (open) {
      held.forEach(this::report);
    }
  }

  /** A peer could not be sent these lists, so they count as down until they or the peers change. */
  public void undelivered(Advertisement.Candidate candidate, String why) {
    undelivered.put(candidate, why);
    candidates.getOrDefault(candidate, Collections.emptySortedMap()).forEach(this::report);
  }

  private void report(String name, Advertisement list) {
    intake.accept(router(), reportOf(name, list, 0, false));
    requireNonNull(router().named(name)).plan().setUndelivered(undelivered.get(list.candidate()));
  }

  @Override
  public RouterInfo info() {
    return INFO;
  }

  @Override
  public void send(PceMessage message) {
    if (message instanceof PceMessage.Create create) {
      String node = requireNonNull(create.signal().path()).source();
      if (create.signal().topology().findNode(node).orElseThrow().routerId()
          instanceof Inet4Address headEnd) {
        obey(
            create.name(),
            Advertisement.of(
                Addresses.format(headEnd),
                Addresses.format(create.source()),
                Addresses.format(create.destination()),
                create.signal()),
            create.srpId());
      } else {
        listener.refused(
            this,
            create.srpId(),
            new Rejection(
                Rejection.Kind.OTHER, node + " has no IPv4 router ID for a route target"));
      }
    } else if (message instanceof PceMessage.Update update) {
      String name = requireNonNull(names.get(update.plspId()));
      Advertisement before = requireNonNull(held.get(name));
      obey(
          name,
          Advertisement.of(before.headEnd(), before.source(), before.endpoint(), update.signal()),
          update.srpId());
    } else if (message instanceof PceMessage.Remove remove) {
      obey(requireNonNull(names.get(remove.plspId())), null, remove.srpId());
    } else if (message instanceof PceMessage.Adopt adopt) {
      String name = requireNonNull(names.get(adopt.plspId()));
      obey(name, held.get(name), adopt.srpId());
    }
  }

  @Override
  public void close(String reason) {
    throw new IllegalStateException("every message is answered here, yet: " + reason);
  }

  private void obey(String name, @Nullable Advertisement list, long srpId) {
    listener.reported(this, List.of(requireNonNull(set(name, list, srpId))));
    writes.write(
        Advertisement.KIND.name() + " " + name,
        batch -> {
          if (list == null) {
            batch.delete(Advertisement.KIND, name);
          } else {
            batch.put(Advertisement.KIND, name, list);
          }
        });
  }

  /** Gives the report of the change, or null if there was and is nothing. */
  private @Nullable Report set(String name, @Nullable Advertisement list, long srpId) {
    Advertisement before = list == null ? held.remove(name) : held.put(name, list);
    if (before != null) {
      candidates.computeIfPresent(
          before.candidate(),
          (key, lists) -> lists.remove(name) != null && lists.isEmpty() ? null : lists);
    }
    if (list != null) {
      candidates.computeIfAbsent(list.candidate(), key -> new TreeMap<>()).put(name, list);
    }
    Stream.of(list, before)
        .filter(Objects::nonNull)
        .forEach(each -> changed.add(requireNonNull(each).candidate()));
    if (list != null) {
      return reportOf(name, list, srpId, false);
    }
    Report removal = before == null ? null : reportOf(name, before, srpId, true);
    names.remove(plspIds.remove(name));
    return removal;
  }

  /** Announces each candidate path that has changed once, with all its lists or with none. */
  public boolean announce() {
    for (Advertisement.Candidate candidate : changed) {
      if (undelivered.remove(candidate) != null) {
        candidates.getOrDefault(candidate, Collections.emptySortedMap()).forEach(this::report);
      }
      List<Advertisement> lists =
          List.copyOf(candidates.getOrDefault(candidate, Collections.emptySortedMap()).values());
      outlet.update(
          candidate, lists.stream().anyMatch(list -> list.route().isEmpty()) ? List.of() : lists);
    }
    changed.clear();
    return false;
  }

  private Report reportOf(String name, Advertisement list, long srpId, boolean removed) {
    int plspId = plspIds.computeIfAbsent(name, key -> ++lastPlspId);
    names.put(plspId, name);
    InetAddress endpoint = Addresses.of(list.endpoint());
    Report.State state =
        list.route().isEmpty()
                || undelivered.containsKey(list.candidate())
                || !heard.contains(AddressFamily.of(endpoint))
            ? Report.State.DOWN
            : Report.State.ADVERTISED;
    return Report.of(
            plspId,
            name,
            new Report.Identifiers(Addresses.of(list.source()), endpoint, 0, 0),
            list.type(),
            true,
            state,
            list.route(),
            Constraints.ofBandwidth(list.bandwidthBps(), list.priorities(), list.classType()),
            List.of(),
            list.policy())
        .withFlags(srpId, network.isActive(), removed);
  }
}
