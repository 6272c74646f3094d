package io.waypost.controller.internal.southbound.pcep;

import static io.waypost.controller.internal.southbound.pcep.Network.ip;
import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.pcep.Entry;
import io.waypost.pcep.Message;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** A router on a real socket, which does only what the test says. */
final class SocketRouter implements AutoCloseable {
  private Socket socket = new Socket();

  SocketRouter(String from, int port) throws IOException {
    socket.setReceiveBufferSize(4096);
    socket.bind(new InetSocketAddress(ip(from), 0));
    socket.connect(
        new InetSocketAddress(ip(from.contains(":") ? "::1" : "127.0.0.1"), port), 60_000);
    socket.setSoTimeout(60_000);
  }

  /** Opens a session, reports these, and ends the synchronisation. */
  SocketRouter establish(OpenObject open, Message... reports) throws IOException {
    says(Message.Open.of(open), new Message.Keepalive());
    assertThat(next()).isInstanceOf(Message.Open.class);
    assertThat(next()).isInstanceOf(Message.Keepalive.class);
    return says(reports).says(Message.PcRpt.endOfSync());
  }

  SocketRouter startTls(SSLContext context) throws IOException {
    says(new Message.StartTls());
    assertThat(next()).isEqualTo(new Message.StartTls());
    socket = context.getSocketFactory().createSocket(socket, "127.0.0.1", socket.getPort(), true);
    ((SSLSocket) socket).startHandshake();
    return this;
  }

  SocketRouter says(Message... messages) throws IOException {
    for (Message message : messages) {
      socket.getOutputStream().write(PcepCodec.encode(message));
    }
    return this;
  }

  /** Null at the end of the stream. */
  Message next() throws IOException {
    byte[] header = socket.getInputStream().readNBytes(4);
    if (header.length < 4) {
      return null;
    }
    byte[] message =
        Arrays.copyOf(header, Short.toUnsignedInt(ByteBuffer.wrap(header).getShort(2)));
    socket.getInputStream().readNBytes(message, 4, message.length - 4);
    try {
      return PcepCodec.decode(message);
    } catch (PcepException e) {
      throw new AssertionError(e);
    }
  }

  /** The next message of a kind, passing over others. */
  Entry await(Class<? extends Message> kind) throws IOException {
    while (true) {
      Message message = next();
      assertThat(message).as("a %s before the session ends", kind.getSimpleName()).isNotNull();
      if (kind.isInstance(message)) {
        return message.entries().get(0);
      }
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
