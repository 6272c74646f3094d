package io.waypost.controller.internal.control.loop;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The work that other threads queue for the loop, in order. Sockets pause when it is too long. */
final class Inbox {
  /** In reports: about a tenth of a second's work. */
  private static final int HIGH_WATER = 20_000;

  private record Item(List<Runnable> work, int weight) {}

  private final Queue<Item> items = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> paused = new ConcurrentLinkedQueue<>();
  private final AtomicInteger weight = new AtomicInteger();
  private final Runnable wake;

  Inbox(Runnable wake) {
    this.wake = wake;
  }

  void add(int itemWeight, Runnable work) {
    add(new Item(List.of(work), itemWeight));
  }

  /** No decision is taken between these. */
  void addTogether(List<Runnable> work) {
    add(new Item(work, work.size()));
  }

  private void add(Item item) {
    weight.addAndGet(item.weight);
    items.add(item);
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
      item.work.forEach(guarded);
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
