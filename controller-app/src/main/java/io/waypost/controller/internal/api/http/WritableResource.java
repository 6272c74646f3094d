package io.waypost.controller.internal.api.http;

import static java.util.Objects.requireNonNull;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.formats.failure.Refusal;
import io.waypost.controller.internal.formats.failure.Spelling;
import io.waypost.controller.internal.formats.json.StrictJson;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

/** What a kind of intent needs to be written alone or in a batch, as a dry run or with a wait. */
public abstract class WritableResource<B, T, V> {
  protected final IntentStore store;
  public final IntentKind<T> kind;

  /** One PUT or DELETE, as it has been put into a batch. */
  final class Write {
    final String name;
    final HttpStatus status;
    final @Nullable Intent<T> before;
    final @Nullable Intent<T> after;
    private final IntentBatch batch;

    private Write(String name, HttpStatus status, @Nullable Intent<T> before, IntentBatch batch) {
      this.name = name;
      this.status = status;
      this.before = before;
      this.after = batch.get(kind, name).orElse(null);
      this.batch = batch;
    }

    boolean isSettled() {
      return store.get(kind, name).map(WritableResource.this::isSettled).orElse(true);
    }

    @Nullable V viewBefore() {
      return before == null ? null : view(before);
    }

    @Nullable V viewAfter(boolean dryRun, Set<String> names) {
      return after == null ? null : dryRun ? preview(after, batch, names) : view(after);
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

  /** How a dry run shows a document, given its batch and the names of this kind in it. */
  protected V preview(Intent<T> intent, IntentBatch batch, Set<String> names) {
    return view(intent);
  }

  protected final Refusal missing(String name) {
    return Refusal.notFound("there is no " + kind.name() + " named " + Spelling.shortened(name));
  }

  final Write putInto(IntentBatch batch, String name, B body, Precondition precondition) {
    batch.require(kind, name, precondition);
    Intent<T> before = batch.get(kind, name).orElse(null);
    batch.put(kind, name, accept(name, body, batch));
    boolean created = before == null && this instanceof IntentResource;
    return new Write(name, created ? HttpStatus.CREATED : HttpStatus.OK, before, batch);
  }

  @SuppressWarnings("unchecked") // It is the subclass's argument for B.
  final Write putJsonInto(
      IntentBatch batch, String name, JsonNode body, Precondition precondition) {
    Class<?> type = ResolvableType.forClass(WritableResource.class, getClass()).resolveGeneric(0);
    return putInto(batch, name, (B) StrictJson.read(body, requireNonNull(type)), precondition);
  }

  /** Replaces a stored document with one derived from it, and answers as a PUT does. */
  public final ResponseEntity<V> change(
      String name, Precondition precondition, WriteOptions options, Function<Intent<T>, T> change) {
    return answer(
        options,
        batch -> {
          Intent<T> before = existing(batch, name, precondition);
          batch.put(kind, name, change.apply(before));
          return new Write(name, HttpStatus.OK, before, batch);
        });
  }

  final Write deleteFrom(IntentBatch batch, String name, Precondition precondition) {
    Intent<T> before = existing(batch, name, precondition);
    remove(before, batch);
    boolean lingers = batch.get(kind, name).isPresent();
    return new Write(name, lingers ? HttpStatus.ACCEPTED : HttpStatus.NO_CONTENT, before, batch);
  }

  /** Makes one write and answers with its view; 202 says that a wait ran out. */
  final ResponseEntity<V> answer(WriteOptions options, Function<IntentBatch, Write> work) {
    Write write = options.write(work);
    if (options.dryRun()) {
      return ResponseEntity.status(write.status).body(write.viewAfter(true, Set.of(write.name)));
    }
    boolean settled = options.await(List.of(write), Write::isSettled);
    Intent<T> written = requireNonNull(write.after);
    Intent<T> shown =
        options.patience().isZero() ? written : store.get(kind, write.name).orElse(written);
    return ResponseEntity.status(settled ? write.status : HttpStatus.ACCEPTED)
        .eTag(Versions.tag(shown))
        .body(view(shown));
  }

  private Intent<T> existing(IntentBatch batch, String name, Precondition precondition) {
    batch.require(kind, name, precondition);
    return batch.get(kind, name).orElseThrow(() -> missing(name));
  }
}
