package io.waypost.controller.internal.app.serve;

import java.util.Arrays;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * The parts of Spring Boot that the controller uses, listed in this class's {@code .imports} file.
 * Evaluating all the others would add a second to every start.
 */
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration
class Framework {
  /** The OpenAPI machinery is made when someone first asks for the document. */
  @Bean
  static BeanFactoryPostProcessor lazyOpenApi() {
    return beans ->
        Arrays.stream(beans.getBeanDefinitionNames())
            .map(beans::getBeanDefinition)
            .filter(bean -> String.valueOf(bean.getFactoryBeanName()).startsWith("org.springdoc"))
            .forEach(bean -> bean.setLazyInit(true));
  }
}
