package io.waypost.controller.internal.control.intent;

/**
 * A kind of intent, declared as a constant by its feature. It needs no migration and is in backups
 * by itself. The name and the record's JSON are stored data: later releases must read them.
 *
 * @param name singular, such as {@code tunnel}; also used in messages
 * @param type an immutable record
 */
public record IntentKind<T>(String name, Class<T> type, int maxNameLength) {
  public static final int MAX_NAME_LENGTH = 255;

  public IntentKind(String name, Class<T> type) {
    this(name, type, MAX_NAME_LENGTH);
  }
}
