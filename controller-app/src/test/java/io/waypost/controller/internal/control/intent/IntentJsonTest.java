package io.waypost.controller.internal.control.intent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.router.Priorities;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.Split;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** What is stored loads even where the API would refuse it. */
class IntentJsonTest {
  private static String json(String text) {
    return text.replace('\'', '"');
  }

  @Test
  void aTunnelLoadsWithUnknownFieldsAndValuesBeyondTheApisLimits() {
    var request =
        (ObjectNode)
            Json.parse(
                json(
                    """
        {'source': 'A', 'destination': 'Z', 'later': 1, 'reservedSids': 300,
         'bounds': {'hops': 4, 'later': 1}, 'affinity': {'includeAny': [3], 'later': 1},
         'exclude': {'nodes': ['B'], 'later': 1}, 'reverse': {'bandwidthBps': 5, 'later': 1},
         'via': [{'node': 'C', 'strict': true, 'later': 1}]}
        """));
    assertThatThrownBy(() -> PathForm.read(Value.of(request), Map.of()))
        .hasMessageContaining("later: unknown field");
    assertThatThrownBy(() -> PathForm.read(Value.of(request), Map.of(), "later"))
        .isInstanceOf(BadInputException.class);
    Tunnel plain = Tunnel.of(PathRequest.builder("A", "Z").build(), Priorities.DEFAULT);
    ObjectNode stored =
        ((ObjectNode) Json.parse(IntentJson.write(plain))).put("later", 1).set("request", request);

    PathRequest loaded = IntentJson.read(Json.text(stored), Tunnel.class).request();

    assertThat(loaded.reservedSids()).isEqualTo(300);
    assertThat(loaded.bounds().hops()).isEqualTo(4);
    assertThat(loaded.affinity().includeAny().bits()).containsExactly(3);
    assertThat(loaded.exclude().nodes()).containsExactly("B");
    assertThat(loaded.via()).containsExactly(new Hop.AtNode("C", false));
  }

  @Test
  void aTreeLoadsThoughItBreaksARuleBetweenFields() {
    String request = json("{'root': 'A', 'leaves': ['Z'], 'bounds': {'sids': 2}}");
    assertThatThrownBy(() -> TreeIntent.read(Value.of(Json.parse(request)), Map.of()))
        .hasMessageContaining("do not apply to a tree");

    TreeIntent tree =
        IntentJson.read(
            json("{'priorities': {'setup': 7, 'hold': 7}, 'request': " + request + "}"),
            TreeIntent.class);

    assertThat(tree.request().bounds().sids()).isEqualTo(2);
  }

  @Test
  void theTunnelOfATemplateLoadsWithoutValidation() {
    var fields =
        Value.of(
            Json.parse(
                json(
                    "{'source': 'A', 'destination': 'Z', 'type': 'rsvp-te', 'color': 5, 'split': {'maxPaths': 99, 'later': 1}}")));
    assertThatThrownBy(() -> TunnelForm.read(fields, Map.of()))
        .isInstanceOf(BadInputException.class);

    Tunnel tunnel = TunnelForm.FORM.load(fields);

    assertThat(tunnel.policy().color()).isEqualTo(5);
    assertThat(tunnel.split()).isEqualTo(new Split(99, 0));
  }
}
