package io.fleetplan.files.input;

import io.fleetplan.PlanningRequest;
import io.fleetplan.VehicleSchedule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a request's vehicles are one vehicle on different days or shifts.
 *
 * @param slots the days or shifts in order; none if the request has no week
 * @param turns by the request's own names, such as "Tipper#2 Mon"
 */
public record Week(List<String> slots, Map<String, Turn> turns) {
  public static final Week NONE = new Week(List.of(), Map.of());

  /** Stands between a vehicle and a line in the name of the resource that a pin becomes. */
  public static final String PINNED = " at least on ";

  /** One vehicle in one slot. */
  public record Turn(String vehicle, String slot) {}

  /** "Tipper#2" for "Tipper#2 Mon". */
  public String vehicleOf(String name) {
    return turns.getOrDefault(name, new Turn(name, "")).vehicle();
  }

  public static String timeOf(String vehicle) {
    return "time of " + vehicle;
  }

  /** The request's vehicles that a name stands for: one on all its days, or all of a count. */
  public List<String> vehiclesCalled(String name) {
    Pattern member = Pattern.compile(Pattern.quote(name) + "#\\d+");
    List<String> called =
        turns.keySet().stream()
            .filter(
                own -> {
                  String vehicle = vehicleOf(own);
                  return vehicle.equals(name)
                      || member.matcher(vehicle).matches()
                      || name.equals(vehicle + "#1");
                })
            .toList();
    return called.isEmpty() ? List.of(name) : called;
  }

  /**
   * The slots before the first whose name begins so, or that is named at length; null if there is
   * none.
   */
  public @Nullable List<String> before(String now) {
    String key = Spelling.key(now);
    return IntStream.range(0, slots.size())
        .filter(
            at ->
                key.length() > 1
                    && (Spelling.key(slots.get(at)).startsWith(key)
                        || (key.matches(Spelling.key(slots.get(at).split(" ", -1)[0]) + "\\p{L}*")
                            && !now.contains(" "))))
        .mapToObj(at -> slots.subList(0, at))
        .findFirst()
        .orElse(null);
  }

  /** What the plan in force has in these slots is done, and nothing more runs in them. */
  public void keep(List<String> past, PlanningRequest request) {
    List<String> over =
        turns.keySet().stream()
            .filter(name -> past.contains(Objects.requireNonNull(turns.get(name)).slot()))
            .toList();
    Map<String, Map<String, Integer>> trips = new LinkedHashMap<>();
    Map<String, Map<String, Integer>> done = new LinkedHashMap<>();
    for (VehicleSchedule duty : request.getCurrentSchedule()) {
      trips.put(duty.getVehicle(), duty.getTrips());
      // A day that is partly marked as done ended early.
      done.put(
          duty.getVehicle(),
          over.contains(duty.getVehicle()) && duty.getDone().isEmpty()
              ? duty.getTrips()
              : duty.getDone());
    }
    request.setCurrentSchedule(Requests.schedule(trips, done));
    request.setOutOfService(
        Stream.concat(request.getOutOfService().stream(), over.stream()).distinct().toList());
  }

  /** A pin over several days lapses with its vehicle, as one on a single day does. */
  public void unpin(List<String> stopped, PlanningRequest request) {
    for (String vehicle :
        stopped.stream().filter(turns::containsKey).map(this::vehicleOf).distinct().toList()) {
      if (stopped.containsAll(vehiclesCalled(vehicle))) {
        request.getSharedMinimums().keySet().removeIf(name -> name.startsWith(vehicle + PINNED));
      }
    }
  }
}
