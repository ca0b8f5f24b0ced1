package io.fleetplan.planning.timetable;

import io.fleetplan.Departure;
import io.fleetplan.Leg;
import io.fleetplan.model.timetable.Block;
import io.fleetplan.planning.check.TimetableIndex;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes out a plan's legs. A vehicle leaves a trip's end at once, and its depot as late as it can:
 * that spends the least time, and refills the most.
 */
final class Legs {
  private final TimetableIndex index;
  private final List<Leg> legs;

  private Legs(TimetableIndex index, List<Leg> past) {
    this.index = index;
    legs = new ArrayList<>(past);
  }

  /** By vehicle name. */
  static Map<String, List<Leg>> of(TimetableIndex index, Lowering lowered, Block[] plan) {
    Map<String, List<Leg>> blocks = new HashMap<>();
    lowered.stopped.forEach(member -> blocks.put(member.name(), member.past()));
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      Lowering.Member member = lowered.members.get(vehicle);
      String depot = member.vehicle().getDepot();
      Legs own = new Legs(index, member.past());
      for (int step = 0; step < plan[vehicle].trips.length; step++) {
        own.add(
            lowered.services.get(plan[vehicle].trips[step]).departure(),
            plan[vehicle].fromDepot[step] ? depot : null);
      }
      if (depot != null) {
        own.goTo(depot);
      }
      blocks.put(member.name(), own.legs);
    }
    return blocks;
  }

  private void add(Departure trip, @Nullable String viaDepot) {
    goTo(viaDepot == null ? trip.getFrom() : viaDepot);
    if (viaDepot != null && !viaDepot.equals(trip.getFrom())) {
      double leaves = Numbers.sum(trip.getDeparture(), -time(viaDepot, trip.getFrom()));
      legs.add(new Leg(null, viaDepot, trip.getFrom(), leaves, trip.getDeparture()));
    }
    legs.add(
        new Leg(
            trip.getId(), trip.getFrom(), trip.getTo(), trip.getDeparture(), trip.getArrival()));
  }

  private void goTo(String place) {
    Leg last = legs.isEmpty() ? null : legs.get(legs.size() - 1);
    if (last != null && !last.getTo().equals(place)) {
      double leaves = index.isPast(last.getArrival()) ? index.request.getNow() : last.getArrival();
      legs.add(
          new Leg(
              null, last.getTo(), place, leaves, Numbers.sum(leaves, time(last.getTo(), place))));
    }
  }

  private double time(String from, String to) {
    return Objects.requireNonNull(index.run(from, to)).getTime();
  }
}
