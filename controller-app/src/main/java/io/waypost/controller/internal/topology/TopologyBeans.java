package io.waypost.controller.internal.topology;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the topology into the controller. */
@Configuration(proxyBeanMethods = false)
class TopologyBeans {
  @Bean
  TopologyFeed topologyFeed() {
    return new TopologyFeed();
  }
}
