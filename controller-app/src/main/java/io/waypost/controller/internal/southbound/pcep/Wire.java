package io.waypost.controller.internal.southbound.pcep;

import io.netty.util.concurrent.ScheduledFuture;
import io.waypost.controller.internal.southbound.pcep.objects.Unacceptable;
import io.waypost.controller.internal.southbound.session.PeerLog;
import io.waypost.pcep.Entry;
import io.waypost.pcep.Message;
import io.waypost.pcep.session.PcepSession;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A session with its record: what the parts of the adapter use to answer and to take notes. */
record Wire(PcepSession session, PeerLog log) {
  /** For answers that a router could draw from us without end: one that does not read gets none. */
  void sendIfRead(Message message) {
    if (session.writable()) {
      session.send(message);
    }
  }

  void refuse(Entry entry, Unacceptable why) {
    note("sent PCErr " + why.code + " for " + why.reason);
    sendIfRead(Message.PcErr.about(entry, why.code));
  }

  void note(String text) {
    log.error(text);
  }

  ScheduledFuture<?> schedule(Duration delay, Runnable action) {
    return session.channel().eventLoop().schedule(action, delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  long nanoTime() {
    return session.channel().eventLoop().ticker().nanoTime();
  }
}
