package io.waypost.pcep;

/** A known object whose content is damaged, while the objects around it could be read. */
public record MalformedObject(
    int objectClass, int objectType, Octets content, ErrorCode error, String reason)
    implements Body {}
