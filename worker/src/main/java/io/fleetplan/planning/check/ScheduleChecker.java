package io.fleetplan.planning.check;

import static io.fleetplan.text.Text.count;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.CostBreakdown;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out a schedule's times and costs from a valid request, and finds the rules it breaks. */
public final class ScheduleChecker {
  /** A budget may be exceeded by one part in 10^9, so that three trips of 1/3 always fit 1. */
  private static final BigDecimal BUDGET_TOLERANCE = new BigDecimal("1.000000001");

  private final PlanningRequest request;
  private final RequestIndex index;
  private final long[] servedByLine;
  private final List<ResultProblem> faults = new ArrayList<>();
  private final List<TripChange> changes = new ArrayList<>();
  private final Map<String, Integer> unserved = new LinkedHashMap<>();
  private BigDecimal tripCost = BigDecimal.ZERO;
  private BigDecimal fixedCost = BigDecimal.ZERO;
  private BigDecimal unservedCost = BigDecimal.ZERO;
  private long tripsTakenAway;

  private ScheduleChecker(RequestIndex index) {
    this.index = index;
    request = index.request;
    servedByLine = new long[request.getLines().size()];
  }

  /**
   * Judges trips given by vehicle id and then by line id. An absent vehicle is idle, and the trips
   * that no vehicle runs are unserved.
   */
  public static Verdict check(RequestIndex index, Map<String, Map<String, Integer>> trips) {
    return new ScheduleChecker(index).judge(trips);
  }

  public static Verdict check(PlanningRequest request, Map<String, Map<String, Integer>> trips) {
    return check(new RequestIndex(request, rates -> {}), trips);
  }

  private Verdict judge(Map<String, Map<String, Integer>> trips) {
    checkVehiclesAreKnown(trips.keySet());
    List<VehicleSchedule> schedule = new ArrayList<>();
    for (Vehicle vehicle : request.getVehicles()) {
      schedule.add(checkVehicle(vehicle, trips.getOrDefault(vehicle.getId(), Map.of())));
    }
    int place = 0;
    for (Line line : request.getLines()) {
      checkLine(line, servedByLine[place++]);
    }
    BigDecimal changeCost = times(tripsTakenAway, request.getChangeCost());
    return new Verdict(
        faults,
        tripCost.add(fixedCost).add(unservedCost).add(changeCost).doubleValue(),
        new CostBreakdown(
            tripCost.doubleValue(),
            fixedCost.doubleValue(),
            unservedCost.doubleValue(),
            changeCost.doubleValue()),
        schedule,
        unserved,
        changes);
  }

  private void checkVehiclesAreKnown(Set<String> scheduled) {
    for (String id : scheduled) {
      if (!index.hasVehicle(id)) {
        vehicleFault("UNKNOWN_VEHICLE", id, "is not in the request. Correct its id or remove it.");
      }
    }
  }

  private VehicleSchedule checkVehicle(Vehicle vehicle, Map<String, Integer> trips) {
    int firstChange = changes.size();
    Map<String, Integer> run = new LinkedHashMap<>(trips.size() * 4 / 3 + 1);
    BigDecimal time = BigDecimal.ZERO;
    BigDecimal cost = BigDecimal.ZERO;
    for (Map.Entry<String, Integer> entry : trips.entrySet()) {
      String line = entry.getKey();
      int count = entry.getValue();
      Rate rate = vehicle.getRates().get(line);
      if (count < 0) {
        pairFault("NEGATIVE_TRIPS", vehicle, line, count, ". Use 0 or more.");
      } else if (count > 0 && rate == null) {
        pairFault(
            "NO_RATE",
            vehicle,
            line,
            count,
            ", but has no rate for it. Move them to a vehicle that has.");
      } else if (count > 0 && rate != null) {
        run.put(line, count);
        servedByLine[index.placeOfLine(line)] += count;
        time = time.add(times(count, rate.getTime()));
        cost = cost.add(times(count, rate.getCost()));
        checkPair(vehicle, line, rate, count);
      }
    }
    for (Map.Entry<String, Rate> entry : index.ratesThatExpectTrips(vehicle)) {
      if (!run.containsKey(entry.getKey())) {
        checkPair(vehicle, entry.getKey(), entry.getValue(), 0);
      }
    }
    changes
        .subList(firstChange, changes.size())
        .sort(Comparator.comparingInt(change -> index.placeOfLine(change.getLine())));
    checkBudget(vehicle, time);
    BigDecimal fixed = times(run.isEmpty() ? 0 : 1, vehicle.getFixedCost());
    tripCost = tripCost.add(cost);
    fixedCost = fixedCost.add(fixed);
    return new VehicleSchedule(
        vehicle.getId(),
        run,
        time.doubleValue(),
        vehicle.getAvailableTime(),
        cost.add(fixed).doubleValue(),
        null);
  }

  private void checkPair(Vehicle vehicle, String line, Rate rate, int count) {
    if (count < rate.getMinTrips()) {
      pairFault(
          "BELOW_MIN_TRIPS",
          vehicle,
          line,
          count,
          ", but its minTrips is " + rate.getMinTrips() + ". Give it more.");
    }
    if (rate.getMaxTrips() != null && count > rate.getMaxTrips()) {
      pairFault(
          "ABOVE_MAX_TRIPS",
          vehicle,
          line,
          count,
          ", but its maxTrips is " + rate.getMaxTrips() + ". Give it fewer.");
    }

    tripsTakenAway += Math.max(0, rate.getCurrentTrips() - count);
    if (index.hasPlanInForce() && count != rate.getCurrentTrips()) {
      changes.add(new TripChange(vehicle.getId(), line, rate.getCurrentTrips(), count));
    }
  }

  private void checkBudget(Vehicle vehicle, BigDecimal time) {
    BigDecimal budget = Numbers.decimal(vehicle.getAvailableTime());
    if (time.compareTo(budget.multiply(BUDGET_TOLERANCE)) > 0) {
      vehicleFault(
          "OVER_BUDGET",
          vehicle.getId(),
          "needs %s, which is %s more than its availableTime of %s. Take trips off it."
              .formatted(
                  Numbers.plain(time),
                  Numbers.plain(time.subtract(budget)),
                  Numbers.plain(budget)));
    }
  }

  private void checkLine(Line line, long served) {
    long missing = line.getTrips() - served;
    if (missing > 0 && line.getUnservedCost() != null) {
      unserved.put(line.getId(), (int) missing);
      unservedCost = unservedCost.add(times(missing, line.getUnservedCost()));
    } else if (missing != 0) {
      String remedy =
          missing > 0
              ? "Add " + missing + ", or set its unservedCost."
              : "Remove " + -missing + ".";
      fault(
          missing > 0 ? "TRIPS_MISSING" : "TRIPS_IN_EXCESS",
          "lines[" + index.placeOfLine(line.getId()) + "].trips",
          "Line %s gets %s, but needs %s. %s"
              .formatted(quote(line.getId()), count(served, "trip"), line.getTrips(), remedy));
    }
  }

  private void pairFault(String code, Vehicle vehicle, String line, int trips, String complaint) {
    vehicleFault(
        code,
        vehicle.getId(),
        "runs " + count(trips, "trip") + " on line " + quote(line) + complaint);
  }

  private void vehicleFault(String code, String vehicle, String complaint) {
    fault(code, "schedule", "Vehicle " + quote(vehicle) + " " + complaint);
  }

  private void fault(String code, String path, String message) {
    if (faults.size() < Limits.MAX_PROBLEMS) {
      faults.add(new ResultProblem(code, path, message));
    }
  }

  private static BigDecimal times(long count, double amount) {
    return Numbers.decimal(amount).multiply(BigDecimal.valueOf(count));
  }
}
