package io.fleetplan.check;

import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of a request's vehicles: each one's id or, with a count, {@code ID#1} and so on. */
public final class VehicleNames {
  private static final int MOST_DIGITS = 9;

  private final Map<String, Vehicle> listed = new HashMap<>();
  private final Map<String, Vehicle> counted = new HashMap<>();

  public VehicleNames(List<Vehicle> vehicles) {
    for (Vehicle vehicle : vehicles) {
      (vehicle.getCount() == null ? listed : counted).put(vehicle.getId(), vehicle);
    }
  }

  /** How many vehicles an entry of the request stands for. */
  public static int size(Vehicle vehicle) {
    return vehicle.getCount() == null ? 1 : Math.max(0, vehicle.getCount());
  }

  /** The name of the entry's vehicle with this index, from 0. */
  public static String name(Vehicle vehicle, int index) {
    return vehicle.getCount() == null ? vehicle.getId() : vehicle.getId() + "#" + (index + 1);
  }

  /** The entry that the vehicle of this name belongs to. */
  public @Nullable Vehicle find(String name) {
    Vehicle vehicle = listed.get(name);
    return vehicle != null ? vehicle : findCounted(name);
  }

  /** The entry with a count that gives one of its vehicles this name. */
  public @Nullable Vehicle findCounted(String name) {
    int mark = name.lastIndexOf('#');
    Vehicle vehicle = mark < 0 ? null : counted.get(name.substring(0, mark));
    if (vehicle == null) {
      return null;
    }
    String digits = name.substring(mark + 1);
    if (digits.isEmpty() || digits.length() > MOST_DIGITS || digits.charAt(0) == '0') {
      return null;
    }
    for (int at = 0; at < digits.length(); at++) {
      if (digits.charAt(at) < '0' || digits.charAt(at) > '9') {
        return null;
      }
    }
    return Integer.parseInt(digits) <= size(vehicle) ? vehicle : null;
  }

  /** A fault for each of the first few scheduled names that are no vehicle's. */
  List<ResultProblem> unknown(Set<String> scheduled) {
    return scheduled.stream()
        .filter(name -> find(name) == null)
        .limit(Limits.MAX_PROBLEMS)
        .map(
            name ->
                new ResultProblem(
                    "UNKNOWN_VEHICLE",
                    "schedule",
                    "Vehicle " + Text.quote(name) + " " + whyUnknown(name)))
        .toList();
  }

  /** For a name that {@link #find} does not. */
  public String whyUnknown(String name) {
    return isCounted(name)
        ? "has a count. Name one of its vehicles, such as " + Text.quote(name + "#1") + "."
        : "is not in the request. Correct its id or remove it.";
  }

  /** Whether this is the bare id of an entry with a count, which names none of its vehicles. */
  public boolean isCounted(String id) {
    return counted.containsKey(id);
  }
}
