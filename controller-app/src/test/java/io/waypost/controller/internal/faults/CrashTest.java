package io.waypost.controller.internal.faults;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.testing.TestController;
import io.waypost.lab.internal.LspView;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** kill -9 at random moments under writes, with the embedded database. */
@Tag("system")
class CrashTest {
  private static final int ROUNDS = 3;
  private static final int WRITERS = 3;

  private final Random random = new Random(5);
  private final AtomicInteger names = new AtomicInteger();
  private final AtomicInteger answers = new AtomicInteger();
  private final Set<String> created = ConcurrentHashMap.newKeySet();
  private final Set<String> deleted = ConcurrentHashMap.newKeySet();

  @Test
  void nothingAcknowledgedIsLostAndNothingThatWorksMoves() throws Exception {
    try (var pce = TestController.startProcessWithEmbeddedDatabase("--pcep-sync-pause", "0");
        var network = new ThreeWays(pce)) {
      Map<String, Integer> before = network.updates();

      for (int round = 0; round < ROUNDS; round++) {
        boolean databaseToo = round % 2 == 1;
        crashUnderWrites(pce, databaseToo);
        pce.restart();

        Set<String> wanted = wantedTunnels(pce);
        assertThat(wanted).containsAll(created).doesNotContainAnyElementsOf(deleted);
      }

      eventually(
          () ->
              assertThat(network.lab.router("A").lsps())
                  .filteredOn(LspView::initiated)
                  .extracting(LspView::name)
                  .containsExactlyInAnyOrderElementsOf(wantedTunnels(pce)));
      network.assertInChargeAndMovedNothing(pce, before);
      assertThat(pce.process().terminate()).isZero();
      assertThat(pce.process().log()).doesNotContain("ERROR");
    }
  }

  private void crashUnderWrites(TestController pce, boolean databaseToo) throws Exception {
    List<ProcessHandle> database = databaseToo ? databaseProcesses(pce) : List.of();
    int enough = answers.get() + 20 + random.nextInt(40);
    List<Thread> writers = new ArrayList<>();
    for (int i = 0; i < WRITERS; i++) {
      writers.add(new Thread(() -> writeUntilItDies(pce)));
      writers.get(i).start();
    }
    eventually(() -> assertThat(answers).hasValueGreaterThan(enough));
    LockSupport.parkNanos(random.nextInt(50_000_000));

    database.forEach(ProcessHandle::destroyForcibly);
    pce.process().kill();

    for (Thread writer : writers) {
      writer.join();
    }
  }

  /** A write that got no answer is in neither set: it may or may not have happened. */
  private void writeUntilItDies(TestController pce) {
    try {
      while (true) {
        int number = names.incrementAndGet();
        String name = "t" + number;
        if (pce.put("/tunnels/" + name, "{'source': 'A', 'destination': 'Z'}").status() == 201) {
          answers.incrementAndGet();
          if (number % 3 != 0) {
            created.add(name);
          } else if (pce.delete("/tunnels/" + name).status() < 300) {
            deleted.add(name);
          }
        }
      }
    } catch (UncheckedIOException killed) {
      // As planned.
    }
  }

  private static Set<String> wantedTunnels(TestController pce) {
    return pce.items("/tunnels").stream()
        .filter(tunnel -> !tunnel.get("state").asString().equals("deleting"))
        .map(tunnel -> tunnel.get("name").asString())
        .collect(Collectors.toSet());
  }

  private static List<ProcessHandle> databaseProcesses(TestController pce) throws IOException {
    String pid = Files.readAllLines(pce.dataDir().resolve("postgres/data/postmaster.pid")).get(0);
    ProcessHandle postmaster = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    List<ProcessHandle> all = new ArrayList<>(List.of(postmaster));
    postmaster.descendants().forEach(all::add);
    return all;
  }
}
