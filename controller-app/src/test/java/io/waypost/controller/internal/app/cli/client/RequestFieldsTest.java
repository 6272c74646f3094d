package io.waypost.controller.internal.app.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.waypost.controller.internal.control.intent.IntentJson;
import io.waypost.controller.internal.control.profile.Profile;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tunnel.Tunnel;
import io.waypost.controller.internal.control.tunnel.TunnelForm;
import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.TextFile;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.controller.internal.formats.forms.Field;
import io.waypost.controller.internal.formats.forms.FieldType;
import io.waypost.controller.internal.formats.forms.Form;
import io.waypost.controller.internal.formats.forms.PathForm;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Hop;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.AdminGroups;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.ObjectNode;

/** Finds the fields of a tunnel and its path request by reflection, and follows each of them. */
class RequestFieldsTest {
  /** Components that the controller sets, and that no user writes. */
  private static final Set<String> INTERNAL =
      Set.of(
          "request.msd",
          "request.currentLinks",
          "automation.template",
          "automation.sizing",
          "steering.allocates",
          "steering.stitched",
          "steering.owner",
          "associationId",
          "formerLsps",
          "deleting");

  /** Some fields exclude or need others, so each is tried on all of these. */
  private static final List<Tunnel> BASES =
      Stream.of(
              "'holdPriority': 0",
              "'type': 'srv6', 'color': 9",
              "'split': true",
              "'protection': true, 'bidirectional': true, 'autoBandwidth': {'maxBps': '1G', 'overflow': {}}")
          .map(
              fields ->
                  read(
                      Value.of(
                          Json.parse(
                              ("{'source': 'A', 'destination': 'Z', " + fields + "}")
                                  .replace('\'', '"')))))
          .toList();

  static Stream<String> fields() {
    return pathsIn(Tunnel.class, "");
  }

  @ParameterizedTest
  @MethodSource("fields")
  void aFieldSurvivesCopyingStoringAndExporting(String path) {
    List<Tunnel> tunnels =
        BASES.stream()
            .flatMap(base -> variants(base, List.of(path.split("\\.", -1))).stream())
            .map(Tunnel.class::cast)
            .filter(RequestFieldsTest::isAccepted)
            .toList();

    assertThat(tunnels).as("valid tunnels with another value of %s", path).isNotEmpty();
    for (Tunnel tunnel : tunnels) {
      PathRequest request = tunnel.request();
      PathRequest copy = request.toBuilder().bounds(request.bounds().toBuilder().build()).build();
      assertThat(tunnel.withRequest(copy).sized(tunnel.automation().sizing()))
          .as("copied")
          .isEqualTo(tunnel);
      assertThat(IntentJson.read(IntentJson.write(tunnel), Tunnel.class))
          .as("stored")
          .isEqualTo(tunnel);

      ObjectNode exported = Kind.TUNNELS.written(TunnelForm.write(tunnel).put("name", "gold"));
      assertThat(TunnelForm.FORM.load(Value.of(exported))).as("in a template").isEqualTo(tunnel);
      assertThat(read(Value.of(exported))).as("exported").isEqualTo(tunnel);
      var csv = new TextFile("tunnels.csv", TunnelTable.write(List.of(exported)));
      assertThat(read(TunnelTable.read(csv).get(0))).as("exported as CSV").isEqualTo(tunnel);
    }
  }

  static Stream<String> treeFields() {
    return pathsIn(TreeIntent.class, "")
        .filter(path -> !path.matches("request.bounds.(sids|minDelayUs)"));
  }

  @ParameterizedTest
  @MethodSource("treeFields")
  void aFieldOfATreeSurvivesStoringAndExporting(String path) {
    TreeIntent base =
        TreeIntent.read(
            Value.of(Json.parse("{\"root\": \"A\", \"leaves\": [\"Z\"], \"holdPriority\": 0}")),
            Map.of());
    List<Object> trees = variants(base, List.of(path.split("\\.", -1)));

    assertThat(trees).isNotEmpty();
    for (Object tree : trees) {
      assertThat(IntentJson.read(IntentJson.write(tree), TreeIntent.class))
          .as("stored")
          .isEqualTo(tree);
      ObjectNode exported =
          Kind.TREES.written(TreeIntent.FORM.write((TreeIntent) tree).put("name", "tv"));
      assertThat(TreeIntent.FORM.load(Value.of(exported))).as("exported").isEqualTo(tree);
    }
  }

  @Test
  void everyBoundAndExclusionOfAProfileReachesTheRequest() {
    PathRequest plain = PathRequest.builder("A", "Z").build();
    List<String> paths =
        Stream.concat(pathsIn(Bounds.class, "bounds."), pathsIn(Exclusions.class, "exclude."))
            .toList();
    for (String path : paths) {
      var wanted = (PathRequest) variants(plain, List.of(path.split("\\.", -1))).get(0);
      Profile profile =
          IntentJson.read(
              Json.text(
                  PathForm.FORM
                      .write(wanted)
                      .setAll(
                          Map.of(
                              "bounds",
                              PathForm.BOUNDS.write(wanted.bounds()),
                              "exclude",
                              PathForm.EXCLUSIONS.write(wanted.exclude())))),
              Profile.class);
      assertThat(profile.applyTo(plain)).as(path).isEqualTo(wanted);
    }
  }

  @Test
  void aFormThatOmitsAComponentIsRefused() {
    Form<Exclusions> form =
        Form.of(Exclusions.class, Exclusions.NONE)
            .with(Field.field("nodes", FieldType.TEXT.list()));

    assertThatThrownBy(form::build)
        .hasMessage("the form of Exclusions does not declare [links, srlgs]");
  }

  private static Tunnel read(Value value) {
    return TunnelForm.read(value, Map.of());
  }

  private static boolean isAccepted(Tunnel tunnel) {
    try {
      read(Value.of(TunnelForm.write(tunnel)));
      return true;
    } catch (BadInputException outOfRange) {
      return false;
    }
  }

  private static Stream<String> pathsIn(Class<?> type, String prefix) {
    return Stream.of(type.getRecordComponents())
        .filter(each -> !INTERNAL.contains(prefix + each.getName()))
        .flatMap(
            each ->
                each.getType().isRecord() && each.getType() != AdminGroups.class
                    ? pathsIn(each.getType(), prefix + each.getName() + ".")
                    : Stream.of(prefix + each.getName()));
  }

  /** Copies of a record that differ from it in the component at this path alone. */
  private static List<Object> variants(@Nullable Object record, List<String> path) {
    List<Object> variants = new ArrayList<>();
    if (record == null) {
      return variants;
    }
    List<RecordComponent> components = List.of(record.getClass().getRecordComponents());
    int index = components.stream().map(RecordComponent::getName).toList().indexOf(path.get(0));
    try {
      var values = new Object[components.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = components.get(i).getAccessor().invoke(record);
      }
      var constructor =
          record
              .getClass()
              .getConstructor(
                  components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      for (Object other :
          path.size() == 1
              ? samples(components.get(index))
              : variants(values[index], path.subList(1, path.size()))) {
        values[index] = other;
        try {
          variants.add(constructor.newInstance(values));
        } catch (InvocationTargetException refused) {
          assertThat(refused).hasCauseInstanceOf(IllegalArgumentException.class);
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(record.getClass().getName(), e);
    }
    variants.removeIf(record::equals);
    return variants;
  }

  private static List<?> samples(RecordComponent component) {
    if (component.getType().isEnum()) {
      return List.of(component.getType().getEnumConstants());
    }
    String type = component.getGenericType().getTypeName().replaceAll("[a-z]+\\.", "");
    return switch (type) {
      case "boolean", "Boolean" -> List.of(true, false);
      case "int", "Integer" -> List.of(3, 130);
      case "long", "Long" -> List.of(3L, 4000L);
      case "double", "Double" -> List.of(0.25);
      case "String" -> List.of("B", "192.0.2.9");
      case "AdminGroups" -> List.of(AdminGroups.of(List.of(1, 99)));
      case "List<String>" -> List.of(List.of("2001:db8::1", "2001:db8::2"));
      case "List<Integer>" -> List.of(List.of(16001, 16002));
      case "List<Long>" -> List.of(List.of(7L, 4_000_000_000L));
      case "List<Hop>" ->
          List.of(
              List.of(
                  new Hop.AtNode("C", true), new Hop.AtAddress(Addresses.of("192.0.2.4"), true)),
              List.of(
                  new Hop.AtNode("C", false),
                  new Hop.OverLink("b", true),
                  new Hop.Unnumbered(Addresses.of("192.0.2.5"), 7, false)));
      case "Map<String, String>" -> List.of(Map.of("team", "core", "bare", ""));
      default -> throw new AssertionError("add a sample of " + type);
    };
  }
}
