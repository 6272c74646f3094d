package io.waypost.controller.internal.southbound.pcep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.epoll.EpollChannelOption;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.controller.internal.southbound.pcep.settings.RouterSettings;
import io.waypost.engine.topology.Addresses;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the routers' TCP-MD5 keys (RFC 2385) on the listening socket. */
final class Md5Keys {
  private static final Logger LOG = LoggerFactory.getLogger(Md5Keys.class);

  private final Map<InetAddress, String> wanted = new HashMap<>();
  private volatile Map<InetAddress, String> installed = Map.of();
  private @Nullable Channel listener;

  synchronized void set(InetAddress router, @Nullable String key) {
    String before = key == null ? wanted.remove(router) : wanted.put(router, key);
    if (listener != null && !Objects.equals(before, key)) {
      try {
        installOn(listener);
      } catch (Failure e) {
        LOG.error(
            "{}; router {} is turned away until that is fixed",
            e.getMessage(),
            Addresses.format(router));
      }
    }
  }

  /** Throws a {@link Failure} where the platform cannot do it. */
  synchronized void installOn(Channel socket) {
    listener = socket;
    if (wanted.isEmpty() && installed.isEmpty()) {
      return;
    }
    Map<InetAddress, byte[]> keys = new HashMap<>();
    wanted.forEach((router, key) -> keys.put(router, key.getBytes(UTF_8)));
    try {
      if (!socket.config().setOption(EpollChannelOption.TCP_MD5SIG, keys)) {
        throw new Failure(
            "routers have TCP-MD5 keys, which need Linux with Netty's epoll transport");
      }
    } catch (ChannelException e) {
      throw new Failure(
          "the kernel refuses "
              + keys.size()
              + " TCP-MD5 keys for PCEP (see net.core.optmem_max): "
              + e.getMessage());
    }
    installed = Map.copyOf(wanted);
  }

  /** Whether the kernel checks what the settings ask for. If not, the router must not be let in. */
  boolean enforce(InetAddress router, RouterSettings settings) {
    return settings.md5Key() == null || settings.md5Key().equals(installed.get(router));
  }
}
