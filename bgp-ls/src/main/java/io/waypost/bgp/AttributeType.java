package io.waypost.bgp;

/** Path attribute flags and type codes. */
final class AttributeType {
  static final int OPTIONAL = 0x80;
  static final int TRANSITIVE = 0x40;
  static final int EXTENDED_LENGTH = 0x10;

  static final int ORIGIN = 1;
  static final int AS_PATH = 2;
  static final int NEXT_HOP = 3;
  static final int MED = 4;
  static final int LOCAL_PREF = 5;
  static final int ATOMIC_AGGREGATE = 6;
  static final int AGGREGATOR = 7;
  static final int COMMUNITIES = 8;
  static final int ORIGINATOR_ID = 9;
  static final int CLUSTER_LIST = 10;
  static final int MP_REACH = 14;
  static final int MP_UNREACH = 15;
  static final int EXTENDED_COMMUNITIES = 16;
  static final int AS4_PATH = 17;
  static final int TUNNEL_ENCAPSULATION = 23;
  static final int LINK_STATE = 29;

  private AttributeType() {}

  /** The optional and transitive bits that a type must have, or -1 for an unknown type. */
  static int flagsOf(int type) {
    return switch (type) {
      case ORIGIN, AS_PATH, NEXT_HOP, LOCAL_PREF, ATOMIC_AGGREGATE -> TRANSITIVE;
      case MED, ORIGINATOR_ID, CLUSTER_LIST, MP_REACH, MP_UNREACH, LINK_STATE -> OPTIONAL;
      case AGGREGATOR, COMMUNITIES, EXTENDED_COMMUNITIES, AS4_PATH, TUNNEL_ENCAPSULATION ->
          OPTIONAL | TRANSITIVE;
      default -> -1;
    };
  }
}
