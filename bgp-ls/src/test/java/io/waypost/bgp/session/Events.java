package io.waypost.bgp.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.bgp.BgpMessage;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A listener that a test can wait on. */
final class Events implements BgpListener {
  final BlockingQueue<BgpSession> established = new LinkedBlockingQueue<>();
  final BlockingQueue<BgpMessage> received = new LinkedBlockingQueue<>();
  final BlockingQueue<String> closed = new LinkedBlockingQueue<>();
  final BlockingQueue<String> unreachable = new LinkedBlockingQueue<>();

  static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
    T item = queue.poll(60, TimeUnit.SECONDS);
    assertThat(item).as("an event within a minute").isNotNull();
    return item;
  }

  @Override
  public void established(BgpSession session) {
    established.add(session);
  }

  @Override
  public void received(BgpSession session, BgpMessage message) {
    received.add(message);
  }

  @Override
  public void closed(BgpSession session, String reason) {
    closed.add(reason);
  }

  @Override
  public void unreachable(Peer peer, String reason) {
    unreachable.add(reason);
  }
}
