package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The JSON form of a record. Its reader, loader, writer, OpenAPI schema, options and CSV columns
 * all follow from one list of {@link Field}s. Building a form fails unless it accounts for every
 * component of the record, so a new component cannot be lost unnoticed.
 */
public final class Form<R extends Record> {
  /** A field, or a form whose fields are inlined, and the index of the component that holds it. */
  private record Slot(int index, @Nullable Field field, @Nullable Form<?> inlined) {}

  private final Class<R> type;
  private final RecordComponent[] components;
  private final Constructor<R> constructor;
  private final @Nullable Object[] defaults;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final List<String> undeclared = new ArrayList<>();
  private BiConsumer<Value, R> rules = (value, result) -> {};

  private Form(Class<R> type, R prototype) {
    this.type = type;
    components = type.getRecordComponents();
    defaults = Stream.of(components).map(each -> get(each, prototype)).toArray();
    Stream.of(components).forEach(each -> undeclared.add(each.getName()));
    try {
      constructor =
          type.getConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(type + " is not public", e);
    }
  }

  /** Starts a declaration, which {@link #build} ends. An absent field has the prototype's value. */
  public static <R extends Record> Form<R> of(Class<R> type, R prototype) {
    return new Form<>(type, prototype);
  }

  public Form<R> with(Field... declared) {
    for (Field field : declared) {
      slots.add(new Slot(declare(field.component), field, null));
      fields.put(field.name, field);
    }
    return this;
  }

  /** Puts the fields of a component in this form's own JSON object. */
  public Form<R> inline(String component, Form<?> form) {
    slots.add(new Slot(declare(component), null, form));
    fields.putAll(form.fields);
    return this;
  }

  /** Declares a field that no component holds. The form's owner reads and writes it. */
  public Form<R> derived(Field field) {
    fields.put(field.name, field);
    return this;
  }

  /** Declares components that the controller sets, and that are not part of the JSON. */
  public Form<R> internal(String... names) {
    Stream.of(names).forEach(this::declare);
    return this;
  }

  /** Sets the rules between fields, which apply to user input but not to what is stored. */
  public Form<R> rules(BiConsumer<Value, R> check) {
    rules = check;
    return this;
  }

  public Form<R> build() {
    if (!undeclared.isEmpty()) {
      throw new IllegalStateException(
          "the form of " + type.getSimpleName() + " does not declare " + undeclared);
    }
    return this;
  }

  public Class<R> type() {
    return type;
  }

  public List<String> names() {
    return List.copyOf(fields.keySet());
  }

  /** The fields of these names, for another form to share. */
  public Field[] shared(String... names) {
    return Stream.of(names)
        .map(name -> Objects.requireNonNull(fields.get(name), name))
        .toArray(Field[]::new);
  }

  /** All fields, nested ones included, by paths such as {@code bounds.hops}. */
  public Map<String, Field> byPath() {
    var all = new LinkedHashMap<String, Field>();
    fields.forEach(
        (name, field) -> {
          all.put(name, field);
          field.type.members().forEach((path, member) -> all.put(name + "." + path, member));
        });
    return all;
  }

  /** This form as the type of a field of another. */
  public FieldType<R> asType() {
    Supplier<ObjectNode> schema =
        () -> Json.object().put("type", "object").set("properties", properties());
    return new FieldType<>(this::read, this::load, this::write, schema, false, byPath());
  }

  /**
   * Reads and validates user input.
   *
   * @param adminGroups the names that may stand for bit numbers
   * @param otherFields those that the caller reads from the same object, or ignores
   */
  public R read(Value value, Map<String, Integer> adminGroups, String... otherFields) {
    value.object(Stream.concat(fields.keySet().stream(), Stream.of(otherFields)).toList());
    return create(value, adminGroups);
  }

  /**
   * Takes back what this or another release wrote. Unknown fields are ignored, and neither ranges
   * nor rules are checked, so stricter validation never makes stored intent unreadable.
   */
  public R load(Value value) {
    return create(value, null);
  }

  /** Leaves out the fields that have their default, unless they are declared as always written. */
  public ObjectNode write(Record record) {
    ObjectNode json = Json.object();
    for (Slot slot : slots) {
      Object value = get(components[slot.index], record);
      Field field = slot.field;
      if (value != null && slot.inlined != null) {
        json.setAll(slot.inlined.write((Record) value));
      } else if (value != null
          && field != null
          && (field.alwaysWritten || !value.equals(defaults[slot.index]))) {
        json.set(field.name, field.type.writer().apply(value));
      }
    }
    return json;
  }

  /** The {@code properties} of the OpenAPI schema. */
  public ObjectNode properties() {
    ObjectNode json = Json.object();
    fields.forEach((name, field) -> json.set(name, field.asSchema(null)));
    for (Slot slot : slots) {
      if (slot.field != null) {
        json.set(slot.field.name, slot.field.asSchema(defaults[slot.index]));
      } else if (slot.inlined != null) {
        json.setAll(slot.inlined.properties());
      }
    }
    return json;
  }

  /** {@code adminGroups} is null for stored JSON, which holds bit numbers and is not validated. */
  private R create(Value object, @Nullable Map<String, Integer> adminGroups) {
    @Nullable Object[] values = defaults.clone();
    for (Slot slot : slots) {
      Field field = slot.field;
      if (slot.inlined != null) {
        values[slot.index] = slot.inlined.create(object, adminGroups);
      } else if (field != null) {
        Value value = adminGroups == null ? object.get(field.name) : field.source.apply(object);
        if (value.isPresent()) {
          values[slot.index] =
              adminGroups == null
                  ? field.type.loader().apply(value)
                  : field.type.reader().apply(value, adminGroups);
        } else if (field.required) {
          throw value.malformed("is required");
        }
      }
    }
    R result = object.checked(() -> construct(values));
    if (adminGroups != null) {
      rules.accept(object, result);
    }
    return result;
  }

  private int declare(String component) {
    if (!undeclared.remove(component)) {
      throw new IllegalStateException(type.getSimpleName() + " has no undeclared " + component);
    }
    return Stream.of(components).map(RecordComponent::getName).toList().indexOf(component);
  }

  private R construct(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    }
  }

  private static @Nullable Object get(RecordComponent component, Record record) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
