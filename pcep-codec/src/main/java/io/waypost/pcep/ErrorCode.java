package io.waypost.pcep;

/** The type and value of a PCErr, with its meaning from IANA's registry. */
public record ErrorCode(int type, int value) {
  public static final ErrorCode INVALID_OPEN = new ErrorCode(1, 1);
  public static final ErrorCode OPEN_WAIT_EXPIRED = new ErrorCode(1, 2);
  public static final ErrorCode SESSION_UNACCEPTABLE = new ErrorCode(1, 3);
  public static final ErrorCode SESSION_NEGOTIABLE = new ErrorCode(1, 4);
  public static final ErrorCode SECOND_OPEN_UNACCEPTABLE = new ErrorCode(1, 5);
  public static final ErrorCode PROPOSAL_UNACCEPTABLE = new ErrorCode(1, 6);
  public static final ErrorCode KEEP_WAIT_EXPIRED = new ErrorCode(1, 7);
  public static final ErrorCode VERSION_NOT_SUPPORTED = new ErrorCode(1, 8);
  public static final ErrorCode CAPABILITY_NOT_SUPPORTED = new ErrorCode(2, 0);
  public static final ErrorCode UNKNOWN_OBJECT_CLASS = new ErrorCode(3, 1);
  public static final ErrorCode UNKNOWN_OBJECT_TYPE = new ErrorCode(3, 2);
  public static final ErrorCode UNSUPPORTED_OBJECT_CLASS = new ErrorCode(4, 1);
  public static final ErrorCode UNSUPPORTED_OBJECT_TYPE = new ErrorCode(4, 2);
  public static final ErrorCode UNSUPPORTED_PARAMETER = new ErrorCode(4, 4);
  public static final ErrorCode UNSUPPORTED_PERFORMANCE_CONSTRAINT = new ErrorCode(4, 5);
  public static final ErrorCode RP_MISSING = new ErrorCode(6, 1);
  public static final ErrorCode END_POINTS_MISSING = new ErrorCode(6, 3);
  public static final ErrorCode LSP_MISSING = new ErrorCode(6, 8);
  public static final ErrorCode ERO_MISSING = new ErrorCode(6, 9);
  public static final ErrorCode SRP_MISSING = new ErrorCode(6, 10);
  public static final ErrorCode DISJOINTNESS_TLV_MISSING = new ErrorCode(6, 15);
  public static final ErrorCode SYNCHRONIZED_REQUEST_MISSING = new ErrorCode(7, 0);
  public static final ErrorCode UNKNOWN_REQUEST = new ErrorCode(8, 0);
  public static final ErrorCode SECOND_SESSION = new ErrorCode(9, 0);
  public static final ErrorCode P_FLAG_CLEAR = new ErrorCode(10, 1);
  public static final ErrorCode TOO_MANY_SEGMENTS = new ErrorCode(10, 3);
  public static final ErrorCode SR_ERO_EMPTY = new ErrorCode(10, 6);
  public static final ErrorCode SR_RRO_EMPTY = new ErrorCode(10, 7);
  public static final ErrorCode NAME_MISSING = new ErrorCode(10, 8);
  public static final ErrorCode MALFORMED_OBJECT = new ErrorCode(10, 11);
  public static final ErrorCode SRV6_RRO_EMPTY = new ErrorCode(10, 35);
  public static final ErrorCode INVALID_SID_STRUCTURE = new ErrorCode(10, 37);
  public static final ErrorCode SRV6_ERO_EMPTY = new ErrorCode(10, 42);
  public static final ErrorCode UNSUPPORTED_CLASS_TYPE = new ErrorCode(12, 1);
  public static final ErrorCode INVALID_CLASS_TYPE = new ErrorCode(12, 2);
  public static final ErrorCode NOT_A_TE_CLASS = new ErrorCode(12, 3);
  public static final ErrorCode GLOBAL_OPTIMIZATION_NOT_SUPPORTED = new ErrorCode(15, 2);
  public static final ErrorCode P2MP_NOT_SUPPORTED = new ErrorCode(16, 2);
  public static final ErrorCode NOT_DELEGATED = new ErrorCode(19, 1);
  public static final ErrorCode UNKNOWN_PLSP_ID = new ErrorCode(19, 3);
  public static final ErrorCode REPORT_WITHOUT_CAPABILITY = new ErrorCode(19, 5);
  public static final ErrorCode INITIATED_LIMIT_REACHED = new ErrorCode(19, 6);
  public static final ErrorCode NOT_INITIATED = new ErrorCode(19, 9);
  public static final ErrorCode REPORT_NOT_PROCESSED = new ErrorCode(20, 1);
  public static final ErrorCode UNSUPPORTED_SETUP_TYPE = new ErrorCode(21, 1);
  public static final ErrorCode NAME_IN_USE = new ErrorCode(23, 1);
  public static final ErrorCode UNACCEPTABLE_INSTANTIATION = new ErrorCode(24, 1);
  public static final ErrorCode START_TLS_TOO_LATE = new ErrorCode(25, 1);
  public static final ErrorCode START_TLS_EXPECTED = new ErrorCode(25, 2);
  public static final ErrorCode TLS_UNAVAILABLE = new ErrorCode(25, 4);
  public static final ErrorCode START_TLS_WAIT_EXPIRED = new ErrorCode(25, 5);
  public static final ErrorCode UNSUPPORTED_ASSOCIATION_TYPE = new ErrorCode(26, 1);
  public static final ErrorCode TOO_MANY_ASSOCIATIONS = new ErrorCode(26, 3);
  public static final ErrorCode UNKNOWN_ASSOCIATION = new ErrorCode(26, 4);

  /** Such as "mandatory object missing: ERO object missing". */
  public String meaning() {
    return ErrorMeanings.of(type, value);
  }

  /** The numbers and the meaning. */
  @Override
  public String toString() {
    return type + "/" + value + " (" + meaning() + ")";
  }
}
