package io.waypost.controller.internal.southbound.session;

import java.util.Map;

/**
 * Shows the messages of one protocol, for {@code decode} and the API. An instance sees the messages
 * of one session in order, so it may remember what the Opens negotiated.
 */
public interface MessageDecoder {
  /**
   * One whole message as JSON values, beginning with {@code type}. It never throws: a bad message
   * gives a map with {@code error}.
   */
  Map<String, Object> decode(byte[] message);
}
