package io.waypost.controller.internal.api.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.waypost.controller.internal.platform.history.EventFilter;
import io.waypost.controller.internal.platform.history.History;
import io.waypost.db.internal.EventTable.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * One client's server-sent events. It reads the history at the client's own pace, so nothing is
 * queued for it and nobody waits for it.
 */
record EventStream(History history, EventFilter filter, OutputStream out) {
  /** Few, since an event may have 64 KB and every stream holds this many. */
  private static final int EVENTS_PER_READ = 25;

  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration HEARTBEAT = Duration.ofSeconds(5);

  void run(long after, BooleanSupplier allowed) throws IOException, InterruptedException {
    long reached = after;
    // An ID without data fires no event, but a client that reconnects resumes from it.
    send("retry: 1000\nid: " + reached + "\n\n");
    long lastSent = System.nanoTime();
    while (allowed.getAsBoolean()) {
      History.Slice slice = history.after(reached, filter, EVENTS_PER_READ);
      reached = slice.reached();
      for (Row entry : slice.entries()) {
        out.write(("id: " + entry.id() + "\ndata: " + entry.body() + "\n\n").getBytes(UTF_8));
      }
      boolean quiet = slice.entries().isEmpty();
      if (!quiet || System.nanoTime() - lastSent > HEARTBEAT.toNanos()) {
        send(quiet ? "id: " + reached + "\n\n" : "");
        lastSent = System.nanoTime();
      }
      if (!slice.more()) {
        history.awaitAfter(reached, POLL);
      }
    }
  }

  private void send(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.flush();
  }
}
