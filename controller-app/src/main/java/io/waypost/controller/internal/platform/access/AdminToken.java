package io.waypost.controller.internal.platform.access;

import io.waypost.controller.internal.formats.config.Settings;
import io.waypost.controller.internal.formats.failure.Failure;
import io.waypost.db.internal.PrivateFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/**
 * The token that works before any other exists, and without the database. A Spring bean.
 *
 * @param source where an operator finds it, for the log
 */
public record AdminToken(String secret, String source) {
  /** Its file in the data dir. */
  public static final String FILE = "admin-token";

  private static final int SAFE_LENGTH = 16;

  public static AdminToken of(Settings settings, Path dataDir) {
    if (settings.isGiven(AccessSettings.TOKEN)) {
      String secret = settings.get(AccessSettings.TOKEN);
      if (secret.length() < SAFE_LENGTH) {
        LoggerFactory.getLogger(AdminToken.class).warn("The admin token is short enough to guess");
      }
      return new AdminToken(secret, "the one given");
    }
    Path file = dataDir.resolve(FILE);
    try {
      return new AdminToken(PrivateFiles.secretIn(file), "in " + file);
    } catch (IOException e) {
      throw new Failure("cannot keep the admin token in " + file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public String toString() {
    return "the admin token";
  }
}
