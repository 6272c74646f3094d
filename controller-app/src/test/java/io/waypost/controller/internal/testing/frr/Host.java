package io.waypost.controller.internal.testing.frr;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The controller's machine: network, mount and PID namespaces that have no way out. Closing it, or
 * the end of this JVM, ends all that its scripts have started.
 */
public final class Host implements AutoCloseable {
  private final Console console;
  private final Queue<Closeable> forwards = new ConcurrentLinkedQueue<>();

  Host(Path folder) throws IOException {
    console =
        new Console(
            List.of("unshare", "--net", "--pid", "--mount-proc", "--kill-child", "bash"), folder);
    console.run("ip link set lo up");
  }

  /** Runs a bash script here, and returns what it printed. */
  public String run(String script) {
    return console.run(script);
  }

  /** The command that runs this one on the host's network. The caller must end the process. */
  public List<String> command(List<String> command) {
    List<String> whole = new ArrayList<>(List.of("nsenter", "--net", "-t", "" + console.pid()));
    whole.addAll(command);
    return whole;
  }

  /** A port of the test's own loopback that leads to this port of the host's. */
  public int forward(int port) throws IOException {
    var listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    forwards.add(listener);
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            join(listener.accept(), port);
          }
        });
    return listener.getLocalPort();
  }

  Console console() {
    return console;
  }

  @Override
  public void close() throws IOException {
    console.close();
    for (Closeable forward : forwards) {
      forward.close();
    }
  }

  /** Java cannot open a socket in another namespace, so a shell there copies the bytes. */
  private void join(Socket client, int port) throws IOException {
    String copy = "exec 3<>/dev/tcp/127.0.0.1/%d || exit; cat <&0 >&3 & exec cat <&3";
    Process far =
        new ProcessBuilder(command(List.of("bash", "-c", copy.formatted(port))))
            .redirectError(Redirect.DISCARD)
            .start();
    client.setTcpNoDelay(true);
    forwards.add(far::destroy);
    inBackground(() -> copy(client.getInputStream(), far.getOutputStream(), far::destroy));
    inBackground(() -> copy(far.getInputStream(), client.getOutputStream(), client));
  }

  private static void copy(InputStream from, OutputStream to, Closeable atEnd) throws IOException {
    try (atEnd) {
      byte[] buffer = new byte[65536];
      for (int count = from.read(buffer); count > 0; count = from.read(buffer)) {
        to.write(buffer, 0, count);
        to.flush();
      }
    }
  }

  private interface Transfer {
    void run() throws IOException;
  }

  private static void inBackground(Transfer transfer) {
    var thread =
        new Thread(
            () -> {
              try {
                transfer.run();
              } catch (IOException closed) {
                // Either end has gone.
              }
            },
            "forward");
    thread.setDaemon(true);
    thread.start();
  }
}
