package io.waypost.controller.internal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A TCP relay between one controller and the {@link TestDatabase}, which a test can break. */
public final class DatabaseLink implements AutoCloseable {
  private enum State {
    UP,
    CUT,
    STALLED
  }

  private final String target;
  private final int targetPort;
  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private volatile State state = State.UP;

  public DatabaseLink(String jdbcUrl) {
    target = jdbcUrl;
    targetPort = URI.create(jdbcUrl.substring("jdbc:".length())).getPort();
    try {
      listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    inBackground(this::accept);
  }

  public String url() {
    return target.replace(":" + targetPort + "/", ":" + listener.getLocalPort() + "/");
  }

  /** Closes every connection, and each new one. */
  public void cut() {
    state = State.CUT;
    sockets.forEach(this::drop);
  }

  /** Holds all bytes back; they arrive, late, when the link is mended. */
  public void stall() {
    state = State.STALLED;
  }

  public void mend() {
    state = State.UP;
  }

  @Override
  public void close() throws IOException {
    cut();
    listener.close();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
        for (Socket socket : Set.of(client, server)) {
          socket.setTcpNoDelay(true);
          sockets.add(socket);
        }
        inBackground(() -> relay(client, server));
        inBackground(() -> relay(server, client));
      }
    } catch (IOException closed) {
      // The link is closed.
    }
  }

  private void relay(Socket from, Socket to) {
    byte[] buffer = new byte[65536];
    try {
      int count;
      while (state != State.CUT && (count = from.getInputStream().read(buffer)) > 0) {
        while (state == State.STALLED) {
          LockSupport.parkNanos(5_000_000);
        }
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException broken) {
      // Either end has gone.
    }
    drop(from);
    drop(to);
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void inBackground(Runnable task) {
    var thread = new Thread(task, "database-link");
    thread.setDaemon(true);
    thread.start();
  }
}
