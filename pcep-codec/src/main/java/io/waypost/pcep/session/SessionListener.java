package io.waypost.pcep.session;

import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;

/** What a session tells its application. Every call comes on the channel's event loop. */
public interface SessionListener {
  /** Both Opens are accepted. */
  void up(PcepSession session);

  /**
   * A message on an established session, other than Keepalive and Close, less the entries that
   * {@link io.waypost.pcep.Grammar} refused.
   */
  void received(PcepSession session, Message message);

  /**
   * The end, told once, also of a session that never came up. The reason is a phrase for people.
   */
  void closed(PcepSession session, String reason);

  /** All messages of one read have been delivered: the moment to hand on a batch. */
  default void readComplete(PcepSession session) {}

  /** {@link PcepSession#writable} has changed. */
  default void writabilityChanged(PcepSession session) {}

  /** The session itself has answered something with a PCErr. */
  default void refused(PcepSession session, ErrorCode code, String reason) {}

  /**
   * Every message in either direction, in clear text. The array is the listener's to keep, not to
   * change.
   */
  default void wire(PcepSession session, boolean outgoing, byte[] message) {}
}
