package io.waypost.controller.internal.platform.leadership;

import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.db.internal.Lease.Member;
import io.waypost.db.internal.PrivateFiles;
import io.waypost.db.internal.Ticker;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The TCP port on which a successor tells the previous lease holder to stand down. It lets a lone
 * controller stay active without its database. The notice is a secret that the holder stored in the
 * database. The holder extends its active period only while no connection is pending here, and the
 * kernel queues connections even for a frozen process. So {@link Mandate#GRACE} after a notice the
 * holder is no longer active, whether it answered or not.
 */
final class FencePort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(FencePort.class);
  private static final int POLL_MILLIS = 100;
  private static final int STOOD_DOWN = 1;

  private final String secret = PrivateFiles.newSecret();
  private final Mandate mandate;
  private final ServerSocket listener;
  private final Ticker watcher;

  FencePort(InetAddress address, int port, Mandate mandate) {
    this.mandate = mandate;
    try {
      listener = new ServerSocket(port, 0, address);
      listener.setSoTimeout(POLL_MILLIS);
    } catch (IOException e) {
      throw Failure.cannotListen(
          "other controllers", address.getHostAddress(), port, "fence-port", e);
    }
    watcher = new Ticker("waypost-fence", Duration.ofMillis(1), this::listenOnce);
  }

  /** Returns once the holder has stood down, is gone, or has had the time to run out. */
  static void tellToStandDown(Member holder) {
    int graceMillis = (int) Mandate.GRACE.toMillis();
    long toldAt = System.nanoTime();
    try (var socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(holder.fenceHost(), holder.fencePort()), graceMillis);
      socket.getOutputStream().write(holder.fenceSecret().getBytes(StandardCharsets.US_ASCII));
      toldAt = System.nanoTime();
      socket.setSoTimeout(graceMillis);
      if (socket.getInputStream().read() == STOOD_DOWN) {
        return;
      }
    } catch (ConnectException nothingListens) {
      return;
    } catch (IOException e) {
      LOG.info("The former active controller {} does not answer: {}", holder, e.getMessage());
    }
    long over = toldAt + Mandate.GRACE.toNanos();
    while (over - System.nanoTime() > 0) {
      LockSupport.parkNanos(over - System.nanoTime());
    }
  }

  int port() {
    return listener.getLocalPort();
  }

  String secret() {
    return secret;
  }

  @Override
  public void close() {
    watcher.close();
    try {
      listener.close();
    } catch (IOException e) {
      LOG.debug("Closing the fence port", e);
    }
  }

  private void listenOnce() {
    long now = System.nanoTime();
    try {
      hear(listener.accept());
    } catch (SocketTimeoutException nobody) {
      mandate.unchallengedAt(now);
    } catch (IOException e) {
      LOG.debug("Accepting on the fence port", e);
    }
    mandate.check();
  }

  private void hear(Socket caller) {
    byte[] expected = secret.getBytes(StandardCharsets.US_ASCII);
    try (caller) {
      caller.setSoTimeout(3 * POLL_MILLIS);
      byte[] said = new byte[expected.length];
      // Read once: the notice fits one segment, and a slow sender must not block this thread.
      if (caller.getInputStream().read(said) > 0 && MessageDigest.isEqual(expected, said)) {
        mandate.resign("another controller is taking over");
        caller.getOutputStream().write(STOOD_DOWN);
      }
    } catch (IOException e) {
      LOG.debug("A caller at the fence port went away", e);
    }
  }
}
