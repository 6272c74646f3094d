package io.waypost.controller.internal.control.intent;

import java.time.Instant;

/**
 * One stored document.
 *
 * @param version grows with each change, and is never reused, even after a delete
 */
public record Intent<T>(String name, T value, long version, String author, Instant updated) {}
