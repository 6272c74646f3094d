package io.waypost.controller.internal.api.placement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.waypost.controller.internal.api.http.Bodies;
import io.waypost.controller.internal.api.http.IntentResource;
import io.waypost.controller.internal.api.limits.LargeAnswer;
import io.waypost.controller.internal.control.intent.Intent;
import io.waypost.controller.internal.control.intent.IntentBatch;
import io.waypost.controller.internal.control.intent.IntentStore;
import io.waypost.controller.internal.control.loop.LoopViews;
import io.waypost.controller.internal.control.topology.TopologyFeed;
import io.waypost.controller.internal.control.topology.Vocabulary;
import io.waypost.controller.internal.control.tree.TreeIntent;
import io.waypost.controller.internal.control.tree.TreeStatus;
import io.waypost.engine.path.Bounds;
import io.waypost.engine.path.Exclusions;
import io.waypost.engine.path.Objective;
import io.waypost.engine.path.PathRequest;
import io.waypost.engine.path.PathType;
import io.waypost.engine.topology.Affinity;
import io.waypost.engine.tree.TreeRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@LargeAnswer
@RequestMapping("/trees")
final class TreeRoutes extends IntentResource<JsonNode, TreeIntent, TreeRoutes.TreeView> {
  record TreeView(
      String name,
      String root,
      List<String> leaves,
      PathType type,
      TreeRequest.Shape shape,
      Objective objective,
      long bandwidthBps,
      @Nullable Bounds bounds,
      @Nullable Affinity affinity,
      @Nullable Exclusions exclude,
      @Nullable Long timeLimitMs,
      int setupPriority,
      int holdPriority,
      @Nullable Integer treeId,
      @Nullable Integer label,
      @Nullable Boolean skipTransit,
      @Nullable Boolean backups,
      @Nullable String description,
      @JsonUnwrapped TreeStatus status) {}

  private final LoopViews views;
  private final Vocabulary vocabulary;
  private final TopologyFeed topology;

  TreeRoutes(IntentStore store, LoopViews views, Vocabulary vocabulary, TopologyFeed topology) {
    super(store, TreeIntent.KIND, TreeView.class);
    this.views = views;
    this.vocabulary = vocabulary;
    this.topology = topology;
  }

  @Override
  protected TreeIntent accept(String name, JsonNode body, IntentBatch batch) {
    return TreeIntent.read(Bodies.of(body, name), vocabulary.adminGroups())
        .admitted(name, topology.current().topology(), batch);
  }

  @Override
  protected void remove(Intent<TreeIntent> intent, IntentBatch batch) {
    TreeIntent.delete(intent.name(), batch);
  }

  @Override
  protected boolean isSettled(Intent<TreeIntent> intent) {
    return views.tree(intent).state() != TreeStatus.State.PENDING;
  }

  @Override
  protected TreeView view(Intent<TreeIntent> intent) {
    TreeIntent tree = intent.value();
    TreeRequest request = tree.request();

    return new TreeView(
        intent.name(),
        request.root(),
        request.leaves(),
        request.type(),
        request.shape(),
        request.objective(),
        request.bandwidthBps(),
        unless(request.bounds(), Bounds.NONE),
        unless(request.affinity(), Affinity.NONE),
        unless(request.exclude(), Exclusions.NONE),
        unless(request.timeLimitMs(), PathRequest.DEFAULT_TIME_LIMIT_MS),
        tree.priorities().setup(),
        tree.priorities().hold(),
        tree.treeId(),
        tree.label(),
        unless(tree.skipTransit(), false),
        unless(tree.backups(), false),
        tree.description(),
        views.tree(intent));
  }

  private static <T> @Nullable T unless(T value, T usual) {
    return value.equals(usual) ? null : value;
  }
}
