package io.waypost.controller.internal.control.intent;

import org.jspecify.annotations.Nullable;

/**
 * A committed change.
 *
 * @param before null when created, and for what was already stored when the subscription began
 * @param after null when deleted
 */
public record IntentChange<T>(
    IntentKind<T> kind,
    String name,
    @Nullable Intent<T> before,
    @Nullable Intent<T> after,
    String author) {}
