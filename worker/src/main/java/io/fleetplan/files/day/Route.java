package io.fleetplan.files.day;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A line, as its operator knows it.
 *
 * @param line its name in the request, which no other route has
 * @param number the name that the public sees, which others may share
 * @param mode the kind of vehicle that runs it, such as "bus"
 */
public record Route(String id, String line, String number, String description, String mode) {
  /**
   * The routes that a user means by a name: the line so called, or else all with that number or id.
   */
  public static List<Route> called(String name, Collection<Route> routes) {
    return Stream.<Function<Route, String>>of(Route::line, Route::number, Route::id)
        .map(
            key ->
                routes.stream().filter(route -> key.apply(route).equalsIgnoreCase(name)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
