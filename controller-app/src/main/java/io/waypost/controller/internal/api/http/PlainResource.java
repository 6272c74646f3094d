package io.waypost.controller.internal.api.http;

import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.controller.internal.control.intent.IntentStore;
import java.util.function.BiFunction;

/** Intent that has no state: its view is made of its name and what is stored. */
public abstract class PlainResource<B, T, V> extends IntentResource<B, T, V> {
  private final BiFunction<String, T, V> viewer;

  protected PlainResource(
      IntentStore store, IntentKind<T> kind, Class<V> viewType, BiFunction<String, T, V> viewer) {
    super(store, kind, viewType);
    this.viewer = viewer;
  }

  /** Stores the body as it is; override it if that has another type, or needs a check. */
  @Override
  protected T accept(String name, B body, IntentBatch batch) {
    return kind.type().cast(body);
  }

  @Override
  protected final V view(Intent<T> intent) {
    return viewer.apply(intent.name(), intent.value());
  }
}
