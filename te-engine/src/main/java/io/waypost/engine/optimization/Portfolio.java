package io.waypost.engine.optimization;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** Runs a search on each thread; they differ by chance, and go on from each other's best. */
final class Portfolio {
  private static final long PROGRESS_MS = 100;

  private Portfolio() {}

  static Board solve(
      Problem problem,
      BiFunction<Routing, SplittableRandom, Detours> detours,
      Predicate<Solution> canBeApplied,
      OptimizationOptions options,
      Deadline deadline) {
    double before = Problem.highest(problem.initial);
    var start = new Solution(new int[0], new Route[0], before);
    var board = new Board(start, options.targetUtilization(), options.tolerance(), canBeApplied);
    board.prove(LowerBound.ofSingleNodes(problem) * (1 - 1e-9));
    if (problem.flows.length == 0 || board.isLowEnough(before)) {
      return board;
    }
    onThreads(
        options.threads(),
        thread -> {
          var random = new SplittableRandom(thread);
          var routing = new Routing(problem);
          Detours own = detours.apply(routing, random);
          var search = new Search(problem, board, routing, own, random, options.maxMoves());
          LowerBound bound = thread == 0 ? new LowerBound(problem, board) : null;
          new Worker(problem, board, search, random, bound).run(deadline);
        },
        () -> {
          Solution best = board.best();
          options.progress().accept(new Progress(best.utilization, board.bound(), best.moves()));
        });
    return board;
  }

  /** Does a numbered task on each of some new threads. An interrupt is passed on to them. */
  static void onThreads(int count, IntConsumer task, Runnable meanwhile) {
    List<Thread> threads = new ArrayList<>();
    List<FutureTask<Boolean>> tasks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int number = i;
      tasks.add(new FutureTask<>(() -> task.accept(number), true));
      var thread = new Thread(tasks.get(i), "optimizer-".concat(Integer.toString(i)));
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    boolean interrupted = false;
    try {
      for (int done = 0; done < count; ) {
        try {
          tasks.get(done).get(PROGRESS_MS, TimeUnit.MILLISECONDS);
          done++;
        } catch (TimeoutException stillBusy) {
          meanwhile.run();
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("the optimiser failed", e.getCause());
    } finally {
      for (Thread thread : threads) {
        thread.interrupt();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
