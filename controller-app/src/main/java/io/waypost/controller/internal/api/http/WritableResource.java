package io.waypost.controller.internal.api.http;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentChange;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.json.StrictJson;
import io.waypost.controller.internal.platform.access.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

/**
 * What a kind of intent needs in order to be written alone or in a batch, as a dry run, or with a
 * wait.
 *
 * @param <B> the body of a PUT
 * @param <T> what is stored, often the same record
 * @param <V> what a GET shows
 */
public abstract class WritableResource<B, T, V> {
  protected final IntentStore store;
  public final IntentKind<T> kind;

  /** One PUT or DELETE, as it has been put into a batch. */
  public final class Write {
    final String name;
    public final HttpStatus status;
    private final @Nullable Intent<T> before;
    private final @Nullable Intent<T> after;

    private Write(String name, HttpStatus status, @Nullable Intent<T> before, IntentBatch batch) {
      this.name = name;
      this.status = status;
      this.before = before;
      this.after = batch.get(kind, name).orElse(null);
    }

    public boolean changes() {
      return !Objects.equals(before, after);
    }

    public boolean isSettled() {
      return store.get(kind, name).map(WritableResource.this::isSettled).orElse(true);
    }

    public @Nullable V viewBefore() {
      return before == null ? null : view(before);
    }

    public @Nullable V viewAfter(Function<Intent<T>, V> viewer) {
      return after == null ? null : viewer.apply(after);
    }

    public @Nullable String tag() {
      return after == null ? null : Versions.tag(after);
    }
  }

  WritableResource(IntentStore store, IntentKind<T> kind) {
    this.store = store;
    this.kind = kind;
  }

  /**
   * Checks a body and returns what to store, or throws a {@link Refusal}. Look other intent up in
   * the batch: nothing changes between that and the commit.
   */
  protected abstract T accept(String name, B body, IntentBatch batch);

  protected abstract V view(Intent<T> intent);

  /**
   * Deletes. Override it to refuse while the document is in use, or to store a mark instead; when
   * the document is still there afterwards, the answer is 202 rather than 204.
   */
  protected void remove(Intent<T> intent, IntentBatch batch) {
    batch.delete(kind, intent.name());
  }

  /** Whether the network has converged on a document; {@code ?wait} waits for this. */
  protected boolean isSettled(Intent<T> intent) {
    return true;
  }

  /** How a dry run shows documents, given all that it would change and the names to be shown. */
  protected Function<Intent<T>, V> preview(List<IntentChange<?>> changes, Set<String> names) {
    return this::view;
  }

  protected final Refusal missing(String name) {
    return Refusal.notFound("there is no " + kind.name() + " named " + Spelling.shortened(name));
  }

  public final Write putInto(IntentBatch batch, String name, B body, Precondition precondition) {
    batch.require(kind, name, precondition);
    Intent<T> before = batch.get(kind, name).orElse(null);
    batch.put(kind, name, accept(name, body, batch));
    boolean created = before == null && this instanceof IntentResource;
    return new Write(name, created ? HttpStatus.CREATED : HttpStatus.OK, before, batch);
  }

  public final Write change(
      IntentBatch batch, String name, Precondition precondition, Function<Intent<T>, T> change) {
    batch.require(kind, name, precondition);
    Intent<T> before = batch.get(kind, name).orElseThrow(() -> missing(name));
    batch.put(kind, name, change.apply(before));
    return new Write(name, HttpStatus.OK, before, batch);
  }

  public final Write deleteFrom(IntentBatch batch, String name, Precondition precondition) {
    batch.require(kind, name, precondition);
    Intent<T> before = batch.get(kind, name).orElseThrow(() -> missing(name));
    remove(before, batch);
    boolean lingers = batch.get(kind, name).isPresent();
    return new Write(name, lingers ? HttpStatus.ACCEPTED : HttpStatus.NO_CONTENT, before, batch);
  }

  /** Makes one write and answers with its view; 202 says that a wait ran out. */
  public final ResponseEntity<V> answer(
      WriteOptions options, Caller caller, Function<IntentBatch, Write> work) {
    List<IntentChange<?>> changes = new ArrayList<>();
    Write write =
        options.write(
            store,
            caller,
            batch -> {
              Write made = work.apply(batch);
              changes.addAll(batch.changes());
              return made;
            });
    if (options.dryRun()) {
      return ResponseEntity.status(write.status)
          .body(write.viewAfter(preview(changes, Set.of(write.name))));
    }
    boolean settled = options.await(List.of(write), Write::isSettled);
    Intent<T> written = requireNonNull(write.after);
    Intent<T> shown =
        options.patience().isZero() ? written : store.get(kind, write.name).orElse(written);
    return ResponseEntity.status(settled ? write.status : HttpStatus.ACCEPTED)
        .eTag(Versions.tag(shown))
        .body(view(shown));
  }

  @SuppressWarnings("unchecked") // It is the subclass's argument for B.
  public final B read(JsonNode body) {
    Class<?> type = ResolvableType.forClass(WritableResource.class, getClass()).resolveGeneric(0);
    return (B) StrictJson.read(body, requireNonNull(type));
  }
}
