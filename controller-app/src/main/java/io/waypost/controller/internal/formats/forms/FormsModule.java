package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.tree.TreeRequest;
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
  private FormsModule() {}

  public static JacksonModule create() {
    var module = new SimpleModule("forms");
    reads(module, PathRequest.class, value -> PathForm.read(value, Map.of()));
    reads(module, TreeRequest.class, value -> TreeForm.read(value, Map.of()));
    writes(module, TreeRequest.class, TreeForm::write);
    reads(module, Bounds.class, PathForm::bounds);
    reads(module, Exclusions.class, PathForm::exclusions);
    reads(module, Affinity.class, value -> CommonFields.affinity(value, Map.of()));
    writes(module, PathRequest.class, PathForm::write);
    writes(module, Bounds.class, PathForm::write);
    writes(module, Exclusions.class, PathForm::write);
    writes(module, Affinity.class, CommonFields::write);
    writes(module, Path.class, ResultForm::write);
    writes(module, PathMetrics.class, ResultForm::write);
    writes(module, Segment.class, ResultForm::write);
    writes(module, Reason.class, ResultForm::write);
    writes(module, Sharing.class, ResultForm::write);
    return module;
  }

  private static <T> void reads(SimpleModule module, Class<T> type, Function<Value, T> reader) {
    module.addDeserializer(
        type,
        new StdDeserializer<T>(type) {
          @Override
          public T deserialize(JsonParser parser, DeserializationContext context) {
            return reader.apply(Value.of(context.readTree(parser)));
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
