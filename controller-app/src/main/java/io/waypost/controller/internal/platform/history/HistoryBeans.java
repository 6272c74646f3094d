package io.waypost.controller.internal.platform.history;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.waypost.controller.internal.control.event.Events;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.timing.RightOfWay;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.Database;
import io.waypost.db.internal.EventTable;
import io.waypost.db.internal.IntentTable;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;

/** Wires the history into the controller. */
@Configuration(proxyBeanMethods = false)
class HistoryBeans {
  @Bean
  EventTable eventTable(Database database) {
    return new EventTable(database);
  }

  @Bean
  Tail historyTail(EventTable table) {
    return new Tail(table.head().newest());
  }

  @Bean
  History history(EventTable table, Tail tail, Clock clock) {
    return new History(table, tail, clock);
  }

  @Bean
  Recorder recorder(
      EventTable table,
      Tail tail,
      Events events,
      IntentStore intent,
      IntentTable documents,
      Leadership leadership,
      RightOfWay rightOfWay,
      Clock clock) {
    var recorder = new Recorder(table, tail, intent, documents, rightOfWay, clock);
    intent.subscribeToCommits(recorder::recordCommit);
    events.subscribe(recorder::recordDecision);
    leadership.subscribe(recorder::setRole);
    return recorder;
  }

  /** It closes before the election does, so a successor finds the last events stored. */
  @Bean
  @DependsOn("election")
  Archivist archivist(
      EventTable table,
      Tail tail,
      Recorder recorder,
      Clock clock,
      Settings settings,
      MeterRegistry meters) {
    Gauge.builder("waypost.history.pending.events", tail::unsavedCount)
        .description("Events not yet stored")
        .register(meters);
    FunctionCounter.builder("waypost.history.lost.events", recorder, each -> (double) each.lost())
        .description("Events for which there was no room")
        .register(meters);
    return new Archivist(table, tail, recorder, clock, settings);
  }
}
