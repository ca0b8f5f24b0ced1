package io.fleetplan.files.timetable;

import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.Trip;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rest after each trip, where neither the user nor the timetable gives one: the least that the
 * operator's own blocks allow after that line at that terminal.
 */
final class Layovers {
  /** A longer rest is taken for a gap in the timetable, and not for a rule. */
  static final double LONGEST = 10;

  private final Places places;
  private final Map<List<String>, Double> least = new HashMap<>();

  Layovers(Day day, Places places, Connections connections) {
    this.places = places;
    for (Day.Block block : day.blocks()) {
      for (Day.Link link : block.links()) {
        double rest =
            link.gap()
                - connections.time(places.of(link.first().to()), places.of(link.next().from()));
        least.merge(key(link.first()), Math.floor(Math.max(0, Math.min(rest, LONGEST))), Math::min);
      }
    }
  }

  /** Where the blocks show nothing, it is the time that the trip stands at its last stop. */
  double after(Trip trip) {
    return least.getOrDefault(key(trip), trip.origin() == null ? 0 : trip.origin().alighting());
  }

  private List<String> key(Trip trip) {
    return List.of(trip.route().line(), places.of(trip.to()));
  }
}
