package io.waypost.db.internal;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Keeps one bad item from holding up the others of its batch. */
public final class Bisection {
  private Bisection() {}

  /**
   * Halves a batch that fails, until each item at fault is alone.
   *
   * @param isOutage a failure that is no item's fault, and is thrown
   */
  public static <T> void write(
      List<T> items,
      Consumer<List<T>> write,
      Predicate<RuntimeException> isOutage,
      BiConsumer<T, RuntimeException> atFault) {
    try {
      write.accept(items);
    } catch (RuntimeException e) {
      if (isOutage.test(e)) {
        throw e;
      } else if (items.size() == 1) {
        atFault.accept(items.get(0), e);
      } else if (items.size() > 1) {
        write(items.subList(0, items.size() / 2), write, isOutage, atFault);
        write(items.subList(items.size() / 2, items.size()), write, isOutage, atFault);
      }
    }
  }
}
