package io.waypost.pcep;

/**
 * An object with the flags of its header (RFC 5440 section 7.2).
 *
 * @param mandatory the P flag: the computation must take the object into account
 * @param ignored the I flag: in a reply, the optional object was not taken into account
 */
public record PcepObject(Body body, boolean mandatory, boolean ignored) {
  public int objectClass() {
    return ObjectCodec.classOf(body);
  }

  public int objectType() {
    return ObjectCodec.typeOf(body);
  }
}
