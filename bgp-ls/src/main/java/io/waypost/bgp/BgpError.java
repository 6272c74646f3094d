package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.Notification;
import java.util.Locale;

/** The NOTIFICATION codes of RFC 4271, 4486, 5492, 6608, 8538 and 9687. */
public enum BgpError {
  CONNECTION_NOT_SYNCHRONIZED(1, 1),
  BAD_MESSAGE_LENGTH(1, 2),
  BAD_MESSAGE_TYPE(1, 3),
  MALFORMED_OPEN(2, 0),
  UNSUPPORTED_VERSION(2, 1),
  BAD_PEER_AS(2, 2),
  BAD_BGP_IDENTIFIER(2, 3),
  UNSUPPORTED_OPTIONAL_PARAMETER(2, 4),
  UNACCEPTABLE_HOLD_TIME(2, 6),
  UNSUPPORTED_CAPABILITY(2, 7),
  MALFORMED_ATTRIBUTE_LIST(3, 1),
  UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE(3, 2),
  MISSING_WELL_KNOWN_ATTRIBUTE(3, 3),
  ATTRIBUTE_FLAGS_ERROR(3, 4),
  ATTRIBUTE_LENGTH_ERROR(3, 5),
  INVALID_ORIGIN(3, 6),
  INVALID_NEXT_HOP(3, 8),
  OPTIONAL_ATTRIBUTE_ERROR(3, 9),
  INVALID_NETWORK_FIELD(3, 10),
  MALFORMED_AS_PATH(3, 11),
  HOLD_TIMER_EXPIRED(4, 0),
  UNEXPECTED_MESSAGE_IN_OPEN_SENT(5, 1),
  UNEXPECTED_MESSAGE_IN_OPEN_CONFIRM(5, 2),
  UNEXPECTED_MESSAGE_IN_ESTABLISHED(5, 3),
  CEASE(6, 0),
  MAXIMUM_PREFIXES_REACHED(6, 1),
  ADMINISTRATIVE_SHUTDOWN(6, 2),
  PEER_DECONFIGURED(6, 3),
  ADMINISTRATIVE_RESET(6, 4),
  CONNECTION_REJECTED(6, 5),
  CONFIGURATION_CHANGE(6, 6),
  CONNECTION_COLLISION(6, 7),
  OUT_OF_RESOURCES(6, 8),
  HARD_RESET(6, 9),
  SEND_HOLD_TIMER_EXPIRED(8, 0);

  private final int code;
  private final int subcode;

  BgpError(int code, int subcode) {
    this.code = code;
    this.subcode = subcode;
  }

  public Notification notification() {
    return notification(Octets.EMPTY);
  }

  public Notification notification(Octets data) {
    return new Notification(code, subcode, data);
  }

  public boolean matches(Notification notification) {
    return notification.code() == code && notification.subcode() == subcode;
  }

  /** The refusal of a peer that sent more than {@code limit} NLRI (RFC 4486 section 4). */
  public static Notification tooManyPrefixes(Family family, long limit) {
    return MAXIMUM_PREFIXES_REACHED.notification(
        new Octets(new Output().u16(family.afi()).u8(family.safi()).u32(limit).toByteArray()));
  }

  static String describe(Notification notification) {
    String numbers = notification.code() + "/" + notification.subcode();
    for (BgpError error : values()) {
      if (error.matches(notification)) {
        String name = error.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        boolean mayHaveText = error == ADMINISTRATIVE_SHUTDOWN || error == ADMINISTRATIVE_RESET;
        return name + " (" + numbers + ")" + (mayHaveText ? text(notification.data()) : "");
      }
    }
    return "error " + numbers;
  }

  private static String text(Octets data) {
    int length = data.at(0);
    if (length == 0 || length >= data.length()) {
      return "";
    }
    return ": " + new Input(data.bytes).skip(1).slice(length).text().replaceAll("\\p{Cc}", " ");
  }
}
