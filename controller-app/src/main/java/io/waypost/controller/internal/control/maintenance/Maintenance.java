package io.waypost.controller.internal.control.maintenance;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is drained, and when.
 *
 * @param links each stands for both directions of its circuit
 * @param start null for at once
 * @param end null for until it is deleted
 */
public record Maintenance(
    List<String> nodes,
    List<String> links,
    List<Long> srlgs,
    @Nullable Instant start,
    @Nullable Instant end,
    @Nullable String description) {
  public static final IntentKind<Maintenance> KIND =
      new IntentKind<>("maintenance", Maintenance.class);

  public Maintenance {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
    srlgs = List.copyOf(srlgs);
  }

  boolean isOn(Instant now) {
    return (start == null || !now.isBefore(start)) && !isOver(now);
  }

  boolean isOver(Instant now) {
    return end != null && !now.isBefore(end);
  }

  public Resources resources() {
    return new Resources(nodes, links, srlgs);
  }
}
