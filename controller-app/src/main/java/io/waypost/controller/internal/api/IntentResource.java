package io.waypost.controller.internal.api;

import io.waypost.controller.internal.access.Caller;
import io.waypost.controller.internal.access.Role;
import io.waypost.controller.internal.failure.Refusal;
import io.waypost.controller.internal.failure.Spelling;
import io.waypost.controller.internal.intent.Intent;
import io.waypost.controller.internal.intent.IntentBatch;
import io.waypost.controller.internal.intent.IntentKind;
import io.waypost.controller.internal.intent.IntentStore;
import io.waypost.controller.internal.intent.Precondition;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;

/**
 * List, GET, PUT and DELETE for one kind of intent, with ETag, If-Match and If-None-Match. A
 * subclass adds {@code @RestController} and {@code @RequestMapping("/tunnels")}.
 *
 * @param <B> the body of a PUT
 * @param <T> what is stored, often the same record
 * @param <V> what a GET shows
 */
public abstract class IntentResource<B, T, V> {
  protected final IntentStore store;
  protected final IntentKind<T> kind;
  protected final Listing<Intent<T>, V> listing;

  protected IntentResource(IntentStore store, IntentKind<T> kind, Class<V> viewType) {
    this.store = store;
    this.kind = kind;
    this.listing = Listing.<Intent<T>, V>of(viewType, this::view).filter("name", Intent::name);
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

  @GetMapping
  @Requires(Role.VIEWER)
  public Page<V> list(PageQuery query) {
    return listing.page(query, store.all(kind));
  }

  @GetMapping("/{name}")
  @Requires(Role.VIEWER)
  public ResponseEntity<V> get(@PathVariable String name) {
    return answer(HttpStatus.OK, store.get(kind, name).orElseThrow(() -> missing(name)));
  }

  @PutMapping("/{name}")
  @Requires(Role.OPERATOR)
  public ResponseEntity<V> put(
      @PathVariable String name, @RequestBody B body, Precondition precondition, Caller caller) {
    record Written<T>(HttpStatus status, Intent<T> intent) {}
    Written<T> written =
        store.write(
            caller.name(),
            batch -> {
              batch.require(kind, name, precondition);
              var status = batch.get(kind, name).isEmpty() ? HttpStatus.CREATED : HttpStatus.OK;
              return new Written<>(status, batch.put(kind, name, accept(name, body, batch)));
            });
    return answer(written.status(), written.intent());
  }

  @DeleteMapping("/{name}")
  @Requires(Role.OPERATOR)
  public ResponseEntity<Void> delete(
      @PathVariable String name, Precondition precondition, Caller caller) {
    boolean lingers =
        store.write(
            caller.name(),
            batch -> {
              batch.require(kind, name, precondition);
              remove(batch.get(kind, name).orElseThrow(() -> missing(name)), batch);
              return batch.get(kind, name).isPresent();
            });
    return ResponseEntity.status(lingers ? HttpStatus.ACCEPTED : HttpStatus.NO_CONTENT).build();
  }

  protected final Refusal missing(String name) {
    return Refusal.notFound("there is no " + kind.name() + " named " + Spelling.shortened(name));
  }

  private ResponseEntity<V> answer(HttpStatus status, Intent<T> intent) {
    return ResponseEntity.status(status).eTag(Versions.tag(intent)).body(view(intent));
  }
}
