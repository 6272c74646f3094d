package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.access.AccessSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.support.ResourcePropertySource;

/** Spring's view of the settings. A stray SERVER_PORT or application.yaml has no say in it. */
final class SpringProperties {
  static ConfigurableEnvironment environment(Settings settings, Path dataDir) {
    Map<String, Object> values = new HashMap<>();
    values.put("spring.config.location", "optional:classpath:/no-such-file.properties");
    values.put("server.address", settings.get(ServeSettings.LISTEN).getHostAddress());
    values.put("server.port", settings.get(ServeSettings.HTTP_PORT));
    // Or Tomcat leaves a new folder in /tmp at each start.
    values.put("server.tomcat.basedir", dataDir.resolve("http").toString());
    if (settings.isGiven(AccessSettings.TLS_CERTIFICATE)) {
      Path chain = settings.get(AccessSettings.TLS_CERTIFICATE).toAbsolutePath();
      Path key = settings.get(AccessSettings.TLS_KEY).toAbsolutePath();
      values.put("server.ssl.bundle", "api");
      values.put("server.ssl.enabled-protocols", "TLSv1.3,TLSv1.2");
      String bundle = "spring.ssl.bundle.pem.api.";
      values.put(bundle + "keystore.certificate", "file:" + chain);
      values.put(bundle + "keystore.private-key", "file:" + key);
      values.put(bundle + "reload-on-update", true);
    }
    var environment = new StandardEnvironment();
    MutablePropertySources sources = environment.getPropertySources();
    sources.remove(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
    sources.addFirst(new MapPropertySource("waypost", values));
    try {
      sources.addLast(new ResourcePropertySource("classpath:waypost-spring.properties"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return environment;
  }
}
