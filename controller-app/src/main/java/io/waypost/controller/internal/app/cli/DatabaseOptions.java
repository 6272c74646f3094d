package io.waypost.controller.internal.app.cli;

import io.waypost.controller.internal.formats.config.ServeSettings;
import java.util.List;

/** The settings that say where an installation's database is. */
final class DatabaseOptions extends ServeOptions {
  DatabaseOptions() {
    super(List.of(ServeSettings.DATA_DIR, ServeSettings.DB_URL, ServeSettings.DB_PASSWORD));
  }
}
