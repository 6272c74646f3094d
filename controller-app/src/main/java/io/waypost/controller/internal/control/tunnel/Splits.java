package io.waypost.controller.internal.control.tunnel;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.ledger.Claim;
import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.ledger.Room;
import io.waypost.controller.internal.control.lsp.Lsp;
import io.waypost.controller.internal.control.lsp.LspConstraints;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.lsp.RerouteReason;
import io.waypost.controller.internal.control.timing.LoopClock;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.engine.PathEngine;
import io.waypost.engine.group.GroupMember;
import io.waypost.engine.group.GroupRequest;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.path.Overlay;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides into how many parts a tunnel is split: the fewest that fit. It asks again when the tunnel
 * lacks bandwidth or is changed, and at no other time, so that working parts are left alone.
 * Placing the parts is ordinary work for the loop.
 */
public final class Splits {
  private static final PathEngine ENGINE = new PathEngine();
  private static final long REST_NANOS = Duration.ofSeconds(1).toNanos();

  private final Network network;
  private final Ledger ledger;
  private final LoopClock clock;
  private final Executor workers;
  private final Map<String, Question> questions = new LinkedHashMap<>();

  /** One search at a time, so that the other workers stay free for repairs. */
  private @Nullable Asked asked;

  /** A tunnel that may need another number of parts, and what held when that was last tried. */
  private static final class Question {
    final Tunnel tunnel;
    List<Lsp> lsps = List.of();

    /** With the parts that are on their way out. */
    List<Lsp> holders = List.of();

    boolean lacksRoom;
    @Nullable TedView ted;
    long releases;
    long notBefore;

    Question(Tunnel tunnel) {
      this.tunnel = tunnel;
    }
  }

  private record Asked(String name, Question question, CompletableFuture<Integer> parts) {}

  public Splits(Network network, Ledger ledger, LoopClock clock, Executor workers) {
    this.network = network;
    this.ledger = ledger;
    this.clock = clock;
    this.workers = workers;
  }

  /** Takes in the state of a tunnel's LSPs. */
  void observe(String name, Tunnel tunnel, Collection<Lsp> all, boolean changed) {
    List<Lsp> lsps =
        tunnel.split() == null || tunnel.deleting()
            ? List.of()
            : all.stream()
                .filter(lsp -> lsp.desired() != null && lsp.plan().constraints() != null)
                .toList();
    Question question = questions.get(name);
    boolean same = question != null && question.tunnel.equals(tunnel);
    boolean lacksRoom = lsps.stream().anyMatch(Splits::lacksRoom);
    boolean mayMerge =
        lsps.size() > 1 && (changed || (same && requireNonNull(question).ted == null));
    if (!lacksRoom && !mayMerge && (asked == null || !same || !asked.question.equals(question))) {
      forget(name);
      return;
    }
    question = same ? requireNonNull(question) : new Question(tunnel);
    question.lsps = lsps;
    question.holders = List.copyOf(all);
    question.lacksRoom = lacksRoom;
    questions.put(name, question);
  }

  void forget(String name) {
    questions.remove(name);
  }

  private static boolean lacksRoom(Lsp lsp) {
    Reason stuck = lsp.plan().stuck();
    RerouteReason reroute = lsp.plan().reroute();
    return stuck != null
        && reroute != null
        && reroute.kind().isUrgent()
        && !stuck.code().isBadRequest();
  }

  /** Gives a finished search's number of parts to {@code answer}, and starts the next. */
  boolean advance(ObjIntConsumer<String> answer) {
    Asked running = asked;
    if (running != null && running.parts.isDone()) {
      asked = null;
      int parts = running.parts.join();
      if (running.question.equals(questions.get(running.name))) {
        if (!running.question.lacksRoom) {
          forget(running.name);
        }
        if (parts > 0) {
          answer.accept(running.name, parts);
        }
      }
      return true;
    }
    if (running != null || questions.isEmpty() || !network.isActive() || network.ted().stale()) {
      return false;
    }
    for (Map.Entry<String, Question> each : questions.entrySet()) {
      if (isDue(each.getValue())) {
        ask(each.getKey(), each.getValue());
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // Situations are replaced, never compared.
  private boolean isDue(Question question) {
    return clock.nanos() >= question.notBefore
        && !question.lsps.isEmpty()
        && (question.ted != network.ted() || question.releases != ledger.releases());
  }

  private void ask(String name, Question question) {
    TedView ted = network.ted();
    question.ted = ted;
    question.releases = ledger.releases();
    question.notBefore = clock.nanos() + REST_NANOS;
    // To the back of the queue, so that every tunnel has its turn.
    questions.remove(name);
    questions.put(name, question);
    LspConstraints constraints = requireNonNull(question.lsps.get(0).plan().constraints());
    List<List<Claim>> own =
        question.holders.stream()
            .filter(lsp -> !lsp.isForgotten())
            .map(lsp -> lsp.reservation().claims())
            .toList();
    Room room = ledger.room(constraints.classType()).crediting(own);
    Overlay overlay = ted.restrict(room::availableBps);
    long bps = question.tunnel.request().bandwidthBps();
    int most = requireNonNull(question.tunnel.split()).mostParts(bps);
    asked =
        new Asked(
            name,
            question,
            CompletableFuture.supplyAsync(
                () ->
                    IntStream.rangeClosed(1, most)
                        .filter(parts -> fit(parts, constraints.request(), bps, ted, overlay))
                        .findFirst()
                        .orElse(0),
                workers));
  }

  private static boolean fit(
      int parts, PathRequest request, long bps, TedView ted, Overlay overlay) {
    PathRequest part = request.toBuilder().bandwidthBps(Split.partOf(bps, parts)).build();
    GroupRequest all =
        GroupRequest.builder(Collections.nCopies(parts, GroupMember.of(part)))
            .rules(List.of())
            .timeLimitMs(request.timeLimitMs())
            .build();
    return ENGINE.compute(ted.topology(), all, overlay) instanceof GroupResult.Found;
  }
}
