package io.fleetplan.check;

import static io.fleetplan.check.Exact.exceeds;
import static io.fleetplan.check.Exact.priced;
import static io.fleetplan.check.Exact.times;
import static io.fleetplan.text.Text.count;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.CostBreakdown;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Works out a schedule's times and costs from a valid request, and finds the rules it breaks. */
public final class ScheduleChecker {
  private final PlanningRequest request;
  private final RequestIndex index;
  private final Line[] lines;
  private final long[] servedByLine;
  private final BigDecimal[] carriedByLine;
  private final List<ResultProblem> faults = new ArrayList<>();
  private final List<VehicleSchedule> schedule = new ArrayList<>();
  private final List<TripChange> changes = new ArrayList<>();
  private final Map<String, Integer> unserved = new LinkedHashMap<>();
  private final Map<String, Double> unservedDemand = new LinkedHashMap<>();
  private final Map<String, BigDecimal> uses = new TreeMap<>();
  private BigDecimal tripCost = BigDecimal.ZERO;
  private BigDecimal fixedCost = BigDecimal.ZERO;
  private BigDecimal unservedCost = BigDecimal.ZERO;
  private BigDecimal setupCost = BigDecimal.ZERO;
  private BigDecimal overtimeCost = BigDecimal.ZERO;
  private BigDecimal unservedDemandCost = BigDecimal.ZERO;
  private BigDecimal distanceCost = BigDecimal.ZERO;
  private BigDecimal timeCost = BigDecimal.ZERO;
  private BigDecimal longestTime = BigDecimal.ZERO;
  private long tripsTakenAway;
  private double gains;

  private ScheduleChecker(RequestIndex index) {
    this.index = index;
    request = index.request;
    lines = request.getLines().toArray(new Line[0]);
    servedByLine = new long[lines.length];
    carriedByLine = new BigDecimal[lines.length];
    Arrays.fill(carriedByLine, BigDecimal.ZERO);
  }

  /**
   * Judges trips given by vehicle name and then by line id. An absent vehicle is idle, and what no
   * vehicle runs or carries is unserved.
   */
  public static Verdict check(RequestIndex index, Map<String, Map<String, Integer>> trips) {
    return new ScheduleChecker(index).judge(trips);
  }

  public static Verdict check(PlanningRequest request, Map<String, Map<String, Integer>> trips) {
    return check(new RequestIndex(request, rates -> {}), trips);
  }

  private Verdict judge(Map<String, Map<String, Integer>> trips) {
    faults.addAll(index.names.unknown(trips.keySet()));
    for (Vehicle vehicle : request.getVehicles()) {
      checkVehicles(vehicle, trips);
    }
    for (int line = 0; line < lines.length; line++) {
      checkTrips(line);
      checkDemand(line);
    }
    overSharedLimits(request, uses)
        .forEach(over -> fault(over.getCode(), over.getPath(), over.getMessage()));
    Exact.belowMinimums(uses, request.getSharedMinimums())
        .forEach(
            (name, lack) ->
                fault(
                    "BELOW_SHARED_MINIMUM",
                    "sharedMinimums." + name,
                    "The fleet uses too little %s: %s. Add trips that use it."
                        .formatted(quote(name), lack)));
    BigDecimal changeCost = times(tripsTakenAway, request.getChangeCost());
    BigDecimal longestTimeCost = priced(longestTime, request.getLongestTimeCost());
    BigDecimal total =
        tripCost
            .add(fixedCost)
            .add(unservedCost)
            .add(changeCost)
            .add(setupCost)
            .add(overtimeCost)
            .add(unservedDemandCost)
            .add(longestTimeCost)
            .add(distanceCost)
            .add(timeCost);
    CostBreakdown costs =
        new CostBreakdown(
            tripCost.doubleValue(),
            fixedCost.doubleValue(),
            unservedCost.doubleValue(),
            changeCost.doubleValue(),
            setupCost.doubleValue(),
            overtimeCost.doubleValue(),
            unservedDemandCost.doubleValue(),
            longestTimeCost.doubleValue(),
            distanceCost.doubleValue(),
            timeCost.doubleValue());
    return new Verdict(
        faults,
        total.doubleValue(),
        costs,
        schedule,
        unserved,
        List.of(),
        changes,
        unservedDemand,
        Exact.rounded(uses),
        gains);
  }

  /** All the vehicles that one entry of the request stands for. */
  private void checkVehicles(Vehicle vehicle, Map<String, Map<String, Integer>> trips) {
    Map<List<Object>, DutyCheck> duties = new HashMap<>();
    for (int copy = 0; copy < VehicleNames.size(vehicle); copy++) {
      String name = VehicleNames.name(vehicle, copy);
      Map<String, Integer> own = trips.getOrDefault(name, Map.of());
      Service service = index.services.getOrDefault(name, Service.USUAL);
      DutyCheck duty =
          duties.computeIfAbsent(
              List.of(own, service), key -> new DutyCheck(vehicle, own, service, index));
      duty.copies++;
      for (DutyCheck.Fault fault : duty.faults) {
        vehicleFault(fault.code(), name, fault.complaint());
      }
      schedule.add(duty.entryFor(name));
      if (index.pairsInForce() > 0) {
        addChanges(vehicle, name, duty.run);
      }
    }
    duties.values().forEach(this::addToTotals);
  }

  private void addToTotals(DutyCheck duty) {
    int copies = duty.copies;
    tripCost = tripCost.add(times(copies, duty.tripCost));
    fixedCost = fixedCost.add(times(copies, duty.fixedCost));
    setupCost = setupCost.add(times(copies, duty.setupCost));
    overtimeCost = overtimeCost.add(times(copies, duty.overtimeCost));
    distanceCost = distanceCost.add(times(copies, duty.distanceCost));
    timeCost = timeCost.add(times(copies, duty.timeCost));
    gains += copies * duty.gains;
    longestTime = longestTime.max(duty.time);
    duty.uses.forEach((name, amount) -> uses.merge(name, times(copies, amount), BigDecimal::add));
    for (Map.Entry<String, Integer> entry : duty.run.entrySet()) {
      int line = index.placeOfLine(entry.getKey());
      servedByLine[line] += (long) copies * entry.getValue();
      if (lines[line].getDemand() != null) {
        BigDecimal carried = duty.carried(entry.getKey(), entry.getValue());
        carriedByLine[line] = carriedByLine[line].add(times(copies, carried));
      }
    }
  }

  private void addChanges(Vehicle vehicle, String name, Map<String, Integer> run) {
    Map<String, Integer> inForce = index.tripsInForce(vehicle, name);
    int first = changes.size();
    for (Map.Entry<String, Integer> entry : run.entrySet()) {
      addChange(name, entry.getKey(), inForce.getOrDefault(entry.getKey(), 0), entry.getValue());
    }
    for (Map.Entry<String, Integer> entry : inForce.entrySet()) {
      if (!run.containsKey(entry.getKey()) && vehicle.getRates().containsKey(entry.getKey())) {
        addChange(name, entry.getKey(), entry.getValue(), 0);
      }
    }
    changes
        .subList(first, changes.size())
        .sort(Comparator.comparingInt(change -> index.placeOfLine(change.getLine())));
  }

  private void addChange(String vehicle, String line, int before, int after) {
    if (before != after) {
      tripsTakenAway += Math.max(0, before - after);
      changes.add(new TripChange(vehicle, line, before, after));
    }
  }

  private void checkTrips(int place) {
    Line line = lines[place];
    long missing = line.getTrips() - servedByLine[place];
    if (missing > 0 && line.getUnservedCost() != null) {
      unserved.put(line.getId(), (int) missing);
      gains += missing * Math.max(0, -line.getUnservedCost());
      unservedCost = unservedCost.add(times(missing, line.getUnservedCost()));
    } else if (missing > 0
        || (missing < 0 && line.getDemand() == null && line.getMaxTrips() == null)) {
      String remedy =
          missing > 0
              ? "Add " + missing + ", or set its unservedCost."
              : "Remove " + -missing + ".";
      fault(
          missing > 0 ? "TRIPS_MISSING" : "TRIPS_IN_EXCESS",
          "lines[" + place + "].trips",
          "Line %s gets %s, but needs %s. %s"
              .formatted(
                  quote(line.getId()),
                  count(servedByLine[place], "trip"),
                  line.getTrips(),
                  remedy));
    }
    if (line.getMaxTrips() != null && servedByLine[place] > line.getMaxTrips()) {
      fault(
          "TRIPS_IN_EXCESS",
          "lines[" + place + "].maxTrips",
          "Line %s gets %s, but its maxTrips is %s. Remove %s."
              .formatted(
                  quote(line.getId()),
                  count(servedByLine[place], "trip"),
                  line.getMaxTrips(),
                  servedByLine[place] - line.getMaxTrips()));
    }
  }

  private void checkDemand(int place) {
    Line line = lines[place];
    BigDecimal demand = times(1, line.getDemand() == null ? 0 : line.getDemand());
    BigDecimal carried = carriedByLine[place];
    BigDecimal left = demand.subtract(carried);
    if (left.signum() <= 0) {
      return;
    }
    unservedDemand.put(line.getId(), left.doubleValue());
    if (line.getUnservedDemandCost() != null) {
      unservedDemandCost = unservedDemandCost.add(priced(left, line.getUnservedDemandCost()));
    } else if (exceeds(demand, carried)) {
      fault(
          "DEMAND_NOT_CARRIED",
          "lines[" + place + "].demand",
          "The trips of line %s carry %s, which is %s less than its demand of %s. Add trips, or set its unservedDemandCost."
              .formatted(
                  quote(line.getId()),
                  Numbers.plain(carried),
                  Numbers.plain(left),
                  Numbers.plain(demand)));
    }
  }

  static List<ResultProblem> overSharedLimits(
      PlanningRequest request, Map<String, BigDecimal> uses) {
    List<ResultProblem> faults = new ArrayList<>();
    for (Map.Entry<String, BigDecimal> used : uses.entrySet()) {
      Double limit = request.getSharedLimits().get(used.getKey());
      if (limit != null && exceeds(used.getValue(), Numbers.decimal(limit))) {
        faults.add(
            new ResultProblem(
                "OVER_SHARED_LIMIT",
                "sharedLimits." + used.getKey(),
                "The fleet uses too much %s: %s its shared limit of %s. Move trips to vehicles that use less."
                    .formatted(
                        quote(used.getKey()),
                        Exact.overrun(used.getValue(), Numbers.decimal(limit)),
                        Numbers.plain(limit))));
      }
    }
    return faults;
  }

  private void vehicleFault(String code, String vehicle, String complaint) {
    fault(code, "schedule", "Vehicle " + quote(vehicle) + " " + complaint);
  }

  private void fault(String code, String path, String message) {
    if (faults.size() < Limits.MAX_PROBLEMS) {
      faults.add(new ResultProblem(code, path, message));
    }
  }
}
