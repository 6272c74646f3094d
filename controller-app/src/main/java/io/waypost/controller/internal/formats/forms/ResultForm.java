package io.waypost.controller.internal.formats.forms;

import io.waypost.controller.internal.formats.files.Json;
import io.waypost.engine.group.GroupResult;
import io.waypost.engine.group.Sharing;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Path;
import io.waypost.engine.path.PathMetrics;
import io.waypost.engine.path.PathResult;
import io.waypost.engine.path.Reason;
import io.waypost.engine.path.Segment;
import io.waypost.engine.topology.Addresses;
import io.waypost.engine.topology.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The engine's answers as JSON. */
public final class ResultForm {
  public static ObjectNode write(PathResult result) {
    if (result instanceof PathResult.Found found) {
      return status("ok", result.optimal()).set("path", write(found.path()));
    }
    return noPath(((PathResult.NoPath) result).reason(), result.optimal());
  }

  public static ObjectNode write(GroupResult result) {
    if (result instanceof GroupResult.Found found) {
      ObjectNode json = status("ok", result.optimal()).put("disjoint", found.disjoint());
      CommonFields.putUnlessEmpty(json, "shared", write(found.shared()));
      CommonFields.putObjects(json, "paths", found.paths(), ResultForm::write);
      return json;
    }
    return noPath(((GroupResult.NoPath) result).reason(), result.optimal());
  }

  public static ObjectNode write(Path path) {
    ObjectNode json = Json.object();
    List<String> nodes = new ArrayList<>(List.of(path.source()));
    List<Link> links = path.links();
    for (Link link : links) {
      // A node where branches meet is listed once, after all of them.
      if (path.hasBranches() && !link.to().equals(path.source())) {
        nodes.remove(link.to());
      }
      nodes.add(link.to());
    }
    nodes.forEach(json.putArray("nodes")::add);
    path.linkIds().forEach(json.putArray("links")::add);
    if (path.hasBranches()) {
      IntStream.range(0, links.size())
          .mapToDouble(path::share)
          .forEach(json.putArray("shares")::add);
    }
    json.set("metrics", write(path.metrics()));
    path.segments().stream().map(ResultForm::write).forEach(json.putArray("segments")::add);
    CommonFields.putList(
        json, "srv6Sids", path.srv6Sids(), (list, sid) -> list.add(Addresses.format(sid)));
    path.reverse().ifPresent(back -> json.set("reverse", write(back)));
    return json;
  }

  public static ObjectNode write(PathMetrics metrics) {
    ObjectNode json =
        Json.object()
            .put("igp", metrics.igp())
            .put("te", metrics.te())
            .put("delayUs", metrics.delayUs())
            .put("hops", metrics.hops());
    CommonFields.putUnless(json, "jitterUs", metrics.jitterUs(), 0);
    return metrics.lossPercent() > 0 ? json.put("lossPercent", metrics.lossPercent()) : json;
  }

  public static ObjectNode write(Reason reason) {
    return Json.object().put("code", reason.code().text()).put("message", reason.message());
  }

  public static ObjectNode write(Sharing shared) {
    return PathForm.EXCLUSIONS.write(
        new Exclusions(shared.nodes(), shared.links(), shared.srlgs()));
  }

  public static ObjectNode write(Segment segment) {
    ObjectNode json = Json.object();
    if (segment instanceof Segment.ToNode to) {
      json.put("type", "node").put("node", to.node());
      CommonFields.putUnless(json, "algorithm", to.algorithm(), 0);
    } else if (segment instanceof Segment.ToAnycast to) {
      json.put("type", "anycast").put("prefix", to.prefix().toString()).put("node", to.node());
      CommonFields.putUnless(json, "algorithm", to.algorithm(), 0);
    } else if (segment instanceof Segment.Adjacency adjacency) {
      json.put("type", "adjacency").put("link", adjacency.link());
      CommonFields.putText(json, "lanNeighbor", adjacency.lanNeighbor());
    } else if (segment instanceof Segment.AdjacencySet set) {
      CommonFields.putList(json.put("type", "adjacency-set"), "links", set.links(), ArrayNode::add);
    } else if (segment instanceof Segment.Binding binding) {
      json.put("type", "binding").put("node", binding.node());
      CommonFields.putObjects(json, "segments", binding.segments(), ResultForm::write);
    } else if (segment instanceof Segment.ToPeer to) {
      json.put("type", "peer").put("node", to.peer());
      CommonFields.putList(json, "links", to.links(), ArrayNode::add);
    } else if (segment instanceof Segment.End end) {
      json.put("type", "node").put("node", end.node());
    } else if (segment instanceof Segment.EndX endX) {
      json.put("type", "adjacency").put("link", endX.link());
    }
    if (segment instanceof Segment.Mpls mpls) {
      json.put("label", mpls.label());
    } else if (segment instanceof Segment.Srv6 srv6) {
      json.put("sid", Addresses.format(srv6.sid().address()));
    }
    return json;
  }

  static ObjectNode status(String status, boolean optimal) {
    return Json.object().put("status", status).put("optimal", optimal);
  }

  static ObjectNode noPath(Reason reason, boolean optimal) {
    return status("no-path", optimal).set("reason", write(reason));
  }
}
