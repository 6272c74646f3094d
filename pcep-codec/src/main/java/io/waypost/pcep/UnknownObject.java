package io.waypost.pcep;

/** An object whose class or type this codec does not know. */
public record UnknownObject(int objectClass, int objectType, Octets content) implements Body {}
