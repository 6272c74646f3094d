package io.waypost.bgp.session;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.waypost.bgp.BgpMessage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Messages waiting for a peer to read. They are encoded only when the socket has room. */
final class Outbox {
  private static final int MAX_WAITING = 1_000_000;

  /** Messages written before the thread turns to other sessions. */
  private static final int TURN = 1_024;

  private record Batch(Iterable<? extends BgpMessage> messages, CompletableFuture<Void> done) {}

  private final Channel channel;
  private final Function<BgpMessage, byte[]> encoder;
  private final Deque<Batch> waiting = new ArrayDeque<>();
  private @Nullable Iterator<? extends BgpMessage> current;
  private boolean scheduled;

  Outbox(Channel channel, Function<BgpMessage, byte[]> encoder) {
    this.channel = channel;
    this.encoder = encoder;
  }

  /** Returns false if too much is waiting already. */
  boolean add(Iterable<? extends BgpMessage> messages, CompletableFuture<Void> done) {
    waiting.add(new Batch(messages, done));
    resume();
    return waiting.size() <= MAX_WAITING;
  }

  void resume() {
    if (!scheduled && !waiting.isEmpty() && channel.isWritable()) {
      scheduled = true;
      channel.eventLoop().execute(this::drain);
    }
  }

  private void drain() {
    for (int i = 0; i < TURN && !waiting.isEmpty() && channel.isWritable(); i++) {
      Batch batch = waiting.element();
      try {
        Iterator<? extends BgpMessage> messages =
            current != null ? current : batch.messages().iterator();
        current = messages;
        if (messages.hasNext()) {
          write(encoder.apply(messages.next()));
        } else {
          next();
          batch.done().complete(null);
        }
      } catch (RuntimeException e) {
        next();
        batch.done().completeExceptionally(e);
      }
    }
    channel.flush();
    scheduled = false;
    resume();
  }

  private void next() {
    current = null;
    waiting.poll();
  }

  /** Writes ahead of everything that waits. A failure reaches the pipeline's exception handler. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void write(byte[] message) {
    channel.write(Unpooled.wrappedBuffer(message), channel.voidPromise());
  }

  void fail(String reason) {
    IOException failure = new IOException(reason);
    current = null;
    for (Batch batch = waiting.poll(); batch != null; batch = waiting.poll()) {
      batch.done().completeExceptionally(failure);
    }
  }
}
