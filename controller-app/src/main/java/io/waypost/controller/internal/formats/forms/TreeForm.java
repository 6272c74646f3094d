package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Quoting;
import io.waypost.controller.internal.formats.files.Value;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Topology;
import io.waypost.engine.tree.TreeRequest;
import io.waypost.engine.tree.TreeResult;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A point-to-multipoint request and its answer as JSON. */
public final class TreeForm {
  private static final List<String> FIELDS =
      List.of(
          "root",
          "leaves",
          "type",
          "shape",
          "objective",
          "bandwidthBps",
          "bounds",
          "affinity",
          "exclude",
          "timeLimitMs");

  private TreeForm() {}

  /** A request for one answer, which may name the links that it has now. */
  public static TreeRequest read(Value value, Map<String, Integer> adminGroupNames) {
    return read(value, adminGroupNames, List.of("currentLinks"));
  }

  /** {@code otherFields} are those that the caller reads from the same object. */
  public static TreeRequest read(
      Value value, Map<String, Integer> adminGroupNames, List<String> otherFields) {
    value.object(Stream.concat(FIELDS.stream(), otherFields.stream()).toList());
    if (!value.get("leaves").isPresent()) {
      throw value.get("leaves").malformed("is required");
    }
    Bounds bounds = PathForm.bounds(value.get("bounds"));
    if (bounds.sids() != Bounds.UNBOUNDED || bounds.minDelayUs() != 0) {
      throw value.get("bounds").impossible("sids and minDelayUs do not apply to a tree");
    }
    List<String> leaves = value.get("leaves").list(Value::text).stream().distinct().toList();
    TreeRequest.Builder request =
        TreeRequest.builder(value.get("root").text(), leaves)
            .type(value.get("type").or(PathType.SR_MPLS, v -> v.choice(PathType.class)))
            .bandwidthBps(value.get("bandwidthBps").or(0L, Value::bandwidthBps))
            .bounds(bounds)
            .affinity(CommonFields.affinity(value.get("affinity"), adminGroupNames))
            .exclude(PathForm.exclusions(value.get("exclude")))
            .currentLinks(value.get("currentLinks").list(Value::text))
            .timeLimitMs(PathForm.timeLimitMs(value));
    value.get("shape").ifPresent(v -> request.shape(v.choice(TreeRequest.Shape.class)));
    value.get("objective").ifPresent(v -> request.objective(v.choice(Objective.class)));
    return value.checked(request::build);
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

  static ObjectNode write(TreeRequest request) {
    ObjectNode json = Json.object().put("root", request.root());
    request.leaves().forEach(json.putArray("leaves")::add);
    json.put("type", Value.spell(request.type()))
        .put("shape", Value.spell(request.shape()))
        .put("objective", Value.spell(request.objective()))
        .put("bandwidthBps", request.bandwidthBps());
    CommonFields.putUnlessEmpty(json, "bounds", PathForm.write(request.bounds()));
    CommonFields.putUnlessEmpty(json, "affinity", CommonFields.write(request.affinity()));
    CommonFields.putUnlessEmpty(json, "exclude", PathForm.write(request.exclude()));
    CommonFields.putList(json, "currentLinks", request.currentLinks(), ArrayNode::add);
    CommonFields.putUnless(
        json, "timeLimitMs", request.timeLimitMs(), PathRequest.DEFAULT_TIME_LIMIT_MS);
    return json;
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
