package io.waypost.pcep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A PCEP message, named as in the RFCs. */
public sealed interface Message {
  /** The number in the common header. */
  int type();

  /** The objects, grouped by the request, report or error that they belong to. */
  default List<Entry> entries() {
    return List.of();
  }

  /** The name that the RFCs use for a message type, such as PCRpt. */
  static String nameOf(int type) {
    return switch (type) {
      case 1 -> "Open";
      case 2 -> "Keepalive";
      case 3 -> "PCReq";
      case 4 -> "PCRep";
      case 5 -> "PCNtf";
      case 6 -> "PCErr";
      case 7 -> "Close";
      case 8 -> "PCMonReq";
      case 9 -> "PCMonRep";
      case 10 -> "PCRpt";
      case 11 -> "PCUpd";
      case 12 -> "PCInitiate";
      case 13 -> "StartTLS";
      default -> "Unknown";
    };
  }

  /** RFC 5440 section 6.2. */
  record Open(List<Entry> entries) implements Message {
    public Open {
      entries = List.copyOf(entries);
    }

    public static Open of(OpenObject open) {
      return new Open(List.of(Entry.builder().optional(open).build()));
    }

    @Override
    public int type() {
      return 1;
    }
  }

  /** RFC 5440 section 6.3. */
  record Keepalive() implements Message {
    @Override
    public int type() {
      return 2;
    }
  }

  /** RFC 5440 section 6.4. An entry with an RP is a request; one with an SVEC ties requests. */
  record PcReq(List<Entry> entries) implements Message {
    public PcReq {
      entries = List.copyOf(entries);
    }

    public static PcReq of(Entry... entries) {
      return new PcReq(List.of(entries));
    }

    @Override
    public int type() {
      return 3;
    }
  }

  /** RFC 5440 section 6.5. */
  record PcRep(List<Entry> entries) implements Message {
    public PcRep {
      entries = List.copyOf(entries);
    }

    public static PcRep of(Entry reply) {
      return new PcRep(List.of(reply));
    }

    @Override
    public int type() {
      return 4;
    }
  }

  /** RFC 5440 section 6.6. An entry holds notifications and the requests that they are about. */
  record PcNtf(List<Entry> entries) implements Message {
    public PcNtf {
      entries = List.copyOf(entries);
    }

    public static PcNtf of(Notification notification) {
      return new PcNtf(List.of(Entry.builder().optional(notification).build()));
    }

    @Override
    public int type() {
      return 5;
    }
  }

  /** RFC 5440 section 6.7. An entry holds errors and the RPs or SRPs that they are about. */
  record PcErr(List<Entry> entries) implements Message {
    public PcErr {
      entries = List.copyOf(entries);
    }

    public static PcErr of(ErrorCode code) {
      return about(null, code, null);
    }

    /**
     * An error with its context.
     *
     * @param request the RP or SRP of the refused entry
     * @param detail what follows the error: an LSP, or a proposed OPEN
     */
    public static PcErr about(@Nullable Body request, ErrorCode code, @Nullable Body detail) {
      var error = new ErrorObject(code, List.of());
      return new PcErr(List.of(Entry.builder().optional(request, error, detail).build()));
    }

    /**
     * The error about an entry of a received message. Of its TLVs, which may be large, only the
     * setup type goes back.
     */
    public static PcErr about(Entry refused, ErrorCode code) {
      Rp rp = refused.first(Rp.class);
      if (rp != null) {
        return about(Rp.of(rp.flags(), rp.requestId(), rp.setupType()), code, null);
      }
      Srp srp = refused.first(Srp.class);
      Lsp lsp = refused.first(Lsp.class);
      return about(
          srp == null ? null : Srp.of(srp.flags(), srp.srpId(), srp.setupType()),
          code,
          lsp == null ? null : Lsp.of(lsp.plspId(), lsp.flags()));
    }

    public List<ErrorCode> codes() {
      return entries.stream()
          .flatMap(entry -> entry.all(ErrorObject.class).stream())
          .map(ErrorObject::code)
          .toList();
    }

    @Override
    public int type() {
      return 6;
    }
  }

  /** RFC 5440 section 6.8. */
  record Close(List<Entry> entries) implements Message {
    public Close {
      entries = List.copyOf(entries);
    }

    public static Close of(int reason) {
      return new Close(
          List.of(Entry.builder().optional(new CloseObject(reason, List.of())).build()));
    }

    @Override
    public int type() {
      return 7;
    }
  }

  /** RFC 8231 section 6.1. */
  record PcRpt(List<Entry> entries) implements Message {
    public PcRpt {
      entries = List.copyOf(entries);
    }

    public static PcRpt of(Entry... reports) {
      return new PcRpt(List.of(reports));
    }

    /** RFC 8231 section 5.6. */
    public static PcRpt endOfSync() {
      return of(Entry.of(Lsp.of(0, 0), new Route.Ero(List.of())));
    }

    @Override
    public int type() {
      return 10;
    }
  }

  /** RFC 8231 section 6.2. */
  record PcUpd(List<Entry> entries) implements Message {
    public PcUpd {
      entries = List.copyOf(entries);
    }

    public static PcUpd of(Entry update) {
      return new PcUpd(List.of(update));
    }

    @Override
    public int type() {
      return 11;
    }
  }

  /** RFC 8281 section 5.1. */
  record PcInitiate(List<Entry> entries) implements Message {
    public PcInitiate {
      entries = List.copyOf(entries);
    }

    public static PcInitiate of(Entry request) {
      return new PcInitiate(List.of(request));
    }

    @Override
    public int type() {
      return 12;
    }
  }

  /** RFC 8253 section 3.3. */
  record StartTls() implements Message {
    @Override
    public int type() {
      return 13;
    }
  }

  /** A message that a session does not handle: monitoring (RFC 5886), or an unassigned type. */
  record Other(int type, List<Entry> entries) implements Message {
    public Other {
      entries = List.copyOf(entries);
    }
  }
}
