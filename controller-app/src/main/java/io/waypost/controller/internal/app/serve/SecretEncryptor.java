package io.waypost.controller.internal.app.serve;

import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Secrets;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.platform.leadership.Election;
import io.waypost.controller.internal.platform.leadership.Leadership;
import io.waypost.db.internal.DatabaseException;
import io.waypost.db.internal.DocumentLog;
import io.waypost.db.internal.DocumentLog.Position;
import io.waypost.db.internal.Ticker;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * On the active controller, encrypts the secrets that are stored in the clear or under a former
 * key. It keeps looking, since a restore or another controller may store more.
 */
@Component
final class SecretEncryptor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SecretEncryptor.class);

  private final IntentStore store;
  private final DocumentLog log;
  private final Election election;
  private final Leadership leadership;
  private final @Nullable Ticker ticker;
  private @Nullable Position checked;
  private boolean scrubDue;

  SecretEncryptor(
      Secrets secrets,
      IntentStore store,
      DocumentLog log,
      Election election,
      Leadership leadership) {
    this.store = store;
    this.log = log;
    this.election = election;
    this.leadership = leadership;
    if (secrets.hasKey()) {
      // Once before the API opens, so that a backup taken at once has no clear value.
      encrypt();
    }
    this.ticker =
        secrets.hasKey()
            ? new Ticker("waypost-secrets", Duration.ofSeconds(2), this::encrypt)
            : null;
  }

  private void encrypt() {
    Position position = store.position();
    try {
      if (!position.equals(checked) && leadership.isActive() && election.writeTrouble().isEmpty()) {
        int count = store.encryptSecrets();
        checked = position;
        if (count > 0) {
          LOG.info("The secrets of {} documents are now encrypted with the first key", count);
          scrubDue = true;
        }
      }
      if (scrubDue) {
        log.scrub();
        scrubDue = false;
      }
    } catch (Refusal | DatabaseException e) {
      LOG.debug("Encrypting the stored secrets is put off", e);
    }
  }

  @Override
  public void close() {
    if (ticker != null) {
      ticker.close();
    }
  }
}
