package io.waypost.controller.internal.formats.forms;

import static io.waypost.controller.internal.formats.forms.Field.field;
import static io.waypost.controller.internal.formats.forms.FieldType.TEXT;
import static io.waypost.controller.internal.formats.forms.FieldType.choice;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** A point-to-multipoint request and its answer as JSON. */
public final class TreeForm {
  public static final Form<TreeRequest> FORM =
      Form.of(
              TreeRequest.class,
              TreeRequest.builder("", List.of("")).type(PathType.SR_MPLS).build())
          .with(
              field("root", TEXT).required().doc("A node's name or address."),
              field(
                      "leaves",
                      TEXT.list()
                          .readBy(
                              (value, names) ->
                                  value.list(Value::text).stream().distinct().toList()))
                  .required()
                  .schema("minItems: 1"),
              field("type", choice(PathType.class))
                  .always()
                  .schema("enum: [sr-mpls, rsvp-te]")
                  .option("--type", "TYPE", "sr-mpls (default) or rsvp-te."),
              field("shape", choice(TreeRequest.Shape.class))
                  .always()
                  .option("--shape", "SHAPE", "shortest-paths (default) or least-cost."))
          .with(
              PathForm.FORM.shared(
                  "objective", "bandwidthBps", "bounds", "affinity", "exclude", "timeLimitMs"))
          .with(
              field("currentLinks", TEXT.list())
                  .doc("Each leaf whose path over these still works keeps it."))
          .rules(
              (value, tree) -> {
                if (tree.bounds().sids() != Bounds.UNBOUNDED || tree.bounds().minDelayUs() != 0) {
                  throw value
                      .get("bounds")
                      .impossible("sids and minDelayUs do not apply to a tree");
                }
              })
          .build();

  /** A request to compute a tree, which may name its current links. */
  public static TreeRequest read(Value value, Map<String, Integer> adminGroupNames) {
    return FORM.read(value, adminGroupNames);
  }

  /** As {@link PathForm#check}, for each leaf but those that were accepted earlier. */
  public static void check(Topology topology, TreeRequest request, List<String> accepted) {
    int root = NodeNames.node(topology, "root", request.root());
    request.currentLinks().forEach(link -> NodeNames.link(topology, "currentLinks", link));
    for (String leaf : request.leaves()) {
      if (topology.nodeIndex(leaf) == Topology.NONE && accepted.contains(leaf)) {
        continue;
      }
      if (NodeNames.node(topology, "leaves", leaf) == root) {
        throw BadInputException.impossible("leaves", Quoting.quote(leaf) + " is the root");
      }
      PathForm.check(topology, request.toLeaf(leaf));
    }
  }

  public static ObjectNode write(TreeResult result) {
    if (!(result instanceof TreeResult.Found found)) {
      return ResultForm.noPath(((TreeResult.NoPath) result).reason(), result.optimal());
    }
    ObjectNode json =
        ResultForm.status(found.unreached().isEmpty() ? "ok" : "partial", found.optimal())
            .put("cost", found.tree().cost());
    found.tree().linkIds().forEach(json.putArray("links")::add);
    ObjectNode paths = json.putObject("paths");
    found.tree().leaves().forEach((leaf, path) -> paths.set(leaf, ResultForm.write(path)));
    ObjectNode unreached = Json.object();
    found.unreached().forEach((leaf, reason) -> unreached.set(leaf, ResultForm.write(reason)));
    CommonFields.putUnlessEmpty(json, "unreached", unreached);
    return json;
  }
}
