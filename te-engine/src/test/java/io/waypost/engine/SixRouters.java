package io.waypost.engine;

import io.waypost.engine.topology.AddressFamily;
import io.waypost.engine.topology.AdjacencySid;
import java.util.List;

/**
 * The lab of Nokia's published SR OS examples, with their labels.
 *
 * <pre>
 * R1 - R2 - R3
 * |    |    |
 * R4 - R5 - R6
 * </pre>
 */
final class SixRouters {
  private SixRouters() {}

  /** The labels at the time of the examples that routers computed. */
  static Drawn withRouterLabels() {
    return lab(
        "R1-R2:524286 R2-R3:524285 R1-R4:524287 R5-R2:524284 R3-R6:524286 R6-R3:524286 R4-R5:524286 R5-R4:524285 R5-R6:524282 R6-R5:524285");
  }

  /** The labels at the time of the examples that a PCE computed. */
  static Drawn withPceLabels() {
    return lab(
        "R1-R2:524286 R2-R3:524281 R3-R2:524286 R1-R4:524284 R4-R1:524286 R2-R5:524282 R3-R6:524281 R6-R3:524285 R4-R5:524283 R5-R6:524279");
  }

  static AdjacencySid sid(int label, boolean isProtected) {
    return new AdjacencySid(label, isProtected, false, AddressFamily.IPV4, null);
  }

  private static Drawn lab(String labels) {
    Drawn lab =
        new Drawn("R1-R2:100 R2-R3:100 R1-R4:100 R2-R5:100 R3-R6:100 R4-R5:100 R5-R6:100")
            .everyNode(
                node ->
                    node.toBuilder().srgbRange(12000, 8000).sidIndex(2000 + node.sidIndex()).msd(5))
            .everyLink(
                link ->
                    link.toBuilder()
                        .teMetric(10)
                        .delayUs(10_000)
                        .adjacencySids(List.of(sid(link.adjacencySids().get(0).label(), true))))
            .circuit("R1-R2 R2-R3", link -> link.teMetric(100))
            .circuit("R1-R2 R2-R3 R2-R5", link -> link.delayUs(100_000));
    for (String each : labels.split(" ", -1)) {
      String[] parts = each.split(":", -1);
      lab.link(
          parts[0], link -> link.adjacencySids(List.of(sid(Integer.parseInt(parts[1]), true))));
    }
    return lab;
  }
}
