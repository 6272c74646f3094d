package io.waypost.controller.internal.formats.imports;

import io.waypost.controller.internal.formats.files.BadInputException;
import io.waypost.controller.internal.formats.files.Json;
import io.waypost.controller.internal.formats.files.Value;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Decides whether a file's nodes lie on the globe or on a plane, and gives them coordinates. */
final class Positions {
  /** What a format means by x and y. */
  enum Axes {
    PLANAR,
    DEGREES_IF_IN_RANGE
  }

  /** The side of the square, in degrees, into which a plane is scaled. */
  private static final double SIDE = 10;

  private record Point(ObjectNode node, double x, double y) {}

  private final List<Point> named = new ArrayList<>();
  private final List<Point> plain = new ArrayList<>();
  private int unreadable;

  /** Takes the position out of a node's fields. */
  void take(ObjectNode node, Value element) {
    Value fields = element.as(node);
    if (node.has("latitude") || node.has("longitude")) {
      named.add(point(node, fields.get("longitude"), fields.get("latitude")));
    } else if (node.has("pos") || node.has("x") || node.has("y")) {
      try {
        List<Value> pair =
            node.has("pos") ? pair(fields.get("pos")) : List.of(fields.get("x"), fields.get("y"));
        if (pair.size() < 2) {
          unreadable++;
        } else {
          plain.add(point(node, pair.get(0), pair.get(1)));
        }
      } catch (BadInputException e) {
        unreadable++;
      }
    }
    node.remove(List.of("latitude", "longitude", "pos", "x", "y"));
  }

  /** Gives the nodes their coordinates, and tells whether those are places on the globe. */
  boolean place(Axes axes, List<String> notices) {
    List<Point> points = named.isEmpty() ? plain : named;
    int unused = unreadable + (named.isEmpty() ? 0 : plain.size());
    if (unused > 0) {
      notices.add(
          "the x and y of %d nodes are not used; give latitude and longitude".formatted(unused));
    }
    // Collections write zeros for unknown places.
    if (named.isEmpty() && plain.stream().allMatch(point -> isWithin(point, 0, 0))) {
      return false;
    }
    // Layout algorithms fill the unit square.
    boolean degrees =
        !named.isEmpty()
            || (axes == Axes.DEGREES_IF_IN_RANGE
                && !plain.stream().allMatch(point -> isWithin(point, 1, 1)));
    if (degrees && points.stream().allMatch(point -> isWithin(point, 180, 90))) {
      points.forEach(point -> point.node().put("longitude", point.x()).put("latitude", point.y()));
      return true;
    }
    DoubleSummaryStatistics xs = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = points.stream().mapToDouble(Point::y).summaryStatistics();
    double scale =
        SIDE / Math.max(1e-9, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    for (Point point : points) {
      point
          .node()
          .put("longitude", (point.x() - xs.getMin()) * scale)
          .put("latitude", (point.y() - ys.getMin()) * scale);
    }
    notices.add(
        "the coordinates of %d nodes are planar, so they place them on the map but give no delays; for those, give latitude (-90 to 90) and longitude (-180 to 180)"
            .formatted(points.size()));
    return false;
  }

  private static boolean isWithin(Point point, int x, int y) {
    return Math.abs(point.x()) <= x && Math.abs(point.y()) <= y;
  }

  private static List<Value> pair(Value position) {
    if (position.json().isArray()) {
      return position.items();
    }
    ArrayNode numbers = Json.array();
    Stream.of(position.text().split("[\\s,()\\[\\]!]+"))
        .filter(text -> !text.isEmpty())
        .forEach(numbers::add);
    return position.as(numbers).items();
  }

  private static Point point(ObjectNode node, Value x, Value y) {
    long limit = 1_000_000_000_000L;
    return new Point(node, x.decimal(-limit, limit), y.decimal(-limit, limit));
  }
}
