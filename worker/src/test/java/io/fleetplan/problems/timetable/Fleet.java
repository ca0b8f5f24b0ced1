package io.fleetplan.problems.timetable;

import io.fleetplan.Departure;
import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Buses for a timetable whose depots are D1 to D3. */
public enum Fleet {
  /** One type at one depot. */
  ONE,
  /** That type at three. */
  DEPOTS,
  /** Five types, of which two may run only half the lines. */
  MIXED,
  /** Half of the buses have a battery, which they charge at their depot. */
  ELECTRIC;

  static final int DEPOT_COUNT = 3;

  List<Vehicle> vehicles(List<Line> lines) {
    List<Line> bySize =
        lines.stream()
            .sorted(Comparator.comparingInt(line -> line.getDepartures().size()))
            .toList();
    List<Line> quiet = bySize.subList(0, lines.size() / 2);
    List<Line> busy = bySize.subList(lines.size() / 2, lines.size());
    double peak = peak(lines);
    return new ArrayList<>(
        switch (this) {
          case ONE -> List.of(bus("diesel", 1, 1.6 * peak, 250, 1.1, lines));
          case DEPOTS ->
              List.of(
                  bus("diesel", 1, 0.3 * peak, 250, 1.1, lines),
                  bus("diesel", 2, 0.5 * peak, 250, 1.1, lines),
                  bus("diesel", 3, 0.8 * peak, 250, 1.1, lines));
          case MIXED ->
              List.of(
                  bus("diesel", 1, 0.5 * peak, 250, 1.1, lines),
                  bus("diesel", 2, 0.6 * peak, 250, 1.1, lines),
                  bus("hybrid", 1, 0.15 * peak, 290, 0.8, lines),
                  bus("midi", 3, 0.2 * peak, 170, 0.75, quiet),
                  bus("leased", 3, 0.25 * peak, 200, 1.25, busy));
          case ELECTRIC ->
              List.of(
                  bus("diesel", 1, 0.5 * peak, 250, 1.1, lines),
                  bus("diesel", 2, 0.6 * peak, 250, 1.1, lines),
                  electric(1, 0.35 * peak, lines),
                  electric(3, 0.25 * peak, lines));
        });
  }

  /** The most trips under way at once, layovers included. */
  static int peak(List<Line> lines) {
    Map<Double, Integer> changes = new TreeMap<>();
    for (Line line : lines) {
      for (Departure trip : line.getDepartures()) {
        changes.merge(trip.getDeparture(), 1, Integer::sum);
        changes.merge(trip.getArrival() + trip.getLayover(), -1, Integer::sum);
      }
    }
    int busy = 0;
    int most = 0;
    for (int change : changes.values()) {
      busy += change;
      most = Math.max(most, busy);
    }
    return most;
  }

  private static Vehicle electric(int depot, double count, List<Line> lines) {
    Vehicle bus = bus("electric", depot, count, 270, 0.45, lines);
    bus.setLimits(Map.of("kWh", 260.0));
    bus.setUsesPerDistance(Map.of("kWh", 1.3));
    bus.setRefills(Map.of("kWh", 1.5));
    return bus;
  }

  private static Vehicle bus(
      String name, int depot, double count, double fixed, double perKm, List<Line> lines) {
    Map<String, Rate> rates = new LinkedHashMap<>();
    lines.forEach(line -> rates.put(line.getId(), new Rate(0.0, 0.0, 0, null, 0)));
    Vehicle bus = new Vehicle(name + "-D" + depot, 2880.0, rates, fixed);
    bus.setCount((int) Math.ceil(count));
    bus.setDepot("D" + depot);
    bus.setCostPerDistance(perKm);
    bus.setCostPerTime(0.5);
    return bus;
  }
}
