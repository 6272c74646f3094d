package io.waypost.pcep;

import io.waypost.pcep.Message.PcErr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries of a message that must be refused: a mandatory object or flag is missing, or an
 * object is damaged. Objects out of order and a report without an ERO pass, as routers send both.
 */
public final class Grammar {
  private static final int CISCO_BANDWIDTH_TYPE = 5;

  private Grammar() {}

  /** Why an entry is refused, and the message that tells the peer. */
  public record Refusal(ErrorCode code, String reason, PcErr reply) {}

  /**
   * The outcome for a message.
   *
   * @param accepted the message without its refused entries; null when nothing is left
   */
  public record Verdict(@Nullable Message accepted, List<Refusal> refusals) {}

  /** Judges the form alone: unknown objects pass. */
  public static Verdict check(Message message) {
    return check(message, objectClass -> true);
  }

  /**
   * Also refuses a request with an unknown object whose P flag is set (RFC 5440 section 7.2).
   *
   * @param understood the unknown object classes that the application reads itself
   */
  public static Verdict check(Message message, IntPredicate understood) {
    if (message.entries().isEmpty()) {
      Refusal refusal = missing(message, Entry.of());
      return refusal == null
          ? new Verdict(message, List.of())
          : new Verdict(null, List.of(refusal));
    }
    List<Entry> kept = new ArrayList<>(message.entries().size());
    List<Refusal> refusals = new ArrayList<>(0);
    boolean hasRequests =
        (message instanceof Message.PcReq || message instanceof Message.PcRep)
            && message.entries().stream().anyMatch(entry -> entry.has(Rp.class));
    for (Entry entry : message.entries()) {
      Refusal refusal = judge(message, entry, hasRequests, understood);
      if (refusal == null) {
        kept.add(entry);
      } else {
        refusals.add(refusal);
      }
    }
    return new Verdict(refusals.isEmpty() ? message : remainder(message, kept), refusals);
  }

  private static @Nullable Refusal judge(
      Message message, Entry entry, boolean hasRequests, IntPredicate understood) {
    MalformedObject damaged = entry.first(MalformedObject.class);
    if (damaged != null) {
      return refuse(
          entry,
          damaged.error(),
          "object of class " + damaged.objectClass() + ": " + damaged.reason());
    }
    Refusal unknown = message instanceof Message.PcReq ? unknown(entry, understood) : null;
    return unknown != null || (hasRequests && accompaniesRequests(entry))
        ? unknown
        : missing(message, entry);
  }

  private static @Nullable Refusal unknown(Entry entry, IntPredicate understood) {
    for (PcepObject object : entry.objects()) {
      if (object.mandatory()
          && object.body() instanceof UnknownObject unknown
          && !understood.test(unknown.objectClass())
          && !(unknown.objectClass() == Bandwidth.CLASS
              && unknown.objectType() == CISCO_BANDWIDTH_TYPE)) {
        return refuse(
            entry,
            ObjectCodec.knows(unknown.objectClass())
                ? ErrorCode.UNKNOWN_OBJECT_TYPE
                : ErrorCode.UNKNOWN_OBJECT_CLASS,
            "unknown mandatory object of class %d, type %d"
                .formatted(unknown.objectClass(), unknown.objectType()));
      }
    }
    return null;
  }

  private static @Nullable Refusal missing(Message message, Entry entry) {
    if (message instanceof Message.PcRpt) {
      return need(entry, Lsp.class, ErrorCode.LSP_MISSING, "LSP");
    } else if (message instanceof Message.PcReq) {
      return request(entry);
    } else if (message instanceof Message.PcRep) {
      return need(entry, Rp.class, ErrorCode.RP_MISSING, "RP");
    } else if (message instanceof Message.PcUpd || message instanceof Message.PcInitiate) {
      Refusal refusal = need(entry, Srp.class, ErrorCode.SRP_MISSING, "SRP");
      refusal = refusal != null ? refusal : need(entry, Lsp.class, ErrorCode.LSP_MISSING, "LSP");
      return refusal != null || message instanceof Message.PcInitiate
          ? refusal
          : need(entry, Route.Ero.class, ErrorCode.ERO_MISSING, "ERO");
    } else if (message instanceof Message.Open) {
      return entry.all(OpenObject.class).size() == 1
          ? null
          : refuse(entry, ErrorCode.INVALID_OPEN, "an Open needs exactly one OPEN object");
    } else if (message instanceof Message.PcErr) {
      return need(entry, ErrorObject.class, ErrorCode.MALFORMED_OBJECT, "PCEP-ERROR");
    } else if (message instanceof Message.PcNtf) {
      return need(entry, Notification.class, ErrorCode.MALFORMED_OBJECT, "NOTIFICATION");
    } else if (message instanceof Message.Close) {
      return need(entry, CloseObject.class, ErrorCode.MALFORMED_OBJECT, "CLOSE");
    }
    return null;
  }

  /** SVECs and monitoring objects stand outside the requests that they accompany. */
  private static boolean accompaniesRequests(Entry entry) {
    return !entry.has(Rp.class) && !entry.has(EndPoints.class) && !entry.has(P2mpEndPoints.class);
  }

  private static @Nullable Refusal request(Entry entry) {
    if (!entry.has(Rp.class)) {
      return refuse(entry, ErrorCode.RP_MISSING, "no RP object");
    }
    if (!entry.has(EndPoints.class) && !entry.has(P2mpEndPoints.class)) {
      return refuse(entry, ErrorCode.END_POINTS_MISSING, "no END-POINTS object");
    }
    for (PcepObject object : entry.objects()) {
      int objectClass = object.objectClass();
      if (!object.mandatory() && (objectClass == Rp.CLASS || objectClass == EndPoints.CLASS)) {
        return refuse(
            entry,
            ErrorCode.P_FLAG_CLEAR,
            "the P flag is clear on " + (objectClass == Rp.CLASS ? "RP" : "END-POINTS"));
      }
    }
    return null;
  }

  private static @Nullable Refusal need(
      Entry entry, Class<? extends Body> kind, ErrorCode code, String name) {
    return entry.has(kind) ? null : refuse(entry, code, "no " + name + " object");
  }

  private static Refusal refuse(Entry entry, ErrorCode code, String reason) {
    return new Refusal(code, reason, PcErr.about(entry, code));
  }

  private static @Nullable Message remainder(Message message, List<Entry> kept) {
    if (kept.isEmpty()) {
      return null;
    }
    return switch (message.type()) {
      case 3 ->
          kept.stream().anyMatch(entry -> entry.has(Rp.class)) ? new Message.PcReq(kept) : null;
      case 4 -> new Message.PcRep(kept);
      case 5 -> new Message.PcNtf(kept);
      case 6 -> new Message.PcErr(kept);
      case 10 -> new Message.PcRpt(kept);
      case 11 -> new Message.PcUpd(kept);
      case 12 -> new Message.PcInitiate(kept);
      default -> null;
    };
  }
}
