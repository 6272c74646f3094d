package io.waypost.controller.internal.access;

import java.security.Principal;

/** Who made a request. A route gets it by declaring a parameter of this type. */
public record Caller(String name, Role role) implements Principal {
  @Override
  public String getName() {
    return name;
  }
}
