package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.intent.Precondition;
import io.waypost.controller.internal.platform.access.Role;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;

/**
 * GET and PUT for intent of which there is always exactly one. A subclass adds {@code
 * RestController} and {@code RequestMapping}.
 *
 * @param <B> the body of a PUT
 * @param <T> what is stored and shown
 */
public abstract class SingletonResource<B, T> extends WritableResource<B, T, T> {
  public final String name;
  private final T usual;

  public SingletonResource(IntentStore store, IntentKind<T> kind, String name, T usual) {
    super(store, kind);
    this.name = name;
    this.usual = usual;
  }

  @Override
  protected final T view(Intent<T> intent) {
    return intent.value();
  }

  @GetMapping
  @Requires(Role.VIEWER)
  public ResponseEntity<T> get() {
    return store
        .get(kind, name)
        .map(stored -> ResponseEntity.ok().eTag(Versions.tag(stored)).body(stored.value()))
        .orElseGet(() -> ResponseEntity.ok(usual));
  }

  @PutMapping
  @Requires(Role.OPERATOR)
  public ResponseEntity<T> put(
      @RequestBody B body, Precondition precondition, WriteOptions options) {
    return answer(options, batch -> putInto(batch, name, body, precondition));
  }
}
