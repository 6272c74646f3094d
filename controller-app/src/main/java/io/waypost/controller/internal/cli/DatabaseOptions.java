package io.waypost.controller.internal.cli;

import io.waypost.controller.internal.config.ServeSettings;
import java.util.List;

/** The settings that say where an installation's database is. */
final class DatabaseOptions extends ServeOptions {
  DatabaseOptions() {
    super(List.of(ServeSettings.DATA_DIR, ServeSettings.DB_URL, ServeSettings.DB_PASSWORD));
  }
}
