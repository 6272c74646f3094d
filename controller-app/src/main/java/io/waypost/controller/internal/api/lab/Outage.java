package io.waypost.controller.internal.api.lab;

import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.CommonFields;
import java.util.List;
import java.util.stream.Stream;

/**
 * Parts of the emulated network.
 *
 * @param links each by id or by an address on it, or as {@code FROM-TO}; it stands for its circuit
 * @param srlgs each stands for all its links
 */
public record Outage(List<String> nodes, List<String> links, List<Long> srlgs) {
  public static final Outage NONE = new Outage(List.of(), List.of(), List.of());

  /** What people type: a router, the two ends of a circuit, {@code link ID} or {@code srlg N}. */
  public static Outage of(List<String> words) {
    if (words.size() == 1) {
      return new Outage(words, List.of(), List.of());
    }
    if (words.size() != 2) {
      throw Refusal.malformed("name a router, the two ends of a link, `link ID` or `srlg NUMBER`");
    }
    String second = words.get(1);
    return switch (words.get(0)) {
      case "router", "node" -> new Outage(List.of(second), List.of(), List.of());
      case "link" -> new Outage(List.of(), List.of(second), List.of());
      case "srlg" ->
          new Outage(
              List.of(),
              List.of(),
              List.of(
                  CommonFields.unsigned(Value.of(Json.object().put("srlg", second)).get("srlg"))));
      default -> new Outage(List.of(), List.of(String.join("-", words)), List.of());
    };
  }

  public boolean namesNothing() {
    return nodes.isEmpty() && links.isEmpty() && srlgs.isEmpty();
  }

  /** Such as "down: router Paris, link London-Dublin". */
  public String describe() {
    List<String> parts =
        Stream.concat(nodes.stream().map(n -> "router " + n), links.stream().map(l -> "link " + l))
            .toList();
    return parts.isEmpty()
        ? "nothing is down"
        : "down: " + Quoting.printable(String.join(", ", parts));
  }
}
