package io.waypost.controller.internal.formats.config;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values that the controller was started with, all checked. A Spring bean. */
public final class Settings {
  private final Map<String, Object> given;

  Settings(Map<String, Object> given) {
    this.given = Map.copyOf(given);
  }

  /** Every setting at its default. */
  public static Settings defaults() {
    return new Settings(Map.of());
  }

  /** The value of a setting that has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow(() -> new IllegalStateException(setting + " has no default"));
  }

  /** The value, or the default, or empty. */
  @SuppressWarnings("unchecked") // Only the setting's own parser and with() supply values.
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable((T) given.get(setting.name())).or(setting::defaultValue);
  }

  /** Whether the user set it, whatever the value. */
  public boolean isGiven(Setting<?> setting) {
    return given.containsKey(setting.name());
  }

  public <T> Settings with(Setting<T> setting, T value) {
    var changed = new HashMap<>(given);
    changed.put(setting.name(), value);
    return new Settings(changed);
  }

  /** With another default. */
  public <T> Settings unlessGiven(Setting<T> setting, T value) {
    return isGiven(setting) ? this : with(setting, value);
  }

  public Settings without(Setting<?> setting) {
    var changed = new HashMap<>(given);
    changed.remove(setting.name());
    return new Settings(changed);
  }
}
