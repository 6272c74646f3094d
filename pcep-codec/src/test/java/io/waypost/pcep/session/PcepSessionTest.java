package io.waypost.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslContextBuilder;
import io.waypost.pcep.Bytes;
import io.waypost.pcep.CloseObject;
import io.waypost.pcep.ErrorCode;
import io.waypost.pcep.Message;
import io.waypost.pcep.Notification;
import io.waypost.pcep.OpenObject;
import io.waypost.pcep.PcepCodec;
import io.waypost.pcep.PcepException;
import io.waypost.pcep.session.PcepSession.State;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcepSessionTest {
  private static final String OPEN = "2001000c 01100008 201e7801";
  private static final String KEEPALIVE = "20020004";
  private static final String REPORT = "200a0010 20120008 00001009 07120004";
  private static final SessionConfig CONFIG = SessionConfig.of(OpenObject.of(10, 40, 1));

  private final EmbeddedChannel channel = new EmbeddedChannel();
  private final List<Message> received = new ArrayList<>();
  private final List<String> closes = new ArrayList<>();
  private PcepSession session;

  private void connect(SessionConfig config) {
    channel.freezeTime();
    session =
        PcepSession.attach(
            channel,
            config,
            new SessionListener() {
              @Override
              public void up(PcepSession from) {}

              @Override
              public void received(PcepSession from, Message message) {
                received.add(message);
              }

              @Override
              public void closed(PcepSession from, String reason) {
                closes.add(reason);
              }
            });
  }

  private void connect() throws PcepException {
    connect(CONFIG);
    assertThat(sent()).containsExactly(Message.Open.of(CONFIG.open()));
  }

  private void establish() throws PcepException {
    connect();
    peerSends(OPEN + KEEPALIVE);
    assertThat(sent()).containsExactly(new Message.Keepalive());
    assertThat(session.state()).isEqualTo(State.UP);
  }

  private void peerSends(String hex) {
    channel.writeInbound(Unpooled.wrappedBuffer(Bytes.hex(hex)));
  }

  private void pass(int seconds) {
    for (int i = 0; i < seconds; i++) {
      channel.advanceTimeBy(1, TimeUnit.SECONDS);
      channel.runPendingTasks();
    }
  }

  private List<Message> sent() throws PcepException {
    List<Message> messages = new ArrayList<>();
    for (ByteBuf buffer = channel.readOutbound(); buffer != null; buffer = channel.readOutbound()) {
      while (buffer.isReadable()) {
        messages.add(
            PcepCodec.decode(
                ByteBufUtil.getBytes(
                    buffer.readSlice(buffer.getUnsignedShort(buffer.readerIndex() + 2)))));
      }
      buffer.release();
    }
    return messages;
  }

  private void assertEndsWith(Message last, String reason) throws PcepException {
    assertThat(sent()).endsWith(last);
    assertThat(channel.isOpen()).isFalse();
    assertThat(closes).singleElement().asString().contains(reason);
  }

  @Test
  void messagesMayArriveInPiecesOrJoined() throws PcepException {
    connect();

    for (byte each : Bytes.hex(OPEN + KEEPALIVE + REPORT)) {
      channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {each}));
    }
    peerSends(REPORT.repeat(100) + "200a");

    assertThat(received).hasSize(101).allMatch(Message.PcRpt.class::isInstance);
    assertThat(session.peerOpen()).isEqualTo(OpenObject.of(30, 120, 1));
  }

  @Test
  void aKeepaliveGoesOnlyWhenNothingElseHas() throws PcepException {
    establish();

    pass(9);
    session.send(Message.PcNtf.of(Notification.OVERLOADED));
    pass(9);
    assertThat(sent()).containsExactly(Message.PcNtf.of(Notification.OVERLOADED));
    pass(11);
    assertThat(sent()).containsExactly(new Message.Keepalive(), new Message.Keepalive());
  }

  @Test
  void thePeersDeadTimerCountsAndAnyMessageRestartsIt() throws PcepException {
    establish();

    pass(119);
    peerSends(REPORT);
    pass(119);
    assertThat(closes).isEmpty();
    pass(1);
    assertEndsWith(Message.Close.of(CloseObject.DEAD_TIMER), "120 s");
  }

  @Test
  void aPeerWithoutKeepalivesIsNeverDead() throws PcepException {
    connect();
    peerSends("2001000c 01100008 20000501" + KEEPALIVE);

    pass(1000);
    assertThat(session.state()).isEqualTo(State.UP);
  }

  @Test
  void theDeadTimerRestsWhileWeDoNotRead() throws PcepException {
    establish();

    session.pauseReading(true);
    pass(500);
    assertThat(channel.config().isAutoRead()).isFalse();
    session.pauseReading(false);
    pass(119);
    assertThat(closes).isEmpty();
    pass(1);
    assertThat(closes).hasSize(1);
  }

  @Test
  void aPeerThatStopsReadingIsClosed() throws PcepException {
    establish();

    channel.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
    channel.runPendingTasks();
    pass(100);
    peerSends(KEEPALIVE);
    pass(20);
    assertThat(closes).containsExactly("the peer has not read our messages for 120 s");
  }

  @Test
  void noOpenInAMinute() throws PcepException {
    connect();
    pass(60);
    assertEndsWith(Message.PcErr.of(ErrorCode.OPEN_WAIT_EXPIRED), "no Open");
  }

  @Test
  void noKeepaliveInAMinute() throws PcepException {
    connect();
    peerSends(OPEN);
    pass(60);
    assertEndsWith(Message.PcErr.of(ErrorCode.KEEP_WAIT_EXPIRED), "no answer");
  }

  @ParameterizedTest
  @CsvSource({
    REPORT + ", 1, 1",
    KEEPALIVE + ", 1, 1",
    "20010004, 1, 1",
    "2001000c 01100008 401e7801, 1, 8",
    "47455420 2f204854, 1, 8",
    "20010000, 1, 1",
    "200d0004, 25, 4"
  })
  void anythingButAGoodOpenComesToNothing(String first, int type, int value) throws PcepException {
    connect();
    peerSends(first);
    assertEndsWith(Message.PcErr.of(new ErrorCode(type, value)), "");
    assertThat(received).isEmpty();
  }

  @Test
  void impossibleTimersGetOneProposal() throws PcepException {
    connect();

    peerSends("2001000c 01100008 201e0501" + KEEPALIVE);
    assertThat(sent())
        .containsExactly(
            Message.PcErr.about(null, ErrorCode.SESSION_NEGOTIABLE, OpenObject.of(30, 120, 1)));
    peerSends(OPEN);
    assertThat(session.state()).isEqualTo(State.UP);
  }

  @Test
  void impossibleTimersTwiceEndIt() throws PcepException {
    connect();
    peerSends("2001000c 01100008 201e0501".repeat(2));
    assertEndsWith(Message.PcErr.of(ErrorCode.SECOND_OPEN_UNACCEPTABLE), "dead timer 5 s");
  }

  @Test
  void thePeersProposalIsTakenOnce() throws PcepException {
    String proposal = "20060014 0d100008 00000104 01100008 20010400";
    connect();

    peerSends(OPEN + proposal);
    assertThat(sent()).endsWith(Message.Open.of(OpenObject.of(1, 4, 1)));
    peerSends(proposal);
    assertEndsWith(Message.PcErr.of(ErrorCode.PROPOSAL_UNACCEPTABLE), "proposed");
  }

  @Test
  void aMalformedMessageClosesTheSessionAndNothingAfterItCounts() throws PcepException {
    establish();
    peerSends("200a000c 20100040 00000000" + REPORT);
    assertEndsWith(Message.Close.of(CloseObject.MALFORMED_MESSAGE), "has length 64");
    assertThat(received).isEmpty();
  }

  @Test
  void aRefusedEntryLeavesTheSessionUp() throws PcepException {
    establish();
    peerSends("200a0004" + REPORT);
    assertThat(sent()).containsExactly(Message.PcErr.of(ErrorCode.LSP_MISSING));
    assertThat(received).hasSize(1);
  }

  @Test
  void aBadErrorIsNotAnsweredWithAnError() throws PcepException {
    establish();
    peerSends("20060004");
    assertThat(sent()).isEmpty();
  }

  @Test
  void fiveUnknownMessagesInAMinuteCloseTheSession() throws PcepException {
    String unknown = "20630008 01020304";
    establish();

    peerSends(unknown.repeat(4));
    assertThat(sent())
        .hasSize(4)
        .containsOnly(Message.PcErr.of(ErrorCode.CAPABILITY_NOT_SUPPORTED));
    pass(61);
    peerSends(unknown.repeat(4));
    assertThat(closes).isEmpty();
    peerSends(unknown);
    assertEndsWith(Message.Close.of(CloseObject.UNKNOWN_MESSAGES), "5 unknown");
  }

  @Test
  void thePeersCloseIsToldInWords() throws PcepException {
    establish();
    peerSends("2007000c 0f100008 00000002");
    assertThat(closes).containsExactly("the peer sent Close: dead timer expired");
    assertThat(sent()).isEmpty();
  }

  @Test
  void startTlsComesFirstOrNotAtAll() throws PcepException {
    establish();
    peerSends("200d0004");
    assertEndsWith(Message.PcErr.of(ErrorCode.START_TLS_TOO_LATE), "StartTLS");
  }

  @ParameterizedTest
  @CsvSource({OPEN + ", 1, 1", KEEPALIVE + ", 25, 2", "'', 25, 5"})
  void withTlsThereIsNoFallingBackToClearText(String first, int type, int value) throws Exception {
    connect(CONFIG.withTls(SslContextBuilder.forClient().build()));
    assertThat(sent()).containsExactly(new Message.StartTls());

    peerSends(first);
    pass(60);
    assertEndsWith(Message.PcErr.of(new ErrorCode(type, value)), "TLS");
  }
}
