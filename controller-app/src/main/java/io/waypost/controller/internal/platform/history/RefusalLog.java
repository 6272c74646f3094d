package io.waypost.controller.internal.platform.history;

import io.waypost.db.internal.Ticker;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * Writes refused requests and peers to the log and the history. Strangers must not be able to fill
 * either, so each source is recorded once a minute, and what is left out is counted.
 */
@Component
public final class RefusalLog implements AutoCloseable {
  static final int MAX_SOURCES = 10;

  private static final Logger LOG = LoggerFactory.getLogger(RefusalLog.class);
  private static final Duration PERIOD = Duration.ofMinutes(1);

  /** Each kind has its own limit, so a flood of one hides none of the others. */
  public enum Kind {
    UNAUTHORIZED("request", "a request (401)"),
    FORBIDDEN("request", "a request (403)"),
    PCEP("peer", "a PCEP connection"),
    BGP("peer", "a BGP connection");

    private final String subject;
    private final String what;

    Kind(String subject, String what) {
      this.subject = subject;
      this.what = what;
    }
  }

  /** One kind's refusals in this period. */
  private static final class Tally {
    final Set<String> recorded = new HashSet<>();
    long leftOut;
    String lastAddress = "";
  }

  private final Consumer<Note> history;
  private final Clock clock;
  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);
  private final Ticker ticker;

  @Autowired
  RefusalLog(Recorder recorder, Clock clock) {
    this(recorder::record, clock);
  }

  RefusalLog(Consumer<Note> history, Clock clock) {
    this.history = history;
    this.clock = clock;
    this.ticker = new Ticker("waypost-refusals", PERIOD, this::endPeriod);
  }

  /** {@code caller} is the name of a valid token. */
  public synchronized void record(Kind kind, String address, @Nullable String caller, String why) {
    Tally tally = tallies.computeIfAbsent(kind, key -> new Tally());
    if (tally.recorded.size() < MAX_SOURCES && tally.recorded.add(address + " " + caller)) {
      write(kind, address, caller, "Refused %s from %s: %s".formatted(kind.what, address, why));
    } else {
      tally.leftOut++;
      tally.lastAddress = address;
    }
  }

  synchronized void endPeriod() {
    tallies.forEach(
        (kind, tally) -> {
          if (tally.leftOut > 0) {
            write(
                kind,
                tally.lastAddress,
                null,
                "Refused %s %d more times within a minute, the last time from %s"
                    .formatted(kind.what, tally.leftOut, tally.lastAddress));
          }
        });
    tallies.clear();
  }

  @Override
  public void close() {
    ticker.close();
    endPeriod();
  }

  private void write(Kind kind, String address, @Nullable String caller, String text) {
    // An OIDC user may choose a name with a line break in it.
    String cause = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    LOG.warn("{}", cause);
    history.accept(
        new Note(clock.instant(), Note.Type.REFUSED, kind.subject, address, cause, caller));
  }
}
