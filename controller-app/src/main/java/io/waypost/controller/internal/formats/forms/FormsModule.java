package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** Lets the engine's values be components of records that are stored or served as JSON. */
public final class FormsModule {
  private static final List<Form<?>> FORMS =
      List.of(
          PathForm.FORM, PathForm.BOUNDS, PathForm.AFFINITY, PathForm.EXCLUSIONS, TreeForm.FORM);

  /** For the API: input is validated. */
  public static JacksonModule create() {
    SimpleModule module = writers();
    FORMS.forEach(form -> reads(module, form.type(), value -> form.read(value, Map.of())));
    reads(module, PathRequest.class, value -> PathForm.read(value, Map.of()));
    return module;
  }

  /** For the database: what was stored is loaded without validation. */
  public static JacksonModule forStorage() {
    SimpleModule module = writers();
    FORMS.forEach(form -> reads(module, form.type(), form::load));
    return module;
  }

  private static SimpleModule writers() {
    var module = new SimpleModule("forms");
    FORMS.forEach(form -> writes(module, form.type(), form::write));
    writes(module, Path.class, ResultForm::write);
    writes(module, PathMetrics.class, ResultForm::write);
    writes(module, Segment.class, ResultForm::write);
    writes(module, Reason.class, ResultForm::write);
    writes(module, Sharing.class, ResultForm::write);
    return module;
  }

  private static <T> void reads(SimpleModule module, Class<T> type, Function<Value, ?> reader) {
    module.addDeserializer(
        type,
        new StdDeserializer<T>(type) {
          @Override
          public T deserialize(JsonParser parser, DeserializationContext context) {
            return type.cast(reader.apply(Value.of(context.readTree(parser))));
          }
        });
  }

  private static <T> void writes(SimpleModule module, Class<T> type, Function<T, JsonNode> writer) {
    module.addSerializer(
        type,
        new ValueSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializationContext context) {
            context.writeTree(out, writer.apply(value));
          }
        });
  }
}
