package io.waypost.controller.internal.platform.history;

import io.waypost.db.internal.Database;
import io.waypost.db.internal.EventTable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class HistoryBeans {
  @Bean
  EventTable eventTable(Database database) {
    return new EventTable(database);
  }

  @Bean
  Tail recentEvents(EventTable table) {
    return new Tail(table.head().newest());
  }
}
