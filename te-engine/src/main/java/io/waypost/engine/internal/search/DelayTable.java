package io.waypost.engine.internal.search;

import io.waypost.engine.internal.graph.Arcs;
import io.waypost.engine.internal.graph.Dijkstra;
import io.waypost.engine.internal.graph.NodeQueue;
import java.util.Arrays;

/**
 * Lower bounds on what it still costs to arrive within a delay window, by node and delay so far.
 * Delays are rounded into buckets, always in the route's favour, and a route may repeat a node,
 * though not by turning straight back. That leaves a shortest-path problem over (node, bucket).
 */
final class DelayTable {
  /** At 20 bytes each, and about as much again for the queue. */
  static final int MAX_STATES = 1 << 21;

  private final Arcs.Side in;
  private final Admission admission;
  private final long[] cost;
  private final long[] delay;
  private final long bucketUs;
  private final int buckets;

  /** Whether the last bucket stands for every delay from there on. */
  private final boolean openEnded;

  /** For each state the least cost, and then the least over another first node. */
  private final long[] least;

  private final int[] firstNode;
  private final NodeQueue queue = new NodeQueue();
  private long radius;

  DelayTable(Problem problem, long[] delay, long minUs, long maxUs, int mostBuckets) {
    this.in = problem.arcs.in;
    this.admission = problem.admission;
    this.cost = problem.cost;
    this.delay = delay;
    openEnded = minUs > 0 && maxUs / 2 > minUs;
    long topUs = openEnded ? minUs : maxUs;
    bucketUs = topUs / mostBuckets + 1;
    buckets = (int) (topUs / bucketUs) + 1;
    least = new long[2 * problem.arcs.nodeCount * buckets];
    Arrays.fill(least, Dijkstra.FAR);
    firstNode = new int[least.length / 2];
    for (int bucket = (int) (minUs / bucketUs); bucket < buckets; bucket++) {
      offer(problem.destination * buckets + bucket, 0, problem.destination);
    }
  }

  /** Whether more buckets would add nothing. */
  boolean isExact() {
    return bucketUs == 1;
  }

  /** For a route that has come to {@code node} from {@code before}, within the window's top. */
  long from(int node, int before, long delayUs) {
    int state = node * buckets + (int) Math.min(buckets - 1, delayUs / bucketUs);
    return Math.min(radius, least[2 * state + (firstNode[state] == before ? 1 : 0)]);
  }

  /** Makes every bound up to a cost exact, as far as time allows. */
  void widenTo(long wanted, Deadline deadline) {
    for (int settled = 1; !queue.isEmpty() && queue.topKey() <= wanted; settled++) {
      if (settled % 4096 == 0 && deadline.hasPassed()) {
        break;
      }
      int label = queue.topNode();
      long here = queue.topKey();
      queue.removeTop();
      if (here == least[label]) {
        settle(label, here);
      }
    }
    radius = queue.isEmpty() ? Dijkstra.FAR : queue.topKey();
  }

  private void settle(int label, long here) {
    int node = label / 2 / buckets;
    int bucket = label / 2 % buckets;
    for (int i = in.start[node]; i < in.start[node + 1]; i++) {
      int link = in.link[i];
      boolean turnsBack = in.neighbor[i] == firstNode[label / 2];
      if (turnsBack == (label % 2 == 1) && cost[link] >= 0 && admission.test(link)) {
        long lowest = Math.max(0, bucket - (delay[link] + bucketUs - 1) / bucketUs);
        long highest =
            openEnded && bucket == buckets - 1 ? bucket : bucket - delay[link] / bucketUs;
        for (long earlier = lowest; earlier <= highest; earlier++) {
          offer(in.neighbor[i] * buckets + (int) earlier, here + cost[link], node);
        }
      }
    }
  }

  private void offer(int state, long total, int first) {
    int best = 2 * state;
    if (total < least[best]) {
      if (firstNode[state] != first && least[best] < Dijkstra.FAR) {
        record(best + 1, least[best]);
      }
      firstNode[state] = first;
      record(best, total);
    } else if (firstNode[state] != first && total < least[best + 1]) {
      record(best + 1, total);
    }
  }

  private void record(int label, long total) {
    least[label] = total;
    queue.add(label, total);
  }
}
