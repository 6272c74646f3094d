package io.waypost.controller.internal.serve;

import io.waypost.controller.internal.config.ServeSettings;
import io.waypost.controller.internal.config.Settings;
import java.util.concurrent.CountDownLatch;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A running controller. */
public final class Controller implements AutoCloseable {
  private final ConfigurableApplicationContext context;

  private Controller(ConfigurableApplicationContext context) {
    this.context = context;
  }

  /** Returns once every listener is up. */
  public static Controller start(Settings settings) {
    return new Controller(
        new SpringApplicationBuilder(SharedBeans.class)
            .properties(
                "server.address=" + settings.get(ServeSettings.LISTEN).getHostAddress(),
                "server.port=" + settings.get(ServeSettings.HTTP_PORT))
            .initializers(it -> it.getBeanFactory().registerSingleton("settings", settings))
            .run());
  }

  public <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  /** Blocks until the process is told to stop. */
  public void runUntilSignalled() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  @Override
  public void close() {
    context.close();
  }
}
