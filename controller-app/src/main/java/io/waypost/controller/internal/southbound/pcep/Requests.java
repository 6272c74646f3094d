package io.waypost.controller.internal.southbound.pcep;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.ScheduledFuture;
import io.waypost.controller.internal.control.router.Association;
import io.waypost.controller.internal.control.router.PathQuery;
import io.waypost.controller.internal.control.router.PceMessage;
import io.waypost.controller.internal.southbound.pcep.SvecGatherer.Batch;
import io.waypost.controller.internal.southbound.pcep.objects.Associations;
import io.waypost.controller.internal.southbound.pcep.objects.ConstraintReader;
import io.waypost.controller.internal.southbound.pcep.objects.ExclusionReader;
import io.waypost.controller.internal.southbound.pcep.objects.ReplyWriter;
import io.waypost.controller.internal.southbound.pcep.objects.RouteReader;
import io.waypost.controller.internal.southbound.pcep.objects.RouterText;
import io.waypost.controller.internal.southbound.pcep.objects.SetupTypes;
import io.waypost.controller.internal.southbound.pcep.objects.Support;
import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.controller.internal.southbound.pcep.objects.Unsendable;
import io.waypost.engine.path.Reason;
import io.waypost.pcep.EndPoints;
import io.waypost.pcep.Entry;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.ErrorObject;
import io.waypost.pcep.Lsp;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.PcepObject;
import io.waypost.pcep.Route;
import io.waypost.pcep.Rp;
import io.waypost.pcep.Svec;
import io.waypost.pcep.Tlv;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The PCReqs of one session, from their arrival to their reply. */
final class Requests {
  private static final int MAX_PENDING = 20_000;
  private static final Duration SYNC_TIMER = Duration.ofSeconds(60);

  /** {@code fallback} is the same without the exclusions that are only desired. */
  private record Pending(Entry request, PathQuery query, @Nullable PathQuery fallback) {}

  private final Wire wire;
  private final Consumer<List<PathQuery>> ask;
  private final ConstraintReader constraints;
  private final SessionContext context;
  private final ReplyWriter replies;
  private final SplitRequests splits;
  private final SvecGatherer gatherer = new SvecGatherer();
  private final Map<Long, Pending> pending = new HashMap<>();
  private @Nullable ScheduledFuture<?> syncTimer;
  private long svecNumber;

  Requests(
      Wire wire,
      Consumer<List<PathQuery>> ask,
      LongConsumer withdraw,
      ConstraintReader constraints,
      SessionContext context,
      ReplyWriter replies) {
    this.wire = wire;
    this.ask = ask;
    this.splits = new SplitRequests(ask, withdraw);
    this.constraints = constraints;
    this.context = context;
    this.replies = replies;
  }

  void received(List<Entry> entries) {
    if (pending.size() >= MAX_PENDING) {
      wire.note("requests cancelled: " + MAX_PENDING + " are waiting for their answer");
      decline(entries);
      return;
    }
    try {
      gatherer.add(entries).forEach(this::submit);
    } catch (Unacceptable e) {
      entries.stream().filter(entry -> entry.has(Rp.class)).forEach(entry -> wire.refuse(entry, e));
    }
    if (gatherer.isWaiting() && syncTimer == null) {
      syncTimer = wire.schedule(SYNC_TIMER, this::syncTimerExpired);
    } else if (!gatherer.isWaiting()) {
      stopSyncTimer();
    }
  }

  /** One request that cannot be honoured takes those tied to it along. */
  private void submit(Batch batch) {
    List<PathQuery> queries = new ArrayList<>();
    Map<Long, Pending> accepted = new HashMap<>();
    try {
      batch.svecs().forEach(Support::require);
      for (Entry request : batch.requests()) {
        Support.require(request);
        PathQuery query = query(request, batch, true);
        boolean hasDesired =
            batch.svecs().isEmpty()
                && ExclusionReader.hopsOf(request).stream().anyMatch(ExclusionReader::isDesired);
        accepted.put(
            query.id(),
            new Pending(request, query, hasDesired ? query(request, batch, false) : null));
        queries.add(query);
      }
    } catch (Unacceptable e) {
      batch.requests().forEach(request -> wire.refuse(request, e));
      return;
    }
    svecNumber += batch.svecs().size();
    accepted.keySet().forEach(splits::cancel);
    pending.putAll(accepted);
    ask.accept(queries);
  }

  private PathQuery query(Entry request, Batch batch, boolean withDesired) {
    Rp rp = request.get(Rp.class);
    List<Association> associations =
        new ArrayList<>(
            Associations.read(
                    request,
                    List.of(),
                    context.profile(),
                    objection -> {
                      throw objection;
                    })
                .read());
    for (var joined : request.all(io.waypost.pcep.Association.class)) {
      Associations.unknownPolicy(joined, context.hasProfile())
          .ifPresent(
              unknown -> {
                throw unknown;
              });
    }
    List<PcepObject> objects = new ArrayList<>(request.objects());
    for (int i = 0; i < batch.svecs().size(); i++) {
      Svec svec = batch.svecs().get(i).get(Svec.class);
      if (svec.requestIds().contains(rp.requestId())) {
        associations.add(
            new Association.Synchronised(svecNumber + i + 1, Associations.diversity(svec.flags())));
        batch.svecs().get(i).objects().stream()
            .filter(object -> object.body() instanceof Route.Xro)
            .forEach(objects::add);
      }
    }
    EndPoints ends = request.get(EndPoints.class);
    Lsp lsp = request.first(Lsp.class);
    return new PathQuery(
        rp.requestId(),
        lsp == null ? 0 : lsp.plspId(),
        lsp == null ? null : RouterText.ofName(lsp.name()),
        ends.source(),
        ends.destination(),
        SetupTypes.pathType(rp.setupType()),
        constraints.ofRequest(new Entry(objects), withDesired),
        List.copyOf(associations),
        RouteReader.read(request.first(Route.Rro.class)));
  }

  /** Null if the request has been cancelled. */
  @Nullable Message reply(PceMessage.Reply reply) {
    SplitRequests.Attempt split = splits.of(reply.queryId());
    if (split != null) {
      split.paths().add(reply.signal());
      return split.isComplete() ? replyInParts(split) : null;
    }
    Pending asked = pending.remove(reply.queryId());
    if (asked == null) {
      return null;
    } else if (reply.signal().path() == null) {
      return ReplyWriter.noPath(asked.request(), Reason.Code.UNREACHABLE);
    }
    try {
      return replies.path(asked.request(), reply.signal());
    } catch (Unsendable e) {
      wire.note("the path for request " + reply.queryId() + " was " + e.rejection.message());
      return ReplyWriter.noPath(asked.request(), Reason.Code.UNSUPPORTED);
    }
  }

  private Message replyInParts(SplitRequests.Attempt split) {
    Entry request = requireNonNull(pending.remove(split.whole().id())).request();
    try {
      Message reply = replies.paths(request, split.paths());
      splits.finish(split);
      return reply;
    } catch (Unsendable e) {
      splits.cancel(split.whole().id());
      wire.note("a path for request " + split.whole().id() + " was " + e.rejection.message());
      return ReplyWriter.noPath(request, Reason.Code.UNSUPPORTED);
    }
  }

  /** Null if the request is cancelled, or is tried again in parts or with fewer exclusions. */
  @Nullable Message noPath(PceMessage.NoPath noPath) {
    SplitRequests.Attempt split = splits.of(noPath.queryId());
    if (split != null) {
      return splits.retry(split)
          ? null
          : ReplyWriter.noPath(
              requireNonNull(pending.remove(split.whole().id())).request(), Reason.Code.BANDWIDTH);
    }
    Pending asked = pending.remove(noPath.queryId());
    if (asked != null && asked.fallback() != null) {
      pending.put(noPath.queryId(), new Pending(asked.request(), asked.fallback(), null));
      ask.accept(List.of(asked.fallback()));
      return null;
    }
    if (asked != null
        && noPath.reason().code() == Reason.Code.BANDWIDTH
        && splits.begin(asked.request(), asked.query())) {
      pending.put(noPath.queryId(), asked);
      return null;
    }
    return asked == null ? null : ReplyWriter.noPath(asked.request(), noPath.reason().code());
  }

  /** Returns whether the request was waiting for its answer. */
  boolean cancel(long requestId) {
    splits.cancel(requestId);
    return pending.remove(requestId) != null;
  }

  /** Tells the router to ask elsewhere, which NO-PATH would not (RFC 5440 section 7.14). */
  void decline(List<Entry> entries) {
    for (Entry entry : entries) {
      Rp rp = entry.first(Rp.class);
      if (rp != null) {
        wire.sendIfRead(
            new Message.PcNtf(
                List.of(Entry.builder().optional(brief(rp), Notification.PCE_CANCELS).build())));
      }
    }
  }

  /** Declines all that is unanswered, and returns the IDs that the loop knows of. */
  List<Long> declineAll() {
    List<Long> ids = List.copyOf(pending.keySet());
    ids.forEach(splits::cancel);
    decline(pending.values().stream().map(Pending::request).toList());
    pending.clear();
    gatherer.abandon().forEach(batch -> decline(batch.requests()));
    stopSyncTimer();
    return ids;
  }

  private void syncTimerExpired() {
    syncTimer = null;
    for (Batch batch : gatherer.abandon()) {
      wire.note(
          "requests "
              + batch.missing()
              + " of an SVEC did not come within "
              + SYNC_TIMER.toSeconds()
              + " s");
      var error = Entry.builder();
      batch.requests().forEach(request -> error.optional(brief(request.get(Rp.class))));
      error.optional(
          new ErrorObject(
              ErrorCode.SYNCHRONIZED_REQUEST_MISSING,
              batch.missing().stream().<Tlv>map(Tlv.RequestMissing::new).toList()));
      wire.sendIfRead(new Message.PcErr(List.of(error.build())));
    }
  }

  private static Rp brief(Rp rp) {
    return Rp.of(rp.flags(), rp.requestId(), rp.setupType());
  }

  void stopSyncTimer() {
    if (syncTimer != null) {
      syncTimer.cancel(false);
      syncTimer = null;
    }
  }
}
