package io.waypost.bgp.rib;

import io.waypost.bgp.LinkStateAttribute;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one path of one feed says of an object. */
final class Copy {
  private static final int MAX_FORMER_TYPES = 64;

  final LinkStateRib.Feed feed;
  final long pathId;
  final LinkStateAttribute attribute;

  /** Grows with each piece of news. */
  private final long serial;

  /** The TLV types that earlier versions of this copy had. If one is missing now, it has gone. */
  private final Set<Integer> formerTypes;

  /** An object's copies form a chain. */
  @Nullable Copy next;

  Copy(
      LinkStateRib.Feed feed,
      long pathId,
      LinkStateAttribute attribute,
      long serial,
      @Nullable Copy former) {
    this.feed = feed;
    this.pathId = pathId;
    this.attribute = attribute;
    if (former == null) {
      this.serial = serial;
      formerTypes = Set.of();
    } else if (former.attribute.equals(attribute)) {
      this.serial = former.serial;
      formerTypes = former.formerTypes;
    } else {
      this.serial = serial;
      Set<Integer> gone = types(former.attribute);
      gone.addAll(former.formerTypes);
      gone.removeAll(types(attribute));
      // A peer cannot make the set grow without end.
      formerTypes = Set.copyOf(gone.size() > MAX_FORMER_TYPES ? Set.of() : gone);
    }
  }

  /**
   * Each type of TLV comes from the latest copy that has it or has given it up. So news outranks a
   * peer that lags, and a reflector that drops some types hides nothing.
   */
  static LinkStateAttribute merge(List<Copy> copies) {
    LinkStateAttribute any = copies.get(0).attribute;
    if (copies.stream().allMatch(copy -> copy.attribute.equals(any))) {
      return any;
    }
    copies.sort(Comparator.comparingLong(copy -> -copy.serial));
    var merged = new ByteArrayOutputStream();
    Set<Integer> decided = new HashSet<>();
    for (Copy copy : copies) {
      for (byte[] tlv : tlvs(copy.attribute)) {
        if (!decided.contains(typeOf(tlv))) {
          merged.writeBytes(tlv);
        }
      }
      decided.addAll(types(copy.attribute));
      decided.addAll(copy.formerTypes);
    }
    return LinkStateAttribute.of(merged.toByteArray());
  }

  private static Set<Integer> types(LinkStateAttribute attribute) {
    return tlvs(attribute).stream()
        .map(Copy::typeOf)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static int typeOf(byte[] tlv) {
    return ByteBuffer.wrap(tlv).getChar();
  }

  private static List<byte[]> tlvs(LinkStateAttribute attribute) {
    byte[] bytes = attribute.toByteArray();
    List<byte[]> tlvs = new ArrayList<>();
    int at = 0;
    while (at < bytes.length) {
      int end = at + 4 + ByteBuffer.wrap(bytes).getChar(at + 2);
      tlvs.add(Arrays.copyOfRange(bytes, at, end));
      at = end;
    }
    return tlvs;
  }
}
