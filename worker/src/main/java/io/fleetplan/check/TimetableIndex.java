package io.fleetplan.check;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A valid timetabled request, by the names that its schedules use. */
public final class TimetableIndex {
  /** A departure and its line. */
  public record Service(Departure departure, Line line) {}

  public final PlanningRequest request;

  /** By id, in the request's order. */
  public final Map<String, Service> trips = new LinkedHashMap<>();

  public final Clock clock;
  public final VehicleNames names;
  private final Map<String, Map<String, EmptyRun>> runs = new HashMap<>();
  private final Map<String, List<Leg>> inForce = new HashMap<>();
  private final Set<String> outOfService;

  /** The progress hears how many more items have been read, and may throw to end the pass. */
  public TimetableIndex(PlanningRequest request, IntConsumer progress) {
    this.request = request;
    names = new VehicleNames(request.getVehicles());
    for (Line line : request.getLines()) {
      line.getDepartures().forEach(trip -> trips.put(trip.getId(), new Service(trip, line)));
    }
    clock =
        Clock.of(
            trips.values(),
            trip -> trip.departure.getDeparture(),
            trip -> trip.departure.getArrival());
    for (EmptyRun run : request.getEmptyRuns()) {
      runs.computeIfAbsent(run.getFrom(), place -> new HashMap<>()).put(run.getTo(), run);
      progress.accept(1);
    }
    if (request.getCurrentSchedule() != null) {
      request
          .getCurrentSchedule()
          .forEach(entry -> inForce.put(entry.getVehicle(), entry.getBlock()));
    }
    outOfService = new HashSet<>(request.getOutOfService());
  }

  public static boolean isTimetabled(PlanningRequest request) {
    return request.getLines().stream().anyMatch(line -> !line.getDepartures().isEmpty());
  }

  public @Nullable EmptyRun run(String from, String to) {
    return runs.getOrDefault(from, Map.of()).get(to);
  }

  /** The time of the run: none within a place, and infinite where there is no run. */
  public double timeBetween(String from, String to) {
    EmptyRun run = run(from, to);
    return from.equals(to) ? 0 : run == null ? Double.POSITIVE_INFINITY : run.getTime();
  }

  public List<Leg> inForce(String vehicle) {
    return inForce.getOrDefault(vehicle, List.of());
  }

  public boolean isOutOfService(String vehicle) {
    return outOfService.contains(vehicle);
  }

  /** Whether what leaves at this time has left. */
  public boolean isPast(double departure) {
    return request.getNow() != null && Exact.exceeds(request.getNow(), departure);
  }

  /** The legs in force that have left, ending when the request now says. */
  public List<Leg> past(String vehicle) {
    List<Leg> past = new ArrayList<>();
    for (Leg leg : inForce(vehicle)) {
      if (isPast(leg.getDeparture())) {
        Service trip = trips.get(leg.getTrip());
        EmptyRun run = leg.getTrip() == null ? run(leg.getFrom(), leg.getTo()) : null;
        double arrival =
            trip != null
                ? trip.departure.getArrival()
                : run != null ? Numbers.sum(leg.getDeparture(), run.getTime()) : leg.getArrival();
        past.add(new Leg(leg.getTrip(), leg.getFrom(), leg.getTo(), leg.getDeparture(), arrival));
      }
    }
    return past;
  }
}
