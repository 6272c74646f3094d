package io.waypost.engine.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of administrative groups (colours) by bit number; those past 31 are RFC 7308's. */
public final class AdminGroups {
  /** The highest bit number. */
  public static final int MAX_BIT = 65535;

  public static final AdminGroups NONE = new AdminGroups(new long[0]);

  private final long[] words;

  private AdminGroups(long[] words) {
    this.words = words;
  }

  public static AdminGroups of(int... bits) {
    var set = new BitSet();
    for (int bit : bits) {
      if (bit < 0 || bit > MAX_BIT) {
        throw new IllegalArgumentException(
            "an admin group is a bit number from 0 to " + MAX_BIT + ", not " + bit);
      }
      set.set(bit);
    }
    return of(set);
  }

  public static AdminGroups of(Collection<Integer> bits) {
    return of(bits.stream().mapToInt(Integer::intValue).toArray());
  }

  public static AdminGroups of(BitSet bits) {
    return bits.isEmpty() ? NONE : new AdminGroups(bits.toLongArray());
  }

  /** Groups 0 to 31 as the wire carries them, group 0 being the least significant bit. */
  public static AdminGroups ofMask(int mask) {
    return mask == 0 ? NONE : new AdminGroups(new long[] {Integer.toUnsignedLong(mask)});
  }

  /** Groups 0 to 31 as the wire carries them. */
  public int mask() {
    return isEmpty() ? 0 : (int) words[0];
  }

  /** The bit numbers, ascending. */
  public List<Integer> bits() {
    return BitSet.valueOf(words).stream().boxed().toList();
  }

  public boolean isEmpty() {
    return words.length == 0;
  }

  public boolean intersects(AdminGroups other) {
    for (int i = Math.min(words.length, other.words.length) - 1; i >= 0; i--) {
      if ((words[i] & other.words[i]) != 0) {
        return true;
      }
    }
    return false;
  }

  public boolean containsAll(AdminGroups other) {
    if (other.words.length > words.length) {
      return false;
    }
    for (int i = 0; i < other.words.length; i++) {
      if ((other.words[i] & ~words[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AdminGroups that && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }

  @Override
  public String toString() {
    return bits().toString();
  }
}
