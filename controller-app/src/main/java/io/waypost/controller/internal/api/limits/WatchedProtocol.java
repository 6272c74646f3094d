package io.waypost.controller.internal.api.limits;

import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.NioEndpoint;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;

/** Tomcat's HTTP/1.1, which shows {@link SlowClients} its connections. Tomcat makes it by name. */
public final class WatchedProtocol extends Http11NioProtocol {
  /** What a connection waits for. */
  enum State {
    /** The client, without a thread: for a handshake, a request, or the rest of its headers. */
    IDLE,
    /** The client, on a thread: to send more of a body, or to read more of an answer. */
    BLOCKING,
    /** The controller. */
    WORKING
  }

  private static final class Endpoint extends NioEndpoint {
    Map<SocketChannel, State> states() {
      Map<SocketChannel, State> states = new HashMap<>();
      connections.forEach((channel, socket) -> states.put(channel, of((NioSocketWrapper) socket)));
      return states;
    }

    /** A thread holds the lock while it serves, and the poller watches only what is waited for. */
    private static State of(NioSocketWrapper socket) {
      if (socket.interestOps() == 0) {
        return State.WORKING;
      }
      return socket.getLock().isLocked() ? State.BLOCKING : State.IDLE;
    }
  }

  public WatchedProtocol() {
    super(new Endpoint());
  }

  /** A sample, taken without locks. */
  Map<SocketChannel, State> connections() {
    return ((Endpoint) getEndpoint()).states();
  }
}
