package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.access.AccessSettings;
import io.waypost.controller.internal.platform.access.AdminToken;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.PrivateFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.StringUtils;

/** A running controller. */
public final class Controller implements AutoCloseable {
  /** The file in the data dir that tells the command line where the running controller is. */
  public static final String URL_FILE = "url";

  private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

  private final Storage storage;
  private final ConfigurableApplicationContext context;
  private final String url;
  private boolean closed;

  private Controller(Storage storage, ConfigurableApplicationContext context, String url) {
    this.storage = storage;
    this.context = context;
    this.url = url;
  }

  /**
   * Returns once every listener is up, or throws a {@link Failure} or a {@link Refusal}.
   *
   * @param extraBeans objects for routes that exist only {@code @ConditionalOnBean} of their type
   */
  public static Controller start(Settings given, Object... extraBeans) {
    Logging.configure(given);
    Settings settings = given.with(ServeSettings.HTTP_PORT, usableHttpPort(given));
    AccessSettings.check(settings);
    Storage storage = null;
    try {
      storage = new Storage(settings);
      var token = AdminToken.of(settings, storage.folder());
      List<Object> beans = new ArrayList<>(List.of(settings, storage, token));
      beans.addAll(List.of(extraBeans));
      var controller = new Controller(storage, run(settings, storage, beans), localUrl(settings));
      controller.announce(token);
      return controller;
    } catch (RuntimeException e) {
      if (storage != null) {
        storage.close();
      }
      throw plainly(e, settings);
    }
  }

  public <T> T bean(Class<T> type) {
    String usualName = StringUtils.uncapitalize(type.getSimpleName());
    return context.containsBean(usualName) && context.isTypeMatch(usualName, type)
        ? context.getBean(usualName, type)
        : context.getBean(type);
  }

  /** Where a client on this machine finds the API and the web UI, without a final slash. */
  public String url() {
    return url;
  }

  public String adminToken() {
    return bean(AdminToken.class).secret();
  }

  /** Blocks until the process is told to stop. */
  public void runUntilSignalled() throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close, "waypost-stop"));
    StopSignal.await();
  }

  /** Finishes requests in progress, closes the sessions, saves, and gives up the lease. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (storage) {
      context.close();
      Files.deleteIfExists(storage.folder().resolve(URL_FILE));
    } catch (IOException e) {
      LOG.debug("The URL file stays", e);
    }
    LOG.info("Stopped");
  }

  private static ConfigurableApplicationContext run(
      Settings settings, Storage storage, List<Object> beans) {
    var application = new SpringApplication(SharedBeans.class);
    application.setWebApplicationType(WebApplicationType.SERVLET);
    application.setEnvironment(SpringProperties.environment(settings, storage.folder()));
    application.addInitializers(
        context ->
            beans.forEach(
                bean ->
                    context.getBeanFactory().registerSingleton(bean.getClass().getName(), bean)));
    return application.run();
  }

  private void announce(AdminToken token) {
    try {
      PrivateFiles.write(storage.folder().resolve(URL_FILE), url + "\n");
    } catch (IOException e) {
      LOG.warn("The command line will need --url: {}", e.getMessage());
    }
    String role = bean(Leadership.class).isActive() ? "active" : "standby";
    LOG.info("Ready and {} at {}; the admin token is {}", role, url, token.source());
  }

  /** Tried first, so that the commonest failure is reported at once and disturbs nothing. */
  private static int usableHttpPort(Settings settings) {
    InetAddress address = settings.get(ServeSettings.LISTEN);
    int port = settings.get(ServeSettings.HTTP_PORT);
    try (var probe = new ServerSocket(port, 1, address)) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw httpFailure(settings, e);
    }
  }

  private static String localUrl(Settings settings) {
    InetAddress listen = settings.get(ServeSettings.LISTEN);
    InetAddress local = listen.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : listen;
    return AccessSettings.url(
        settings, local.getHostAddress(), settings.get(ServeSettings.HTTP_PORT));
  }

  /** Digs what an operator can act on out of Spring's wrappers. */
  private static RuntimeException plainly(RuntimeException error, Settings settings) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof Failure || cause instanceof Refusal) {
        return (RuntimeException) cause;
      } else if (cause instanceof DatabaseException) {
        return new Failure(String.valueOf(cause.getMessage()), cause);
      } else if (cause instanceof PortInUseException) {
        return httpFailure(settings, cause);
      }
    }
    return error;
  }

  private static Failure httpFailure(Settings settings, Throwable cause) {
    return Failure.cannotListen(
        "HTTP",
        settings.get(ServeSettings.LISTEN).getHostAddress(),
        settings.get(ServeSettings.HTTP_PORT),
        "http-port",
        cause);
  }
}
