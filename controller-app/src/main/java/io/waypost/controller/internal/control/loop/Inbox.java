package io.waypost.controller.internal.control.loop;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The work that other threads queue for the loop, in order. Sockets pause when it is too long. */
final class Inbox {
  /** In reports: about a tenth of a second's work. */
  private static final int HIGH_WATER = 20_000;

  private record Item(Runnable work, int weight) {}

  private final Queue<Item> items = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> paused = new ConcurrentLinkedQueue<>();
  private final AtomicInteger weight = new AtomicInteger();
  private final Runnable wake;

  Inbox(Runnable wake) {
    this.wake = wake;
  }

  void add(int itemWeight, Runnable work) {
    weight.addAndGet(itemWeight);
    items.add(new Item(work, itemWeight));
    wake.run();
  }

  void wake() {
    wake.run();
  }

  int weight() {
    return weight.get();
  }

  boolean isCongested() {
    return weight.get() > HIGH_WATER;
  }

  void whenRelieved(Runnable resume) {
    paused.add(resume);
    wake.run();
  }

  /** Runs items up to about this weight, and says whether there were any. */
  boolean drain(int most, Consumer<Runnable> guarded) {
    int done = 0;
    for (Item item = items.poll(); item != null; item = done < most ? items.poll() : null) {
      guarded.accept(item.work);
      weight.addAndGet(-item.weight);
      done += item.weight;
    }
    if (weight.get() < HIGH_WATER / 2) {
      for (Runnable resume = paused.poll(); resume != null; resume = paused.poll()) {
        guarded.accept(resume);
      }
    }
    return done > 0;
  }
}
