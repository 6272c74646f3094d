package io.waypost.controller.internal.southbound.pcep;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.control.router.TreeLeaf;
import io.waypost.controller.internal.control.router.TreeQuery;
import io.waypost.controller.internal.southbound.pcep.objects.ConstraintReader;
import io.waypost.controller.internal.southbound.pcep.objects.LeafGroup;
import io.waypost.controller.internal.southbound.pcep.objects.Objectives;
import io.waypost.controller.internal.southbound.pcep.objects.Support;
import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.controller.internal.southbound.pcep.objects.Unsendable;
import io.waypost.engine.path.Path;
import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.pcep.Association;
import io.waypost.pcep.Body;
import io.waypost.pcep.ClassType;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.LoadBalancing;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.NoPath;
import io.waypost.pcep.ObjectiveFunction;
import io.waypost.pcep.P2mpEndPoints;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Svec;
import io.waypost.pcep.Tlv;
import io.waypost.pcep.UnreachableDestinations;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The point-to-multipoint requests of one session (RFC 8306), from arrival to reply. */
final class TreeRequests {
  private static final int MAX_PENDING = 1000;
  private static final int MAX_FRAGMENT_OBJECTS = 30_000;
  private static final ErrorCode NO_MEMORY = new ErrorCode(16, 1);
  private static final ErrorCode FRAGMENTS_FAILED = new ErrorCode(18, 1);

  private final Wire wire;
  private final ConstraintReader constraints;
  private final Consumer<TreeQuery> ask;
  private final Map<Long, Entry> pending = new HashMap<>();
  private @Nullable Entry fragments;

  TreeRequests(Wire wire, ConstraintReader constraints, Consumer<TreeQuery> ask) {
    this.wire = wire;
    this.constraints = constraints;
    this.ask = ask;
  }

  /** Takes the requests for trees, and returns the rest. One that an SVEC ties is left there. */
  List<Entry> take(List<Entry> entries) {
    List<Entry> rest = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      if (!entry.has(P2mpEndPoints.class) || isTied(entry, entries)) {
        rest.add(entry);
        continue;
      }
      try {
        gather(entry);
      } catch (Unacceptable e) {
        wire.refuse(entry, e);
      }
    }
    return rest;
  }

  private static boolean isTied(Entry request, List<Entry> entries) {
    long id = request.get(Rp.class).requestId();
    return entries.stream()
        .flatMap(entry -> entry.all(Svec.class).stream())
        .anyMatch(svec -> svec.requestIds().contains(id));
  }

  private void gather(Entry entry) {
    Rp rp = entry.get(Rp.class);
    Entry whole = entry;
    Entry earlier = fragments;
    if (earlier != null && earlier.get(Rp.class).requestId() == rp.requestId()) {
      fragments = null;
      whole =
          new Entry(Stream.concat(earlier.objects().stream(), entry.objects().stream()).toList());
    } else if (earlier != null && rp.is(Rp.FRAGMENT)) {
      wire.refuse(
          earlier, new Unacceptable(FRAGMENTS_FAILED, "a request whose last fragment never came"));
    }
    if (whole.objects().size() > MAX_FRAGMENT_OBJECTS || pending.size() >= MAX_PENDING) {
      throw new Unacceptable(NO_MEMORY, "too large a tree, or too many that wait");
    } else if (rp.is(Rp.FRAGMENT)) {
      fragments = whole;
    } else {
      TreeQuery query = query(whole);
      pending.put(query.id(), whole);
      ask.accept(query);
    }
  }

  private TreeQuery query(Entry request) {
    Rp rp = request.get(Rp.class);
    if (rp.setupType() != Tlv.SetupType.RSVP_TE) {
      throw new Unacceptable(ErrorCode.P2MP_NOT_SUPPORTED, "a tree that is not RSVP-TE");
    }
    List<LeafGroup> groups = LeafGroup.of(request);
    List<InetAddress> free = new ArrayList<>();
    List<TreeLeaf> kept = new ArrayList<>();
    Map<InetAddress, Long> types = new HashMap<>();
    for (LeafGroup group : groups) {
      long type = group.ends().leafType();
      for (TreeLeaf leaf : group.leaves()) {
        Long earlier = types.put(leaf.address(), type);
        if (earlier != null && earlier != type) {
          throw new Unacceptable(LeafGroup.INCONSISTENT, "a leaf of two types");
        } else if (type == P2mpEndPoints.KEEP) {
          kept.add(leaf);
        } else if (type != P2mpEndPoints.REMOVE) {
          free.add(leaf.address());
        }
      }
    }
    int count = free.size() + kept.size();
    if (count == 0 || count > TreeRequest.MAX_LEAVES) {
      throw new Unacceptable(
          count == 0 ? LeafGroup.INCONSISTENT : NO_MEMORY, "a tree of " + count + " leaves");
    }
    Entry perLeaf = perLeaf(request);
    Support.require(perLeaf);
    ObjectiveFunction function = request.first(ObjectiveFunction.class);
    Lsp lsp = request.first(Lsp.class);
    return new TreeQuery(
        rp.requestId(),
        lsp == null ? 0 : lsp.plspId(),
        groups.get(0).ends().source(),
        free,
        kept,
        function != null && function.code() == ObjectiveFunction.MINIMUM_COST_TREE
            ? TreeRequest.Shape.LEAST_COST
            : TreeRequest.Shape.SHORTEST_PATHS,
        constraints.ofRequest(perLeaf, false));
  }

  /** What the request asks of the path to each leaf, in the objects of an ordinary request. */
  private static Entry perLeaf(Entry request) {
    var rest = Entry.builder();
    for (PcepObject object : request.objects()) {
      Body body = object.body();
      if (body instanceof Metric metric && !metric.bound() && isOfTree(metric)) {
        rest.optional(Metric.objective(metric.type() - Metric.P2MP_IGP + Metric.IGP));
      } else if (body instanceof Route.Iro
          || body instanceof LoadBalancing
          || body instanceof ClassType
          || body instanceof Association) {
        if (object.mandatory()) {
          throw new Unacceptable(
              ErrorCode.UNSUPPORTED_PARAMETER,
              "a tree with a " + body.getClass().getSimpleName() + " object");
        }
      } else if (!(body instanceof P2mpEndPoints)
          && !(body instanceof ObjectiveFunction function
              && Objectives.TREE_FUNCTIONS.contains(function.code()))) {
        rest.add(object);
      }
    }
    return rest.build();
  }

  private static boolean isOfTree(Metric metric) {
    return metric.type() >= Metric.P2MP_IGP && metric.type() <= Metric.P2MP_HOPS;
  }

  void cancel(long requestId) {
    pending.remove(requestId);
  }

  /** Gives up all that is unanswered, and returns it. */
  List<Entry> abandon() {
    List<Entry> all = List.copyOf(pending.values());
    pending.clear();
    return all;
  }

  /** Null if the request has been cancelled. */
  @Nullable Message reply(PceMessage.TreeReply reply) {
    Entry request = pending.remove(reply.queryId());
    if (request == null) {
      return null;
    }
    var entry = Entry.builder().mandatory(Rp.of(Rp.P2MP, reply.queryId(), Tlv.SetupType.RSVP_TE));
    try {
      if (reply.unreached().isEmpty()) {
        writePaths(request, reply, entry);
      } else {
        entry.mandatory(
            new NoPath(0, false, List.of(new Tlv.NoPathVector(Tlv.NoPathVector.P2MP_UNREACHABLE))),
            new UnreachableDestinations(reply.unreached()));
      }
      Message message = new Message.PcRep(List.of(entry.build()));
      PcepCodec.encode(message);
      return message;
    } catch (Unsendable | IllegalArgumentException e) {
      wire.note("the tree for request " + reply.queryId() + " cannot be sent: " + e.getMessage());
      return Message.PcErr.about(request, NO_MEMORY);
    }
  }

  private static void writePaths(Entry request, PceMessage.TreeReply reply, Entry.Builder out) {
    for (P2mpEndPoints ends : request.all(P2mpEndPoints.class)) {
      Map<InetAddress, Path> paths = new LinkedHashMap<>();
      ends.leaves().forEach(leaf -> paths.compute(leaf, (key, before) -> reply.paths().get(leaf)));
      LeafGroup.write(out, ends.leafType(), ends.source(), paths, reply.topology());
    }
    for (Metric metric : request.all(Metric.class)) {
      if (metric.computed() && isOfTree(metric)) {
        out.optional(Metric.value(metric.type(), total(reply, metric.type())));
      }
    }
  }

  /** Over all links of the tree, each once. */
  private static float total(PceMessage.TreeReply reply, int type) {
    Topology topology = reply.topology();
    return (float)
        reply.paths().values().stream()
            .flatMapToInt(path -> IntStream.range(0, path.linkCount()).map(path::linkIndex))
            .distinct()
            .filter(link -> !topology.node(topology.from(link)).isPseudonode())
            .mapToObj(topology::link)
            .mapToLong(
                link ->
                    type == Metric.P2MP_HOPS
                        ? 1
                        : type == Metric.P2MP_TE && link.teMetric() != Link.UNKNOWN
                            ? link.teMetric()
                            : link.igpMetric())
            .sum();
  }
}
