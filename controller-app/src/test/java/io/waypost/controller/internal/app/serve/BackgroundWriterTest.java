package io.waypost.controller.internal.app.serve;

import static io.waypost.controller.internal.testing.TestController.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.testing.AlwaysActive;
import io.waypost.controller.internal.testing.MemoryLog;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class BackgroundWriterTest {
  record Note(String text) {}

  private static final IntentKind<Note> KIND = new IntentKind<>("note", Note.class);

  private final MemoryLog database = new MemoryLog();
  private final IntentStore store = new IntentStore(database, Clock.systemUTC());
  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final BackgroundWriter writer = new BackgroundWriter(store, new AlwaysActive(), meters);
  private final Logger logger = (Logger) LoggerFactory.getLogger(BackgroundWriter.class);
  private final ListAppender<ILoggingEvent> log = new ListAppender<>();

  @BeforeEach
  void listen() {
    log.start();
    logger.addAppender(log);
  }

  @AfterEach
  void close() {
    writer.close();
    logger.detachAppender(log);
  }

  @Test
  void aRefusedWriteHoldsUpNoOtherUntilLaterWorkReplacesIt() {
    database.failCommits(1);
    writer.write("bad", batch -> batch.put(KIND, "x".repeat(300), new Note("")));
    for (int i = 0; i < 50; i++) {
      put("good" + i);
    }
    eventually(() -> assertThat(store.count(KIND)).isEqualTo(50));
    eventually(() -> assertThat(failing()).isOne());

    put("bad");
    eventually(() -> assertThat(failing()).isZero());
    assertThat(store.get(KIND, "bad")).isPresent();
  }

  @Test
  void aWriteThatThrowsLeavesNothingAndIsLoggedOnceAndRetried() {
    var tries = new AtomicInteger();
    writer.write(
        "fickle",
        batch -> {
          batch.put(KIND, "try" + tries.incrementAndGet(), new Note(""));
          if (tries.get() < 3) {
            throw new IllegalStateException("not yet");
          }
        });

    eventually(() -> assertThat(store.all(KIND)).containsOnlyKeys("try3"));
    eventually(() -> assertThat(failing()).isZero());
    assertThat(errors()).singleElement().asString().contains("fickle");
  }

  @Test
  void anUnavailableDatabaseOnlyDelays() {
    database.failCommits(2);
    put("a");
    put("b");

    eventually(() -> assertThat(store.all(KIND)).containsOnlyKeys("a", "b"));
    assertThat(errors()).isEmpty();
  }

  private void put(String name) {
    writer.write(name, batch -> batch.put(KIND, name, new Note(name)));
  }

  private double failing() {
    return meters.get("waypost.loop.writes.failing").gauge().value();
  }

  private List<String> errors() {
    return log.list.stream()
        .filter(event -> event.getLevel().equals(Level.ERROR))
        .map(ILoggingEvent::getFormattedMessage)
        .toList();
  }
}
