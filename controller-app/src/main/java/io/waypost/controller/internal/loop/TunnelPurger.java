package io.waypost.controller.internal.loop;

import io.waypost.controller.internal.failure.Refusal;
import io.waypost.controller.internal.intent.IntentStore;
import io.waypost.controller.internal.leadership.Leadership;
import io.waypost.controller.internal.tunnel.Tunnel;
import io.waypost.controller.internal.tunnel.Tunnels;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes the intent of tunnels that are gone from their routers, off the loop's thread. */
final class TunnelPurger implements Tunnels.Purge, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TunnelPurger.class);
  private static final int BATCH = 1000;

  private final IntentStore store;
  private final Leadership leadership;
  private final Map<String, Long> due = new ConcurrentHashMap<>();
  private final ScheduledExecutorService executor =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "waypost-purge"));

  TunnelPurger(IntentStore store, Leadership leadership) {
    this.store = store;
    this.leadership = leadership;
  }

  @Override
  public void purge(String name, long version) {
    due.put(name, version);
    executor.execute(this::flush);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The retry reports its own failure.
  private void flush() {
    List<Map.Entry<String, Long>> some =
        due.entrySet().stream().limit(BATCH).map(Map.Entry::copyOf).toList();
    try {
      // After a change of role the loop asks again.
      if (!some.isEmpty() && leadership.isActive()) {
        store.write(
            "waypost",
            batch ->
                some.stream()
                    .filter(
                        each ->
                            batch
                                .get(Tunnel.KIND, each.getKey())
                                .filter(stored -> stored.version() == each.getValue())
                                .isPresent())
                    .map(each -> batch.delete(Tunnel.KIND, each.getKey()))
                    .toList());
      }
      some.forEach(each -> due.remove(each.getKey(), each.getValue()));
    } catch (Refusal e) {
      LOG.debug("Deleted tunnels stay listed for now: {}", e.getMessage());
      executor.schedule(this::flush, 1, TimeUnit.SECONDS);
    }
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
