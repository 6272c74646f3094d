package io.waypost.controller.internal.platform.access;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.ResourceRetriever;
import io.waypost.controller.internal.control.timing.RateLimiter;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An OpenID Connect provider's signing keys. Any stranger can name an unknown key, so fetches are
 * rate-limited, one runs at a time, and few requests wait for it. Nimbus's own rate-limited source
 * covers neither discovery nor the number of threads that wait.
 */
final class ProviderKeys implements JWKSource<SecurityContext> {
  static final Duration FETCH_INTERVAL = Duration.ofSeconds(10);
  static final Duration REFRESH_AGE = Duration.ofMinutes(5);
  static final Duration MAX_AGE = Duration.ofMinutes(15);

  private static final Logger LOG = LoggerFactory.getLogger(ProviderKeys.class);
  private static final int WAIT_MILLIS = 5000;
  private static final int MAX_WAITING = 32;
  private static final int MAX_DOCUMENT_BYTES = 1 << 20;

  private record Fetched(JWKSet keys, long nanos) {}

  private final String issuer;
  private final LongSupplier nanoTime;
  private final RateLimiter fetches;
  private final Semaphore waiting = new Semaphore(MAX_WAITING);
  private final ResourceRetriever http =
      new DefaultResourceRetriever(WAIT_MILLIS, WAIT_MILLIS, MAX_DOCUMENT_BYTES);
  private volatile @Nullable URI location;
  private volatile @Nullable Fetched fetched;

  /** The latest fetch, and whether it succeeded. */
  private CompletableFuture<Boolean> fetch = CompletableFuture.completedFuture(false);

  ProviderKeys(String issuer, LongSupplier nanoTime) {
    this.issuer = issuer;
    this.nanoTime = nanoTime;
    this.fetches = new RateLimiter(2, FETCH_INTERVAL.multipliedBy(2), nanoTime);
  }

  /** Throws if the key is not known and the provider could not be asked. */
  @Override
  public List<JWK> get(JWKSelector selector, @Nullable SecurityContext context)
      throws KeySourceException {
    List<JWK> fresh = select(selector, REFRESH_AGE);
    if (!fresh.isEmpty()) {
      return fresh;
    }
    boolean answered = await(fetchIfAllowed());
    List<JWK> keys = select(selector, MAX_AGE);
    if (keys.isEmpty() && !answered) {
      throw new KeySourceException("the provider does not answer");
    }
    return keys;
  }

  private List<JWK> select(JWKSelector selector, Duration maxAge) {
    Fetched known = fetched;
    return known == null || nanoTime.getAsLong() - known.nanos() > maxAge.toNanos()
        ? List.of()
        : selector.select(known.keys());
  }

  private synchronized CompletableFuture<Boolean> fetchIfAllowed() {
    if (fetch.isDone() && fetches.trySpend()) {
      fetch =
          CompletableFuture.supplyAsync(
              this::fetchKeys,
              work -> {
                var thread = new Thread(work, "waypost-oidc");
                thread.setDaemon(true);
                thread.start();
              });
    }
    return fetch;
  }

  private boolean await(CompletableFuture<Boolean> outcome) {
    if (outcome.isDone() || !waiting.tryAcquire()) {
      return outcome.getNow(false);
    }
    try {
      return outcome.get(WAIT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    } finally {
      waiting.release();
    }
  }

  private boolean fetchKeys() {
    try {
      URI known = location;
      URI keys = known == null ? discover() : known;
      fetched = new Fetched(JWKSet.parse(read(keys)), nanoTime.getAsLong());
      location = keys;
      return true;
    } catch (IOException | ParseException | RuntimeException e) {
      LOG.warn("Cannot fetch the keys of the OIDC provider {}: {}", issuer, e.toString());
      location = null; // They may have moved.
      return false;
    }
  }

  /** OpenID Connect Discovery appends its path to the issuer's; RFC 8414 puts it in front. */
  private URI discover() throws IOException, ParseException {
    URI base = URI.create(issuer.replaceFirst("/+$", ""));
    for (URI place :
        List.of(
            URI.create(base + "/.well-known/openid-configuration"),
            base.resolve("/.well-known/openid-configuration" + base.getRawPath()),
            base.resolve("/.well-known/oauth-authorization-server" + base.getRawPath()))) {
      Map<String, Object> metadata;
      try {
        metadata = JSONObjectUtils.parse(read(place));
      } catch (FileNotFoundException e) {
        continue;
      }
      URI keys = JSONObjectUtils.getURI(metadata, "jwks_uri");
      if (!issuer.equals(metadata.get("issuer"))) {
        throw new IOException(place + " names the issuer " + metadata.get("issuer"));
      } else if (keys == null || !String.valueOf(keys.getScheme()).matches("https?")) {
        throw new IOException(place + " has no HTTP URL as its jwks_uri");
      }
      return keys;
    }
    throw new IOException("it has no /.well-known/openid-configuration");
  }

  private String read(URI place) throws IOException {
    return http.retrieveResource(place.toURL()).getContent();
  }
}
