package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.formats.config.ServeSettings;
import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.platform.access.AccessSettings;
import io.waypost.db.internal.Lease.Member;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How this run of the controller is known to the others. */
final class Identity {
  static Member of(Settings settings, @Nullable FencePort fence) {
    String host = settings.find(ClusterSettings.ADVERTISE).orElseGet(() -> ownAddress(settings));
    int port = settings.get(ServeSettings.HTTP_PORT);
    String url = AccessSettings.url(settings, host, port);
    return new Member(
        UUID.randomUUID().toString(),
        settings.find(ClusterSettings.NAME).orElse(url.substring(url.indexOf("//") + 2)),
        url,
        host,
        fence == null ? 0 : fence.port(),
        fence == null ? "" : fence.secret());
  }

  private static String ownAddress(Settings settings) {
    InetAddress listen = settings.get(ServeSettings.LISTEN);
    try {
      return (listen.isAnyLocalAddress() ? InetAddress.getLocalHost() : listen).getHostAddress();
    } catch (UnknownHostException e) {
      return InetAddress.getLoopbackAddress().getHostAddress();
    }
  }
}
