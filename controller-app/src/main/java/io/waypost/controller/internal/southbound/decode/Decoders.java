package io.waypost.controller.internal.southbound.decode;

import io.waypost.controller.internal.southbound.bgpls.BgpDecoder;
import io.waypost.controller.internal.southbound.pcep.PcepDecoder;
import io.waypost.controller.internal.southbound.session.MessageDecoder;
import io.waypost.controller.internal.southbound.session.Protocol;

/** Finds the adapter that can show a protocol's messages. */
public final class Decoders {
  /** A new decoder, for the messages of one session. */
  public static MessageDecoder of(Protocol protocol) {
    return switch (protocol) {
      case PCEP -> new PcepDecoder();
      case BGP -> new BgpDecoder();
    };
  }
}
