package io.waypost.controller.internal.platform.access;

/** Who made a request. A route gets it by declaring a parameter of this type. */
public record Caller(String name, Role role) {}
