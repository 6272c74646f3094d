package io.waypost.engine.topology;

/** A place on the map, in degrees. */
public record Coordinates(double latitude, double longitude) {
  public Coordinates {
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
      throw new IllegalArgumentException(
          "latitude is -90 to 90 and longitude -180 to 180, not " + latitude + " and " + longitude);
    }
  }
}
