package io.waypost.pcep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** LSP (RFC 8231 section 7.3). The flags include the operational state. */
public record Lsp(int plspId, int flags, List<Tlv> tlvs) implements Body, HasTlvs {
  public static final int DELEGATE = 0x1;
  public static final int SYNC = 0x2;
  public static final int REMOVE = 0x4;
  public static final int ADMIN_UP = 0x8;
  public static final int CREATED = 0x80;
  public static final int P2MP = 0x100;
  public static final int FRAGMENT = 0x200;
  public static final int ERO_COMPRESSION = 0x400;

  static final int CLASS = 32;

  /** The operational state, in the order of its numbers. */
  public enum State {
    DOWN(0),
    UP(1),
    ACTIVE(2),
    GOING_DOWN(3),
    GOING_UP(4);

    private final int number;

    State(int number) {
      this.number = number;
    }

    /** The state as a part of an LSP's flags. */
    public int flags() {
      return number << 4;
    }

    /** Reserved numbers count as down. */
    static State of(int number) {
      return switch (number) {
        case 1 -> UP;
        case 2 -> ACTIVE;
        case 3 -> GOING_DOWN;
        case 4 -> GOING_UP;
        default -> DOWN;
      };
    }
  }

  public Lsp {
    tlvs = List.copyOf(tlvs);
  }

  public static Lsp of(int plspId, int flags, Tlv... tlvs) {
    return new Lsp(plspId, flags, List.of(tlvs));
  }

  public boolean is(int flag) {
    return (flags & flag) != 0;
  }

  public State state() {
    return State.of(flags >> 4 & 7);
  }

  public @Nullable String name() {
    var name = tlv(Tlv.SymbolicName.class);
    return name == null ? null : name.name();
  }

  static Lsp read(WireReader in) {
    int word = in.bits32();
    return new Lsp(word >>> 12, word & 0xfff, TlvCodec.readAll(in, CLASS));
  }

  void write(WireWriter out) {
    out.u32(WireWriter.fit(plspId, 20) << 12 | WireWriter.fit(flags, 12)).tlvs(tlvs);
  }
}
