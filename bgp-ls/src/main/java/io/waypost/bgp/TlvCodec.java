package io.waypost.bgp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The table of attribute TLVs: for each code point a reader, for each record a writer. */
final class TlvCodec {
  static final TlvCodec ALL = new TlvCodec();

  private static final int TYPES = 1300;

  private final List<@Nullable Function<Input, ? extends LinkStateTlv>> readers =
      new ArrayList<>(Collections.nCopies(TYPES, null));
  private final Map<Class<?>, BiConsumer<Output, LinkStateTlv>> writers = new HashMap<>();

  private TlvCodec() {
    NodeTlvCodec.addTo(this);
    LinkTlvCodec.addTo(this);
    PrefixTlvCodec.addTo(this);
    Srv6TlvCodec.addTo(this);
    writer(LinkStateTlv.Unknown.class, (out, it) -> out.octets(it.value()));
    writer(LinkStateTlv.Unreadable.class, (out, it) -> out.octets(it.value()));
  }

  <T extends LinkStateTlv> void add(
      int type, Class<T> kind, Function<Input, T> reader, BiConsumer<Output, T> writer) {
    reader(type, reader);
    writer(kind, writer);
  }

  void reader(int type, Function<Input, ? extends LinkStateTlv> reader) {
    readers.set(type, reader);
  }

  <T extends LinkStateTlv> void writer(Class<T> kind, BiConsumer<Output, T> writer) {
    writers.put(kind, (out, tlv) -> writer.accept(out, kind.cast(tlv)));
  }

  /**
   * Reads TLVs to the end. Only lengths that do not add up throw; a bad value spoils its own TLV.
   *
   * @param nested these are inside another TLV, so containers are left shut: that bounds the depth
   */
  List<LinkStateTlv> read(Input in, boolean nested) {
    List<LinkStateTlv> tlvs = new ArrayList<>();
    while (in.hasMore()) {
      int type = in.u16();
      int length = in.u16();
      int outer = in.enter(length);
      Function<Input, ? extends LinkStateTlv> reader = type < TYPES ? readers.get(type) : null;
      boolean container = type == LinkTlv.ApplicationSpecific.TYPE || type == PrefixTlv.Range.TYPE;
      try {
        tlvs.add(
            reader != null && !(nested && container)
                ? in.whole(reader)
                : new LinkStateTlv.Unknown(type, in.rest()));
      } catch (Input.Malformed e) {
        tlvs.add(new LinkStateTlv.Unreadable(type, in.last(length), e.reason()));
      }
      in.leave(outer);
    }
    return tlvs;
  }

  void write(Output out, List<? extends LinkStateTlv> tlvs) {
    for (LinkStateTlv tlv : tlvs) {
      out.tlv(tlv.type(), value -> requireNonNull(writers.get(tlv.getClass())).accept(value, tlv));
    }
  }

  /** Bit numbers from 32-bit words; bit 0 is the lowest of the first word (RFC 7308). */
  static List<Integer> readBits(Input in) {
    List<Integer> bits = new ArrayList<>();
    for (int base = 0; in.hasMore(); base += 32) {
      for (long word = in.u32(); word != 0; word &= word - 1) {
        bits.add(base + Long.numberOfTrailingZeros(word));
      }
    }
    return bits;
  }

  static void writeBits(Output out, List<Integer> bits) {
    long[] words = new long[bits.isEmpty() ? 1 : Collections.max(bits) / 32 + 1];
    bits.forEach(bit -> words[bit / 32] |= 1L << (bit % 32));
    for (long word : words) {
      out.u32(word);
    }
  }
}
