package io.fleetplan.files.day;

import org.jspecify.annotations.Nullable;

/** A position on the earth, in degrees. */
public record Point(double latitude, double longitude) {
  private static final double KM_A_DEGREE = 111.195;

  /** Null off the globe, and at 0, 0, which is how exports write an unknown position. */
  public static @Nullable Point of(double latitude, double longitude) {
    boolean isValid = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    return isValid && (latitude != 0 || longitude != 0) ? new Point(latitude, longitude) : null;
  }

  /** In a straight line, on a map that is flat around the two. */
  public double kmTo(Point other) {
    double north = other.latitude - latitude;
    double apart = Math.abs(other.longitude - longitude);
    double east = Math.min(apart, 360 - apart) * Math.cos(Math.toRadians(latitude + north / 2));
    return KM_A_DEGREE * Math.sqrt(north * north + east * east);
  }
}
