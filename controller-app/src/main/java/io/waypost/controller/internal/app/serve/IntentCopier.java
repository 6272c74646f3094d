package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.DocumentLog.Contents;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.IntentCopy;
import io.waypost.db.internal.Ticker;
import io.waypost.db.internal.WriteFailures;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Keeps the data dir's copy of the intent up to date. */
@Component
final class IntentCopier implements AutoCloseable {
  /** Copying takes at most about 2% of the time, however much intent there is. */
  private static final int PAUSE_PER_COPY = 50;

  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  private final IntentStore store;
  private final IntentCopy copy;
  private final WriteFailures failures;
  private final Ticker ticker;
  private @Nullable Position copied;
  private long due = System.nanoTime();

  IntentCopier(IntentStore store, Storage storage, Database database, RightOfWay rightOfWay) {
    this.store = store;
    this.copy = new IntentCopy(storage.folder());
    this.failures = database.writeFailures();
    this.ticker =
        new Ticker(
            "waypost-intent-copy",
            Duration.ofMillis(250),
            () -> {
              rightOfWay.await(RightOfWay.Work.HISTORY);
              copy(false);
            });
  }

  private synchronized void copy(boolean last) {
    long start = System.nanoTime();
    if (store.position().equals(copied) || (!last && start - due < 0)) {
      return;
    }
    Contents contents = store.contents();
    try {
      copy.write(contents);
      copied = contents.head();
    } catch (IOException e) {
      failures.add(copy.file().toString(), e);
    }
    long end = System.nanoTime();
    due = end + Math.min((end - start) * PAUSE_PER_COPY, LONGEST_PAUSE.toNanos());
  }

  @Override
  public void close() {
    ticker.close();
    copy(true);
  }
}
