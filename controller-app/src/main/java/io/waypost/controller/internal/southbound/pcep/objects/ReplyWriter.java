package io.waypost.controller.internal.southbound.pcep.objects;

import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.Reason;
import io.waypost.pcep.Association;
import io.waypost.pcep.Bandwidth;
import io.waypost.pcep.Body;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Lspa;
import io.waypost.pcep.Message;
import io.waypost.pcep.Metric;
import io.waypost.pcep.NoPath;
import io.waypost.pcep.ObjectiveFunction;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Tlv;
import java.net.InetAddress;
import java.util.List;

/** Writes the PCRep for a request, echoing its ID, setup type and LSP object. */
public record ReplyWriter(UpdateWriter updates, AttributeWriter attributes, InetAddress us) {
  /** Throws {@link Unsendable}. */
  public Message path(Entry request, PceMessage.Signal signal) {
    return paths(request, List.of(signal));
  }

  /** Each path is followed by its own bandwidth and metrics. Throws {@link Unsendable}. */
  public Message paths(Entry request, List<PceMessage.Signal> signals) {
    PceMessage.Signal signal = signals.get(0);
    updates.requireReachable(request.get(EndPoints.class).destination());
    Entry.Builder reply = begin(request);
    Associations.write(signal.associations(), request.all(Association.class), List.of(), us)
        .forEach(reply::optional);
    reply.mandatory(updates.route(signal));
    if (request.get(Rp.class).is(Rp.SUPPLY_OBJECTIVE)) {
      boolean loss = signal.constraints().objective() == Objective.LOSS;
      reply.optional(
          ObjectiveFunction.of(
              loss ? ObjectiveFunction.MINIMUM_LOSS : ObjectiveFunction.MINIMUM_COST));
    }
    attributes.writeForReply(request, signal, reply);
    for (PceMessage.Signal other : signals.subList(1, signals.size())) {
      reply.mandatory(updates.route(other));
      attributes.writeForReply(request, other, reply);
    }
    return Message.PcRep.of(reply.build());
  }

  /** NO-PATH, followed by the objects that could not be met (RFC 5440 section 7.5). */
  public static Message noPath(Entry request, Reason.Code code) {
    List<Body> unmet =
        request.objects().stream()
            .map(PcepObject::body)
            .filter(body -> isAtFault(body, code))
            .toList();
    int vector =
        switch (code) {
          case UNKNOWN_SOURCE -> Tlv.NoPathVector.UNKNOWN_SOURCE;
          case UNKNOWN_DESTINATION -> Tlv.NoPathVector.UNKNOWN_DESTINATION;
          case DIVERSITY -> Tlv.NoPathVector.NO_DISJOINT_PATH;
          default -> 0;
        };
    Entry.Builder reply =
        begin(request)
            .optional(
                new NoPath(
                    0,
                    !unmet.isEmpty(),
                    vector == 0 ? List.of() : List.of(new Tlv.NoPathVector(vector))));
    unmet.forEach(reply::optional);
    return Message.PcRep.of(reply.build());
  }

  /** The path is strict whatever the request allowed, so the O flag is not echoed. */
  private static Entry.Builder begin(Entry request) {
    Rp rp = request.get(Rp.class);
    int flags = rp.flags() & (Rp.PRIORITY_MASK | Rp.REOPTIMIZATION | Rp.BIDIRECTIONAL);
    var setupType = rp.tlv(Tlv.SetupType.class);
    return Entry.builder()
        .mandatory(
            new Rp(flags, rp.requestId(), setupType == null ? List.of() : List.of(setupType)),
            request.first(Lsp.class));
  }

  private static boolean isAtFault(Body body, Reason.Code code) {
    return switch (code) {
      case BANDWIDTH -> body instanceof Bandwidth bandwidth && !bandwidth.existing();
      case AFFINITY, PROTECTION -> body instanceof Lspa;
      case EXCLUDED -> body instanceof Route.Xro;
      case VIA -> body instanceof Route.Iro;
      case DIVERSITY ->
          body instanceof Association association && association.type() == Association.DISJOINT;
      case IGP_BOUND -> isBound(body, Metric.IGP);
      case TE_BOUND -> isBound(body, Metric.TE);
      case HOP_BOUND -> isBound(body, Metric.HOPS);
      case SID_LIMIT -> isBound(body, Metric.SID_DEPTH);
      case DELAY_BOUND -> isBound(body, Metric.DELAY);
      case JITTER_BOUND -> isBound(body, Metric.DELAY_VARIATION);
      case LOSS_BOUND -> isBound(body, Metric.LOSS);
      default -> false;
    };
  }

  private static boolean isBound(Body body, int type) {
    return body instanceof Metric metric && metric.bound() && metric.type() == type;
  }
}
