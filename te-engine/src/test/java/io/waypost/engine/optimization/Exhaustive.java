package io.waypost.engine.optimization;

import java.util.Arrays;
import java.util.List;

/** Tries every combination of choices, one for each demand. */
final class Exhaustive {
  /** One way to route a demand: the utilisation it gives each link, and its segments if moved. */
  record Choice(List<Double> use, boolean moved, int segments) {
    static Choice of(double[] use, boolean moved, int segments) {
      return new Choice(Arrays.stream(use).boxed().toList(), moved, moved ? segments : 0);
    }
  }

  /** What a plan is judged by, most important first. Utilisation is in millionths. */
  record Score(long utilization, int moves, int segments) {
    static Score of(double utilization, int moves, int segments) {
      return new Score(Math.round(utilization * 1e6), moves, segments);
    }

    boolean beats(Score other) {
      return Arrays.compare(
              new long[] {utilization, moves, segments},
              new long[] {other.utilization, other.moves, other.segments})
          < 0;
    }
  }

  private final List<List<Choice>> choices;
  private final int maxMoves;
  private final double target;
  private Score best = new Score(Long.MAX_VALUE, 0, 0);

  private Exhaustive(List<List<Choice>> choices, int maxMoves, double target) {
    this.choices = choices;
    this.maxMoves = maxMoves;
    this.target = target;
  }

  /** The best score, every utilisation below the target counting as the target. */
  static Score best(List<List<Choice>> choices, double[] fixed, int maxMoves, double target) {
    var search = new Exhaustive(choices, maxMoves, target);
    search.choose(0, fixed, 0, 0);
    return search.best;
  }

  private void choose(int demand, double[] use, int moves, int segments) {
    double highest = target;
    for (double each : use) {
      highest = Math.max(highest, each);
    }
    Score score = Score.of(highest, moves, segments);
    if (moves > maxMoves || !score.beats(best)) {
      return;
    }
    if (demand == choices.size()) {
      best = score;
      return;
    }
    for (Choice choice : choices.get(demand)) {
      double[] more = new double[use.length];
      Arrays.setAll(more, link -> use[link] + choice.use.get(link));
      choose(demand + 1, more, moves + (choice.moved ? 1 : 0), segments + choice.segments);
    }
  }
}
