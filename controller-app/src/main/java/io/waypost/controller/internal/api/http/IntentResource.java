package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.platform.access.Role;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;

/**
 * List, GET, PUT and DELETE for one kind of intent, with ETag, If-Match and If-None-Match. A
 * subclass adds {@code @RestController} and {@code @RequestMapping("/tunnels")}, and can then be
 * written in a batch too.
 *
 * @param <B> the body of a PUT
 * @param <T> what is stored, often the same record
 * @param <V> what a GET shows
 */
public abstract class IntentResource<B, T, V> extends WritableResource<B, T, V> {
  protected final Listing<Intent<T>, V> listing;

  protected IntentResource(IntentStore store, IntentKind<T> kind, Class<V> viewType) {
    super(store, kind);
    this.listing = Listing.<Intent<T>, V>of(viewType, this::view).filter("name", Intent::name);
  }

  @GetMapping
  @Requires(Role.VIEWER)
  public Page<V> list(PageQuery query) {
    return listing.page(query, store.all(kind));
  }

  @GetMapping("/{name}")
  @Requires(Role.VIEWER)
  public ResponseEntity<V> get(@PathVariable String name) {
    Intent<T> intent = store.get(kind, name).orElseThrow(() -> missing(name));
    return ResponseEntity.ok().eTag(Versions.tag(intent)).body(view(intent));
  }

  @PutMapping("/{name}")
  @Requires(Role.OPERATOR)
  public ResponseEntity<V> put(
      @PathVariable String name,
      @RequestBody B body,
      Precondition precondition,
      WriteOptions options) {
    return answer(options, batch -> putInto(batch, name, body, precondition));
  }

  @DeleteMapping("/{name}")
  @Requires(Role.OPERATOR)
  public ResponseEntity<Void> delete(
      @PathVariable String name, Precondition precondition, WriteOptions options) {
    Write write = options.write(batch -> deleteFrom(batch, name, precondition));
    if (options.dryRun() || options.patience().isZero()) {
      return ResponseEntity.status(write.status).build();
    }
    boolean gone = options.await(List.of(write), Write::isSettled);
    return ResponseEntity.status(gone ? HttpStatus.NO_CONTENT : HttpStatus.ACCEPTED).build();
  }
}
