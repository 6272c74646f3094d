package io.waypost.controller.internal.control.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.control.ledger.Ledger;
import io.waypost.controller.internal.control.lsp.Network;
import io.waypost.controller.internal.control.timing.ManualClock;
import io.waypost.controller.internal.control.timing.Timing;
import io.waypost.controller.internal.control.topology.TedView;
import io.waypost.controller.internal.formats.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SearchSchedulerTest {
  private final ManualClock clock = new ManualClock(Instant.EPOCH);
  private final List<String> log = new ArrayList<>();
  private final Deque<Runnable> running = new ArrayDeque<>();
  private final List<RuntimeException> faults = new ArrayList<>();
  private final SearchScheduler scheduler =
      new SearchScheduler(
          new Network(),
          new Ledger(),
          clock,
          Timing.of(Settings.defaults()),
          new Workers() {
            @Override
            public int count() {
              return 2;
            }

            @Override
            public void run(Runnable search) {
              running.add(search);
            }
          });

  private final class Subject implements Placeable {
    final String name;
    final boolean heavy;
    Rank rank;
    Supplier<Search.Result> search = () -> Search.Result.MOVED;
    Runnable commit = () -> {};
    boolean stuck;

    Subject(String name, Rank.Urgency urgency, int priority, boolean heavy) {
      this.name = name;
      this.rank = new Rank(urgency, priority);
      this.heavy = heavy;
      scheduler.update(this);
    }

    @Override
    public String key() {
      return name;
    }

    @Override
    public Rank rank() {
      return rank;
    }

    @Override
    public boolean isHeavy() {
      return heavy;
    }

    @Override
    public Search<Search.Result> prepare(TedView ted) {
      return Search.of(
          this,
          search,
          result -> {
            commit.run();
            log.add(name);
            rank = result == Search.Result.MOVED ? null : rank;
            return result;
          },
          reason -> {
            stuck = true;
            log.add(name + ": " + reason.message());
          });
    }

    @Override
    public boolean isStuck() {
      return stuck;
    }

    @Override
    public void review() {
      scheduler.update(this);
    }
  }

  private Subject light(String name, Rank.Urgency urgency, int priority) {
    return new Subject(name, urgency, priority, false);
  }

  private void finish(Runnable search) {
    search.run();
    collect();
    scheduler.dispatch();
  }

  private void collect() {
    boolean any = true;
    while (any) {
      any =
          scheduler.collect(
              commit -> {
                try {
                  commit.run();
                } catch (RuntimeException e) {
                  faults.add(e);
                }
              });
    }
  }

  /** The newest search ends first, so only the scheduler can keep them in order. */
  private void settle() {
    scheduler.dispatch();
    for (int searches = 0; !running.isEmpty(); searches++) {
      assertThat(searches).isLessThan(1000);
      finish(running.removeLast());
    }
  }

  @Test
  void aBetterPriorityGoesFirstAndMovesOfWorkingTrafficGoLast() {
    light("reoptimise 0", Rank.Urgency.REOPTIMIZE, 0);
    light("drain 3", Rank.Urgency.DRAIN, 3);
    light("setup 7", Rank.Urgency.SETUP, 7);
    light("reroute 7", Rank.Urgency.REROUTE, 7);
    light("setup 0", Rank.Urgency.SETUP, 0);
    settle();

    assertThat(log).containsExactly("setup 0", "reroute 7", "setup 7", "drain 3", "reoptimise 0");
  }

  @Test
  void heavySearchesRunOneAtATimeAndDelayReroutesOnlyBriefly() {
    new Subject("tree 1", Rank.Urgency.SETUP, 0, true);
    new Subject("tree 2", Rank.Urgency.SETUP, 0, true);
    light("reroute", Rank.Urgency.REROUTE, 7);
    scheduler.dispatch();
    assertThat(running).hasSize(1);
    clock.advance(SearchScheduler.PATIENCE);
    scheduler.dispatch();
    assertThat(running).hasSize(2);

    settle();
    assertThat(log).containsExactly("reroute", "tree 1", "tree 2");
  }

  @Test
  void aBugInOneSearchOrCommitCostsOnlyItsSubjectWhichThenWaitsForAChange() {
    light("a", Rank.Urgency.SETUP, 7).search =
        () -> {
          throw new IllegalStateException("bug");
        };
    light("b", Rank.Urgency.SETUP, 7).commit =
        () -> {
          throw new IllegalStateException("bug");
        };
    light("c", Rank.Urgency.SETUP, 7);
    settle();

    assertThat(log)
        .containsExactlyInAnyOrder(
            "a: the search failed: bug", "b: its path could not be committed: bug", "c");
    assertThat(faults).hasSize(1);
    assertThat(scheduler.waiting()).isEqualTo(2);

    scheduler.retryAll();
    settle();
    assertThat(log).hasSize(5);
  }

  @Test
  void thoseOfOneRankAreCommittedByNameAndAConflictKeepsItsTurn() {
    Stream.of("d", "a", "c").forEach(name -> light(name, Rank.Urgency.REROUTE, 7));
    var results = new ArrayDeque<>(List.of(Search.Result.CONFLICT, Search.Result.MOVED));
    light("b", Rank.Urgency.REROUTE, 7).search = results::remove;

    settle();

    assertThat(log).containsExactly("a", "b", "b", "c", "d");
  }

  @Test
  void aSlowSearchLosesItsTurnButNotToAWorsePriority() {
    light("a", Rank.Urgency.REROUTE, 3);
    light("b", Rank.Urgency.REROUTE, 3);
    light("worse", Rank.Urgency.REROUTE, 7);
    scheduler.dispatch();
    finish(running.removeLast());
    assertThat(log).isEmpty();

    clock.advance(SearchScheduler.PATIENCE);
    collect();
    assertThat(log).containsExactly("b");
    settle();
    assertThat(log).containsExactly("b", "a", "worse");
  }

  @Test
  void aSearchThatLosesEveryRaceIsGivenUp() {
    new Subject("tree", Rank.Urgency.SETUP, 7, true).search = () -> Search.Result.CONFLICT;
    settle();

    assertThat(log).hasSize(4).last().asString().contains("lacked the bandwidth");
    assertThat(scheduler.queued()).isZero();
  }

  @Test
  void drainsArePacedAndReroutesAreNot() {
    for (int i = 0; i < 300; i++) {
      light("drain", Rank.Urgency.DRAIN, 7);
      light("reroute", Rank.Urgency.REROUTE, 7);
    }
    settle();
    assertThat(log).hasSize(500);

    clock.advance(Duration.ofMillis(250));
    settle();
    assertThat(log).hasSize(550);
  }
}
