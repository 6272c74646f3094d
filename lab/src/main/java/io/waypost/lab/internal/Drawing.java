package io.waypost.lab.internal;

import io.waypost.engine.topology.Link;
import io.waypost.engine.topology.Node;
import io.waypost.engine.topology.Topology;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Small networks drawn in a line of text. */
public final class Drawing {
  /** Exact in the 32-bit floats that BGP-LS and PCEP carry. */
  public static final long GBPS = 1L << 30;

  private static final Pattern CIRCUIT = Pattern.compile("(\\w+)-(\\w+):(\\d+)");

  private Drawing() {}

  /**
   * The network of circuits such as {@code A-B:10 B-C:20}. The number is the IGP and TE metric, and
   * a hundredth of the delay in microseconds. Each link has 8 {@link #GBPS} and an id such as
   * {@code A-B}; SID indexes count from 1 in the order of first mention.
   */
  public static Topology of(String circuits) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    Map<String, Link> links = new LinkedHashMap<>();
    for (String circuit : circuits.strip().split("\\s+", -1)) {
      Matcher parts = CIRCUIT.matcher(circuit);
      if (!parts.matches()) {
        throw new IllegalArgumentException("'" + circuit + "' is not a circuit such as A-B:10");
      }
      int metric = Integer.parseInt(parts.group(3));
      for (int end = 1; end <= 2; end++) {
        String from = parts.group(end);
        String to = parts.group(3 - end);
        nodes.putIfAbsent(
            from,
            Node.builder(from).sidIndex(nodes.size() + 1).srgbRange(16000, 8000).msd(10).build());
        String id = from + "-" + to;
        for (int parallel = 2; links.containsKey(id); parallel++) {
          id = from + "-" + to + "-" + parallel;
        }
        links.put(
            id,
            Link.builder(id, from, to)
                .igpMetric(metric)
                .teMetric(metric)
                .delayUs(100 * metric)
                .capacityBps(8 * GBPS)
                .adjSid(24000 + links.size())
                .build());
      }
    }
    return Numbering.complete(Topology.of(nodes.values(), links.values()));
  }
}
