package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.IntentKind;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** How bad it is for loosely disjoint paths to share an SRLG. It is named by the SRLG's number. */
public record SrlgPenalty(long weight, @Nullable String description) {
  public static final IntentKind<SrlgPenalty> KIND =
      new IntentKind<>("srlg-penalty", SrlgPenalty.class);

  private static final long MAX_WEIGHT = 65_535;

  public SrlgPenalty {
    if (weight < 0 || weight > MAX_WEIGHT) {
      throw new IllegalArgumentException("weight is 0 to " + MAX_WEIGHT + ", not " + weight);
    }
  }

  /** The SRLG that a name spells in its one decimal form, or empty. */
  public static OptionalLong srlgNamed(String name) {
    return name.matches("0|[1-9]\\d{0,9}") && Long.parseLong(name) <= 0xffffffffL
        ? OptionalLong.of(Long.parseLong(name))
        : OptionalLong.empty();
  }

  static void requireSrlg(long srlg) {
    if (srlg < 0 || srlg > 0xffffffffL) {
      throw new IllegalArgumentException("an SRLG is 0 to 4294967295, not " + srlg);
    }
  }
}
