package io.waypost.bgp.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpCodec;
import io.waypost.bgp.BgpError;
import io.waypost.bgp.BgpMessage;
import io.waypost.bgp.BgpMessage.Keepalive;
import io.waypost.bgp.BgpMessage.Notification;
import io.waypost.bgp.BgpMessage.Open;
import io.waypost.bgp.Capability;
import io.waypost.bgp.Family;
import io.waypost.bgp.Wire;
import io.waypost.bgp.WireFormat;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;

/** A peer on a plain socket, which does only what the test tells it to. */
final class RawPeer implements AutoCloseable {
  private final Socket socket;
  private final DataInputStream in;

  RawPeer(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(socket.getInputStream());
  }

  static RawPeer connect(InetSocketAddress speaker) throws IOException {
    return new RawPeer(new Socket(speaker.getAddress(), speaker.getPort()));
  }

  static Open open(long asn, int holdSeconds, String identifier) {
    return new Open(
        asn,
        holdSeconds,
        Wire.ip(identifier),
        List.of(new Capability.Multiprotocol(Family.LINK_STATE), new Capability.FourOctetAs(asn)));
  }

  RawPeer establish(Open open) throws Exception {
    send(open);
    assertThat(read()).isInstanceOf(Open.class);
    assertThat(read()).isInstanceOf(Keepalive.class);
    send(new Keepalive());
    return this;
  }

  void send(BgpMessage message) throws IOException {
    write(BgpCodec.encode(message, WireFormat.DEFAULT));
  }

  void write(byte... bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  BgpMessage read() throws Exception {
    byte[] header = new byte[BgpCodec.HEADER_LENGTH];
    in.readFully(header);
    byte[] whole = Arrays.copyOf(header, BgpCodec.length(header, WireFormat.DEFAULT));
    in.readFully(whole, header.length, whole.length - header.length);
    return BgpCodec.decode(whole);
  }

  /** Reads up to a NOTIFICATION, which must be this one and the last thing sent. */
  void assertEndsWith(BgpError error) throws Exception {
    BgpMessage message = read();
    while (!(message instanceof Notification)) {
      message = read();
    }
    assertThat(((Notification) message).meaning()).isEqualTo(error.notification().meaning());
    assertClosed();
  }

  void assertClosed() throws IOException {
    assertThat(in.read()).isEqualTo(-1);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
