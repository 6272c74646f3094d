package io.waypost.bgp.session;

import io.waypost.bgp.BgpMessage;
import java.net.InetAddress;

/** What a speaker tells its owner. Every call comes on the speaker's one thread: do not block. */
public interface BgpListener {
  /** A TCP connection is up, and our OPEN about to be sent. */
  default void connected(BgpSession session) {}

  /** Time to send our routes, followed by End-of-RIB. */
  default void established(BgpSession session) {}

  /** An UPDATE, End-of-RIB or ROUTE-REFRESH in an established session. */
  default void received(BgpSession session, BgpMessage message) {}

  /** The end of a session that was {@link #connected}, in whatever state. */
  default void closed(BgpSession session, String reason) {}

  /** Every message as it is on the wire, bad ones too. The bytes must not be changed. */
  default void traced(BgpSession session, boolean sent, byte[] message) {}

  /** A connection was turned away before any OPEN. */
  default void refused(InetAddress address, String reason) {}

  /** Dialling failed, and will be tried again. */
  default void unreachable(Peer peer, String reason) {}
}
