package io.waypost.controller.internal.api.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.GroupForm;
import io.waypost.controller.internal.formats.forms.LinkForm;
import io.waypost.controller.internal.formats.forms.NodeForm;
import io.waypost.controller.internal.formats.forms.PathForm;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class FormSchemasTest {
  private final JsonNode schemas = FormSchemas.schemas();

  private Collection<String> fieldsOf(String schema) {
    return schemas.path(schema).path("properties").propertyNames();
  }

  @Test
  void theSchemasHaveTheFieldsThatAreRead() {
    assertThat(fieldsOf("PathRequest")).containsExactlyInAnyOrderElementsOf(PathForm.FORM.names());
    assertThat(fieldsOf("Node")).containsExactlyInAnyOrderElementsOf(NodeForm.FIELDS);
    assertThat(Stream.concat(fieldsOf("Link").stream(), Stream.of("bidirectional", "reverse")))
        .containsExactlyInAnyOrderElementsOf(LinkForm.FIELDS);
  }

  @Test
  void theExamplesAreValid() {
    assertThat(
            PathForm.read(Value.of(schemas.at("/PathRequest/examples/0")), Map.of())
                .bounds()
                .sids())
        .isEqualTo(4);
    assertThat(GroupForm.read(Value.of(schemas.at("/GroupRequest/examples/0")), Map.of()).members())
        .hasSize(2);
    assertThat(NodeForm.read(Value.of(schemas.at("/Node/examples/0")), Map.of()).sidIndex())
        .isEqualTo(6);
    assertThat(
            LinkForm.read(Value.of(schemas.at("/Link/examples/0")), "A-B", "A", "B", Map.of())
                .delayUs())
        .isEqualTo(2200);
  }
}
