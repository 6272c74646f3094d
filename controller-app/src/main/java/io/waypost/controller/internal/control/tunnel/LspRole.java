package io.waypost.controller.internal.control.tunnel;

/** What one LSP is to its tunnel. */
public enum LspRole {
  PRIMARY(""),
  STANDBY("::standby"),
  REVERSE("::reverse"),
  REVERSE_STANDBY("::reverse-standby"),
  /** One of the equal shares of a tunnel that is split. */
  PART("");

  /** No tunnel's name may hold it, so that the names of LSPs never clash. */
  public static final String SEPARATOR = "::";

  private final String suffix;

  LspRole(String suffix) {
    this.suffix = suffix;
  }

  public String nameIn(String tunnel) {
    return tunnel + suffix;
  }

  boolean isStandby() {
    return this == STANDBY || this == REVERSE_STANDBY;
  }

  public boolean isReverse() {
    return this == REVERSE || this == REVERSE_STANDBY;
  }

  boolean isIn(Tunnel tunnel) {
    return this != PART
        && (!isStandby() || tunnel.protection() != null)
        && (!isReverse() || tunnel.request().reverse() != null);
  }
}
