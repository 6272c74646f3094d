package io.waypost.controller.internal.southbound.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.waypost.engine.topology.Addresses;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SessionsTest {
  private static final byte[] KEEPALIVE = {0x20, 2, 0, 4};

  private final Sessions sessions = new Sessions(Clock.systemUTC(), new SimpleMeterRegistry());
  private final PeerLog log = sessions.peer(Protocol.PCEP, Addresses.of("192.0.2.1"));

  private static byte[] message(int type, int length) {
    return ByteBuffer.allocate(length)
        .put((byte) 0x20)
        .put((byte) type)
        .putShort((short) length)
        .array();
  }

  @Test
  void aQuietDayOfKeepalivesErasesNothing() {
    log.message(false, message(10, 8));
    for (int i = 0; i < 3000; i++) {
      log.message(i % 2 == 0, KEEPALIVE);
    }

    assertThat(log.messages())
        .extracting(message -> (int) message.bytes()[1])
        .containsExactly(10, 2, 2, 2, 2);
    assertThat(log.snapshot().received()).isEqualTo(Map.of("PCRpt", 1L, "Keepalive", 1500L));
  }

  @Test
  void largeMessagesAndManyErrorsAreBounded() {
    for (int i = 0; i < 50; i++) {
      log.message(false, message(10, 60_000));
      log.error("error " + i);
    }

    assertThat(log.messages()).hasSize(1);
    assertThat(log.snapshot().errors())
        .hasSize(10)
        .last()
        .extracting(PeerLog.Note::message)
        .isEqualTo("error 49");
    assertThat(log.snapshot().errorCount()).isEqualTo(50);
  }

  @Test
  void onlyPeersThatAreDownAreEverForgotten() {
    log.established(List.of(), new PeerLog.Timers(30, 120, 30, 120), Map::of);

    for (int i = 0; i <= Sessions.MAX_DOWN; i++) {
      sessions.peer(Protocol.BGP, Addresses.of(new byte[] {10, 0, (byte) (i >> 8), (byte) i}));
    }

    assertThat(sessions.all()).hasSize(Sessions.MAX_DOWN + 1).containsValue(log);
    assertThat(sessions.find(Protocol.BGP, Addresses.of("10.0.0.0"))).isEmpty();
    assertThat(sessions.count(Protocol.BGP, SessionState.DOWN)).isEqualTo(Sessions.MAX_DOWN);
  }
}
