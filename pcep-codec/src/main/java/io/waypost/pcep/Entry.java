package io.waypost.pcep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one request, reply, report, update or initiation, in their order on the wire.
 * Routers differ in that order, so objects are looked up by kind.
 */
public record Entry(List<PcepObject> objects) {
  public Entry {
    objects = List.copyOf(objects);
  }

  /** These objects with the P flag set. Nulls are left out. */
  public static Entry of(@Nullable Body... bodies) {
    return builder().mandatory(bodies).build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public <T extends Body> @Nullable T first(Class<T> kind) {
    for (int i = 0; i < objects.size(); i++) {
      Body body = objects.get(i).body();
      if (kind.isInstance(body)) {
        return kind.cast(body);
      }
    }
    return null;
  }

  /** The first object of a kind that {@link Grammar} guarantees, such as the LSP of a report. */
  public <T extends Body> T get(Class<T> kind) {
    T body = first(kind);
    if (body == null) {
      throw new IllegalStateException("no " + kind.getSimpleName() + " object in " + this);
    }
    return body;
  }

  public boolean has(Class<? extends Body> kind) {
    return first(kind) != null;
  }

  public <T extends Body> List<T> all(Class<T> kind) {
    if (!has(kind)) {
      return List.of();
    }
    List<T> found = new ArrayList<>(2);
    for (PcepObject object : objects) {
      if (kind.isInstance(object.body())) {
        found.add(kind.cast(object.body()));
      }
    }
    return Collections.unmodifiableList(found);
  }

  /** Collects objects in order. Nulls are left out. */
  public static final class Builder {
    private final List<PcepObject> objects = new ArrayList<>();

    private Builder() {}

    /** Adds objects with the P flag set. */
    public Builder mandatory(@Nullable Body... bodies) {
      return add(true, bodies);
    }

    /** Adds objects with the P flag clear. */
    public Builder optional(@Nullable Body... bodies) {
      return add(false, bodies);
    }

    public Builder add(PcepObject object) {
      objects.add(object);
      return this;
    }

    private Builder add(boolean mandatory, @Nullable Body... bodies) {
      for (Body body : bodies) {
        if (body != null) {
          objects.add(new PcepObject(body, mandatory, false));
        }
      }
      return this;
    }

    public Entry build() {
      return new Entry(objects);
    }
  }
}
