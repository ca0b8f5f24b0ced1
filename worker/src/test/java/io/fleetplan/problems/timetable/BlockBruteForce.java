package io.fleetplan.problems.timetable;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.check.BlockCheck;
import io.fleetplan.check.TimetableChecker;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.check.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Tries every row of legs for every vehicle. It shares nothing with the solver: the recheck judges
 * them.
 */
public final class BlockBruteForce {
  private record Option(List<Leg> legs, int trips, double cost, double shared) {}

  private final PlanningRequest request;
  private final TimetableIndex index;
  private final List<TimetableIndex.Service> trips;
  private final List<String> names = new ArrayList<>();
  private final List<List<Option>> options = new ArrayList<>();
  private final double room;
  private final Map<String, List<Leg>> chosen = new HashMap<>();
  private Map<String, List<Leg>> best;
  private double least = Double.POSITIVE_INFINITY;

  private BlockBruteForce(PlanningRequest request) {
    this.request = request;
    index = new TimetableIndex(request, done -> {});
    trips = List.copyOf(index.trips.values());
    room = request.getSharedLimits().getOrDefault("fuel", Double.POSITIVE_INFINITY);
    for (Vehicle vehicle : request.getVehicles()) {
      for (int copy = 0; copy < VehicleNames.size(vehicle); copy++) {
        String name = VehicleNames.name(vehicle, copy);
        List<Option> own = new ArrayList<>();
        extend(vehicle, name, index.past(name), own);
        names.add(name);
        options.add(own);
      }
    }
  }

  /** Null if there is no plan. Only a resource named fuel may be shared. */
  public static Verdict optimum(PlanningRequest request) {
    BlockBruteForce search = new BlockBruteForce(request);
    search.choose(0, 0, 0, 0);
    return search.best == null ? null : TimetableChecker.check(search.index, search.best);
  }

  private void extend(Vehicle vehicle, String name, List<Leg> legs, List<Option> found) {
    keep(vehicle, name, legs, found);
    String depot = vehicle.getDepot();
    String here = legs.isEmpty() ? depot : legs.get(legs.size() - 1).getTo();
    List<Leg> home = depot == null || depot.equals(here) ? null : driven(legs, here, depot, null);
    if (home != null) {
      keep(vehicle, name, home, found);
    }
    for (TimetableIndex.Service service : trips) {
      Departure trip = service.departure();
      for (List<Leg> way :
          Arrays.asList(
              here == null
                  ? legs
                  : driven(legs, here, trip.getFrom(), here.equals(depot) ? trip : null),
              home == null ? null : driven(home, depot, trip.getFrom(), trip))) {
        if (way != null && free(way) <= trip.getDeparture() + 1e-9) {
          extend(
              vehicle,
              name,
              with(
                  way,
                  new Leg(
                      trip.getId(),
                      trip.getFrom(),
                      trip.getTo(),
                      trip.getDeparture(),
                      trip.getArrival())),
              found);
        }
      }
    }
  }

  /** At once, or just in time for a trip. Null if there is no such run. */
  private List<Leg> driven(List<Leg> legs, String from, String to, Departure inTimeFor) {
    EmptyRun run = index.run(from, to);
    if (from.equals(to) || run == null) {
      return from.equals(to) ? legs : null;
    }
    double leaves =
        Math.max(
            free(legs), inTimeFor == null ? free(legs) : inTimeFor.getDeparture() - run.getTime());
    return with(legs, new Leg(null, from, to, leaves, leaves + run.getTime()));
  }

  private double free(List<Leg> legs) {
    return Math.max(
        Objects.requireNonNullElse(request.getNow(), -1e3),
        legs.isEmpty() ? -1e3 : legs.get(legs.size() - 1).getArrival());
  }

  private static List<Leg> with(List<Leg> legs, Leg next) {
    return Stream.concat(legs.stream(), Stream.of(next)).toList();
  }

  private void keep(Vehicle vehicle, String name, List<Leg> legs, List<Option> found) {
    BlockCheck check = new BlockCheck(index, vehicle, name, legs, true);
    Option option =
        new Option(
            legs,
            tripsOf(legs),
            check.cost().doubleValue()
                + request.getChangeCost()
                    * Integer.bitCount(tripsOf(index.inForce(name)) & ~tripsOf(legs)),
            room == Double.POSITIVE_INFINITY
                ? 0
                : check.uses.getOrDefault("fuel", BigDecimal.ZERO).doubleValue());
    if (check.faults.isEmpty()
        && found.stream()
            .noneMatch(
                other ->
                    other.trips == option.trips
                        && other.cost <= option.cost
                        && other.shared <= option.shared)) {
      found.add(option);
    }
  }

  private int tripsOf(List<Leg> legs) {
    return legs.stream()
        .filter(leg -> leg.getTrip() != null)
        .mapToInt(leg -> 1 << trips.indexOf(index.trips.get(leg.getTrip())))
        .sum();
  }

  private void choose(int vehicle, int taken, double cost, double used) {
    if (vehicle < names.size()) {
      for (Option option : options.get(vehicle)) {
        if ((taken & option.trips) == 0 && used + option.shared <= room + 1e-9) {
          chosen.put(names.get(vehicle), option.legs);
          choose(vehicle + 1, taken | option.trips, cost + option.cost, used + option.shared);
        }
      }
      return;
    }
    double total = cost;
    for (int trip = 0; trip < trips.size(); trip++) {
      total += (taken >> trip & 1) == 0 ? leftOutCost(trips.get(trip)) : 0;
    }
    if (total < least) {
      least = total;
      best = Map.copyOf(chosen);
    }
  }

  private static double leftOutCost(TimetableIndex.Service trip) {
    return Objects.requireNonNullElse(trip.line().getUnservedCost(), Double.POSITIVE_INFINITY)
        + Objects.requireNonNullElse(trip.departure().getPassengers(), 0.0)
            * Objects.requireNonNullElse(trip.line().getUnservedDemandCost(), 0.0);
  }
}
