package io.waypost.engine.topology;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What has been worked out from one snapshot. */
final class Memos {
  private final Map<Topology.Memo<?>, Slot> slots = new ConcurrentHashMap<>();

  /** Each has a lock of its own, so that one slow value holds up no other. */
  private static final class Slot {
    /** Weak, or a value that is seldom asked for would keep its whole snapshot alive. */
    final WeakReference<@Nullable Object> earlier;

    volatile @Nullable Object value;

    Slot(WeakReference<@Nullable Object> earlier) {
      this.earlier = earlier;
    }
  }

  Memos(@Nullable Memos parent) {
    if (parent != null) {
      parent.slots.forEach(
          (memo, slot) ->
              slots.put(
                  memo,
                  new Slot(slot.value == null ? slot.earlier : new WeakReference<>(slot.value))));
    }
  }

  @SuppressWarnings("unchecked") // Each value was made by its own key.
  <T> T get(Topology topology, Topology.Memo<T> memo) {
    Slot slot = slots.get(memo);
    if (slot == null) {
      slot = slots.computeIfAbsent(memo, key -> new Slot(new WeakReference<>(null)));
    }
    Object value = slot.value;
    if (value == null) {
      synchronized (slot) {
        value = slot.value;
        if (value == null) {
          value = memo.compute(topology, (T) slot.earlier.get());
          slot.value = value;
        }
      }
    }
    return (T) value;
  }
}
