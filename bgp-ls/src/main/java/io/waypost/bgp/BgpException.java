package io.waypost.bgp;

import io.waypost.bgp.BgpMessage.Notification;

/** A message so wrong that the session must end, with the NOTIFICATION that says so. */
public final class BgpException extends Exception {
  private static final long serialVersionUID = 1;

  private final BgpError error;
  private final byte[] data;

  BgpException(BgpError error, String reason, byte... data) {
    super(reason, null, false, false);
    this.error = error;
    this.data = data;
  }

  public Notification notification() {
    return error.notification(new Octets(data));
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
