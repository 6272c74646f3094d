package io.waypost.controller.internal.control.topology;

import io.waypost.controller.internal.control.intent.IntentKind;
import io.waypost.engine.topology.Coordinates;
import io.waypost.engine.topology.Node;
import org.jspecify.annotations.Nullable;

/** What a node does not advertise, or not rightly. It is named by the node's name or router ID. */
public record NodeOverride(
    @Nullable Double latitude, @Nullable Double longitude, @Nullable Integer msd) {
  public static final IntentKind<NodeOverride> KIND =
      new IntentKind<>("node-override", NodeOverride.class);

  public NodeOverride {
    if ((latitude == null) != (longitude == null)) {
      throw new IllegalArgumentException("latitude and longitude come together");
    }
    coordinates(latitude, longitude);
    if (msd != null && (msd < 0 || msd > 255)) {
      throw new IllegalArgumentException("msd is 0 to 255, not " + msd);
    }
  }

  private static @Nullable Coordinates coordinates(
      @Nullable Double latitude, @Nullable Double longitude) {
    return latitude == null || longitude == null ? null : new Coordinates(latitude, longitude);
  }

  Node applyTo(Node node) {
    Coordinates place = coordinates(latitude, longitude);
    return node.toBuilder()
        .coordinates(place != null ? place : node.coordinates())
        .msd(msd != null ? msd : node.msd())
        .build();
  }
}
