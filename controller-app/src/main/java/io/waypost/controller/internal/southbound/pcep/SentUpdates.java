package io.waypost.controller.internal.southbound.pcep;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The updates of one session that await their answer, by SRP-ID. */
final class SentUpdates {
  private static final int MAX_UNANSWERED = 100_000;

  private static final Duration RIGHT_AFTER = Duration.ofSeconds(10);

  private record Sent(String lsp, long nanos) {}

  private final Map<Long, Sent> unanswered = new LinkedHashMap<>();

  private long lowest = Long.MAX_VALUE;
  private long highest;

  void sent(long srpId, String lsp, long nanos) {
    lowest = Math.min(lowest, srpId);
    highest = Math.max(highest, srpId);
    unanswered.put(srpId, new Sent(lsp, nanos));
    if (unanswered.size() > MAX_UNANSWERED) {
      unanswered.remove(unanswered.keySet().iterator().next());
    }
  }

  /** FRR repeats SRP-IDs from earlier connections, which answer nothing of ours. */
  boolean isOurs(long srpId) {
    return srpId >= lowest && srpId <= highest;
  }

  /** The name of the LSP that the update was about, the first time it is answered. */
  @Nullable String answered(long srpId) {
    Sent sent = unanswered.remove(srpId);
    return sent == null ? null : sent.lsp();
  }

  /** The update that an error without an SRP must be about, or 0 if it could be several. */
  long onlyUnanswered(long nanos) {
    if (unanswered.size() != 1) {
      return 0;
    }
    Map.Entry<Long, Sent> only = unanswered.entrySet().iterator().next();
    return nanos - only.getValue().nanos() < RIGHT_AFTER.toNanos() ? only.getKey() : 0;
  }

  /** A router works in sequence, so it died on the first recent update without an answer. */
  Optional<String> suspect(long nanos) {
    return unanswered.values().stream()
        .filter(sent -> nanos - sent.nanos() < RIGHT_AFTER.toNanos())
        .map(Sent::lsp)
        .findFirst();
  }
}
