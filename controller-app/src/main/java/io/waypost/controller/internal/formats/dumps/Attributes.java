package io.waypost.controller.internal.formats.dumps;

import io.waypost.engine.topology.AdminGroups;
import io.waypost.engine.topology.TeAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The attributes that a link has at its top level, or for one application. */
final class Attributes {
  private final List<Consumer<TeAttributes.Builder>> values = new ArrayList<>(0);
  private final List<Integer> extendedGroups = new ArrayList<>(0);
  private @Nullable Integer plainGroups;
  final List<Long> srlgs = new ArrayList<>(0);

  void set(Consumer<TeAttributes.Builder> value) {
    values.add(value);
  }

  void teMetric(long metric) {
    set(it -> it.teMetric(metric));
  }

  void delay(int us) {
    set(it -> it.delayUs(us));
  }

  void minDelay(int us) {
    set(it -> it.minDelayUs(us));
  }

  void maxDelay(int us) {
    set(it -> it.maxDelayUs(us));
  }

  void jitter(int us) {
    set(it -> it.jitterUs(us));
  }

  void loss(double percent) {
    set(it -> it.lossPercent(percent));
  }

  void groups(int mask) {
    plainGroups = mask;
  }

  /** The next 32 of the extended groups. */
  void moreGroups(int word) {
    extendedGroups.add(word);
  }

  boolean hasGroups() {
    return plainGroups != null;
  }

  /** These attributes, and the fallback's for each that is missing. */
  TeAttributes over(TeAttributes fallback) {
    TeAttributes.Builder merged = fallback.toBuilder();
    values.forEach(value -> value.accept(merged));
    List<Integer> words = new ArrayList<>(extendedGroups);
    if (plainGroups != null) {
      // RFC 7308 section 2.3.1: where both forms are sent, the plain one decides the first 32.
      words.subList(0, Math.min(1, words.size())).clear();
      words.add(0, plainGroups);
    }
    if (!words.isEmpty()) {
      merged.adminGroups(groupsOf(words));
    }
    return (srlgs.isEmpty() ? merged : merged.srlgs(srlgs)).build();
  }

  static AdminGroups groupsOf(List<Integer> words) {
    List<Integer> bits = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      for (int bit : AdminGroups.ofMask(words.get(i)).bits()) {
        bits.add(Integer.SIZE * i + bit);
      }
    }
    return AdminGroups.of(bits);
  }
}
