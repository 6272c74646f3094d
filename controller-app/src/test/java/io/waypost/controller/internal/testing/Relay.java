package io.waypost.controller.internal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A TCP relay on loopback that a test can break. It keeps each client's source address. */
public final class Relay implements AutoCloseable {
  private enum State {
    UP,
    CUT,
    STALLED,
    DEAF
  }

  private static final int SMALL_WINDOW = 4096;

  private final int targetPort;
  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final String jdbcUrl;
  private volatile State state = State.UP;

  private Relay(int targetPort, String jdbcUrl) {
    this.targetPort = targetPort;
    this.jdbcUrl = jdbcUrl;
    try {
      listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    inBackground(this::accept);
  }

  /** With a small receive window, so that a client that stops reading is soon felt. */
  public static Relay to(InetSocketAddress server) {
    return new Relay(server.getPort(), null);
  }

  public static Relay toDatabase(String jdbcUrl) {
    return new Relay(URI.create(jdbcUrl.substring("jdbc:".length())).getPort(), jdbcUrl);
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
  }

  /** The database's URL by way of this relay. */
  public String url() {
    return jdbcUrl.replace(":" + targetPort + "/", ":" + listener.getLocalPort() + "/");
  }

  /** Closes every connection, and each new one. */
  public void cut() {
    state = State.CUT;
    sockets.forEach(this::drop);
  }

  /** Holds all bytes back; they arrive, late, when the relay is mended. */
  public void stall() {
    state = State.STALLED;
  }

  /** Stops reading from the server, while the client is still heard. */
  public void stopReading() {
    state = State.DEAF;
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
    while (!listener.isClosed()) {
      try {
        join(listener.accept());
      } catch (IOException closed) {
        // The relay is closed, or this one client is turned away.
      }
    }
  }

  private void join(Socket client) throws IOException {
    var server = new Socket();
    for (Socket socket : Set.of(client, server)) {
      sockets.add(socket);
      socket.setTcpNoDelay(true);
    }
    if (jdbcUrl == null) {
      server.setReceiveBufferSize(SMALL_WINDOW);
    }
    server.bind(new InetSocketAddress(client.getInetAddress(), 0));
    server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), targetPort));
    inBackground(() -> relay(client, server, false));
    inBackground(() -> relay(server, client, true));
  }

  private void relay(Socket from, Socket to, boolean fromServer) {
    byte[] buffer = new byte[65536];
    try {
      int count;
      while (state != State.CUT && (count = from.getInputStream().read(buffer)) > 0) {
        while (state == State.STALLED || (state == State.DEAF && fromServer)) {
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
    var thread = new Thread(task, "relay");
    thread.setDaemon(true);
    thread.start();
  }
}
