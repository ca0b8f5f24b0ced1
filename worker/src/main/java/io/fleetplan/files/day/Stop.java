package io.fleetplan.files.day;

import org.jspecify.annotations.Nullable;

/**
 * Where trips call, or a depot.
 *
 * @param station the id of its station, or else its own
 */
public record Stop(String id, String code, String name, String station, @Nullable Point point) {
  /** One that is in no feed. */
  public static Stop named(String name, @Nullable Point point) {
    return new Stop(name, "", name, name, point);
  }
}
