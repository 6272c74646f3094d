package io.waypost.engine.optimization;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * How to optimise. Start from {@link #DEFAULT}. Impossible values throw {@link
 * IllegalArgumentException}, naming the field.
 *
 * @param timeLimit covers the set-up too; the search ends sooner when it has stopped finding things
 * @param maxMoves how many demands may leave their route
 * @param targetUtilization a maximum that is low enough: below it only fewer moves count
 * @param tolerance the part by which the maximum may exceed the lowest found, to save moves
 * @param progress told about ten times a second, on the caller's thread
 */
public record OptimizationOptions(
    Duration timeLimit,
    int maxMoves,
    double targetUtilization,
    double tolerance,
    int threads,
    Consumer<Progress> progress) {
  public static final Duration MAX_TIME_LIMIT = Duration.ofDays(1);
  public static final int MAX_THREADS = 256;

  /** One second on all cores, any number of moves, a tolerance of 0.1%. */
  public static final OptimizationOptions DEFAULT =
      new OptimizationOptions(
          Duration.ofSeconds(1),
          Integer.MAX_VALUE,
          0,
          0.001,
          Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()),
          progress -> {});

  public OptimizationOptions {
    if (timeLimit.isNegative() || timeLimit.isZero() || timeLimit.compareTo(MAX_TIME_LIMIT) > 0) {
      throw new IllegalArgumentException("the time limit is above 0 and at most a day");
    }
    if (maxMoves < 0) {
      throw new IllegalArgumentException("maxMoves cannot be negative: " + maxMoves);
    }
    if (!(targetUtilization >= 0 && targetUtilization < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "targetUtilization is 0 or more, not " + targetUtilization);
    }
    if (!(tolerance >= 0 && tolerance <= 1)) {
      throw new IllegalArgumentException("tolerance is 0 to 1, not " + tolerance);
    }
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException("threads is 1 to " + MAX_THREADS + ", not " + threads);
    }
  }

  public OptimizationOptions withTimeLimit(Duration value) {
    return new OptimizationOptions(
        value, maxMoves, targetUtilization, tolerance, threads, progress);
  }

  public OptimizationOptions withMaxMoves(int value) {
    return new OptimizationOptions(
        timeLimit, value, targetUtilization, tolerance, threads, progress);
  }

  public OptimizationOptions withTargetUtilization(double value) {
    return new OptimizationOptions(timeLimit, maxMoves, value, tolerance, threads, progress);
  }

  public OptimizationOptions withTolerance(double value) {
    return new OptimizationOptions(
        timeLimit, maxMoves, targetUtilization, value, threads, progress);
  }

  public OptimizationOptions withThreads(int value) {
    return new OptimizationOptions(
        timeLimit, maxMoves, targetUtilization, tolerance, value, progress);
  }

  public OptimizationOptions withProgress(Consumer<Progress> value) {
    return new OptimizationOptions(
        timeLimit, maxMoves, targetUtilization, tolerance, threads, value);
  }

  /** When the search must end, leaving time to put the plan together. */
  Deadline deadline() {
    long limit = timeLimit.toNanos();
    return new Deadline(System.nanoTime() + limit - Math.min(limit / 25, 200_000_000));
  }
}
