package io.fleetplan.planning;

import static io.fleetplan.text.Text.quote;
import static io.fleetplan.wire.Limits.MAX_LINES;
import static io.fleetplan.wire.Limits.MAX_RATES;
import static io.fleetplan.wire.Limits.MAX_VEHICLES;

import io.fleetplan.Line;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.Faults.Place;
import io.fleetplan.solver.SolverSettings;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.wire.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the rules and limits that a request breaks. */
public final class RequestValidator {
  private final Faults faults = new Faults();
  private final Place top = faults.at(() -> "", () -> "the request");
  private final Map<String, Integer> lineIndexes = new HashMap<>();
  private final Map<String, Integer> vehicleIndexes = new HashMap<>();

  private RequestValidator() {}

  /** The first faults, in the request's order; none if it is valid. */
  public static List<ResultProblem> faults(PlanningRequest request) {
    return faults(request, new Checkpoint(StopRule.NEVER));
  }

  static List<ResultProblem> faults(PlanningRequest request, Checkpoint checkpoint) {
    RequestValidator validator = new RequestValidator();
    try {
      validator.checkRequest(request, checkpoint);
    } catch (Checkpoint.Stopped stopped) {
      if (validator.faults.list().isEmpty()) {
        throw stopped;
      }
    }
    return validator.faults.list();
  }

  private void checkRequest(PlanningRequest request, Checkpoint checkpoint) {
    long rates = request.getVehicles().stream().mapToLong(v -> v.getRates().size()).sum();
    checkSizes(request.getVehicles().size(), request.getLines().size(), rates);
    if (!faults.list().isEmpty()) {
      return;
    }
    top.id("requestId", request.getRequestId());
    top.amount("changeCost", request.getChangeCost());
    checkOptions(request.getOptions());
    int index = 0;
    for (Line line : request.getLines()) {
      checkLine(index++, line);
    }
    index = 0;
    for (Vehicle vehicle : request.getVehicles()) {
      if (faults.isFull()) {
        return;
      }
      checkVehicle(index++, vehicle);
      checkpoint.passed(vehicle.getRates().size());
    }
  }

  private void checkSizes(long vehicles, long lines, long rates) {
    String split = "Split the request, by depot or by day for example.";
    if (vehicles > MAX_VEHICLES) {
      top.overLimit("vehicles", vehicles, "vehicles", MAX_VEHICLES, split);
    }
    if (lines > MAX_LINES) {
      top.overLimit("lines", lines, "lines", MAX_LINES, split);
    }
    if (rates > MAX_RATES) {
      String remedy = "Leave out the pairs that would never be chosen, or split the request.";
      top.overLimit("vehicles", rates, "rates in all", MAX_RATES, remedy);
    }
  }

  private void checkOptions(PlanningOptions options) {
    Place place = faults.at(() -> "options.", () -> "the options");
    if (options.getTimeLimitMs() != null) {
      place.within("timeLimitMs", options.getTimeLimitMs(), 1, Long.MAX_VALUE);
    }
    place.notNegative("gapTolerance", options.getGapTolerance());
    if (options.getMaxIterations() != null) {
      place.within("maxIterations", options.getMaxIterations(), 0, Long.MAX_VALUE);
    }
    if (options.getPopulationSize() != null) {
      place.within(
          "populationSize",
          options.getPopulationSize(),
          SolverSettings.MIN_POPULATION,
          SolverSettings.MAX_POPULATION);
    }
    place.within("threads", options.getThreads(), 1, Long.MAX_VALUE);
  }

  private void checkLine(int index, Line line) {
    Place place = faults.at(() -> "lines[" + index + "].", () -> "line " + quote(line.getId()));
    checkId(place, line.getId(), index, "lines", lineIndexes);
    place.trips("trips", line.getTrips());
    if (line.getUnservedCost() != null) {
      place.signedAmount("unservedCost", line.getUnservedCost());
    }
  }

  private void checkVehicle(int index, Vehicle vehicle) {
    Place place =
        faults.at(() -> "vehicles[" + index + "].", () -> "vehicle " + quote(vehicle.getId()));
    checkId(place, vehicle.getId(), index, "vehicles", vehicleIndexes);
    place.notNegative("availableTime", vehicle.getAvailableTime());
    place.amount("fixedCost", vehicle.getFixedCost());

    int before = faults.list().size();
    checkRates(place, index, vehicle, vehicle.getRates());
    if (faults.list().size() > before + 1 && vehicle.getRates().size() <= MAX_LINES) {
      // A map's order depends on how the request travelled; the list of faults should not.
      faults.list().subList(before, faults.list().size()).clear();
      checkRates(place, index, vehicle, new TreeMap<>(vehicle.getRates()));
    }
  }

  private void checkRates(Place owner, int index, Vehicle vehicle, Map<String, Rate> rates) {
    for (Map.Entry<String, Rate> entry : rates.entrySet()) {
      if (faults.isFull()) {
        return;
      }
      String line = entry.getKey();
      if (!lineIndexes.containsKey(line)) {
        owner.fault(
            "UNKNOWN_LINE",
            "rates." + Limits.shortId(line),
            "is for a line that is not in lines. Add the line, or correct or remove the rate.");
      }
      checkRate(
          faults.at(
              () -> "vehicles[" + index + "].rates." + Limits.shortId(line) + ".",
              () -> "vehicle " + quote(vehicle.getId()) + " on line " + quote(line)),
          entry.getValue());
    }
  }

  private static void checkRate(Place place, Rate rate) {
    place.amount("time", rate.getTime());
    place.signedAmount("cost", rate.getCost());
    place.trips("minTrips", rate.getMinTrips());
    place.trips("currentTrips", rate.getCurrentTrips());
    Integer cap = rate.getMaxTrips();
    if (cap != null) {
      place.notNegative("maxTrips", cap);
      if (cap >= 0 && rate.getMinTrips() > cap) {
        place.fault(
            "MIN_ABOVE_MAX",
            "minTrips",
            "is %s, above its maxTrips of %s. Lower minTrips or raise maxTrips."
                .formatted(rate.getMinTrips(), cap));
      }
    }
  }

  private static void checkId(
      Place place, String id, int index, String list, Map<String, Integer> seen) {
    place.id("id", id);
    Integer first = seen.putIfAbsent(id, index);
    if (first != null) {
      place.fault(
          "DUPLICATE_ID",
          "id",
          "is already used by " + list + "[" + first + "]. Give each its own id.");
    }
  }
}
