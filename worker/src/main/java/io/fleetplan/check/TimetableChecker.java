package io.fleetplan.check;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.CostBreakdown;
import io.fleetplan.Departure;
import io.fleetplan.Leg;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Works out the figures of a timetabled request's blocks, and finds the rules that they break. */
public final class TimetableChecker {
  private final TimetableIndex index;
  private final PlanningRequest request;
  private final List<ResultProblem> faults = new ArrayList<>();
  private final List<BlockCheck> checks = new ArrayList<>();
  private final List<VehicleSchedule> schedule = new ArrayList<>();
  private final List<TripChange> changes = new ArrayList<>();
  private final Set<String> served = new HashSet<>();
  private final List<String> unservedTrips = new ArrayList<>();
  private final Map<String, Integer> unserved = new LinkedHashMap<>();
  private final Map<String, BigDecimal> unservedDemand = new LinkedHashMap<>();
  private final Map<String, BigDecimal> uses = new TreeMap<>();
  private BigDecimal unservedCost = BigDecimal.ZERO;
  private BigDecimal leftBehindCost = BigDecimal.ZERO;
  private long takenAway;
  private double gains;

  private TimetableChecker(TimetableIndex index) {
    this.index = index;
    request = index.request;
  }

  /** Judges blocks given by vehicle name. An absent vehicle is idle. */
  public static Verdict check(TimetableIndex index, Map<String, List<Leg>> blocks) {
    return new TimetableChecker(index).judge(blocks);
  }

  private Verdict judge(Map<String, List<Leg>> blocks) {
    faults.addAll(index.names.unknown(blocks.keySet()));
    for (Vehicle vehicle : request.getVehicles()) {
      for (int copy = 0; copy < VehicleNames.size(vehicle); copy++) {
        String name = VehicleNames.name(vehicle, copy);
        checkBlock(vehicle, name, blocks.getOrDefault(name, List.of()));
      }
    }
    index.trips.forEach(
        (id, service) -> {
          if (!served.contains(id)) {
            leaveOut(service.departure(), service.line());
          }
        });
    faults.addAll(ScheduleChecker.overSharedLimits(request, uses));
    BigDecimal changeCost = Exact.times(takenAway, request.getChangeCost());
    CostBreakdown costs =
        new CostBreakdown(
            sum(check -> check.tripCost).doubleValue(),
            sum(BlockCheck::fixedCost).doubleValue(),
            unservedCost.doubleValue(),
            changeCost.doubleValue());
    costs.setUnservedDemand(sum(check -> check.standingCost).add(leftBehindCost).doubleValue());
    costs.setDistance(sum(BlockCheck::distanceCost).doubleValue());
    costs.setTime(sum(BlockCheck::timeCost).doubleValue());
    BigDecimal total = sum(BlockCheck::cost).add(unservedCost).add(leftBehindCost).add(changeCost);
    return new Verdict(
        faults.stream().limit(Limits.MAX_PROBLEMS).toList(),
        total.doubleValue(),
        costs,
        schedule,
        unserved,
        unservedTrips,
        changes,
        Exact.rounded(unservedDemand),
        Exact.rounded(uses),
        gains);
  }

  private BigDecimal sum(Function<BlockCheck, BigDecimal> part) {
    return checks.stream().map(part).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private void checkBlock(Vehicle vehicle, String name, List<Leg> legs) {
    BlockCheck check = new BlockCheck(index, vehicle, name, legs, true);
    checks.add(check);
    faults.addAll(check.faults);
    gains += check.gains;
    check.uses.forEach((resource, amount) -> uses.merge(resource, amount, BigDecimal::add));
    check.standingByLine.forEach(
        (line, standing) -> unservedDemand.merge(line, standing, BigDecimal::add));
    Set<String> own = new HashSet<>();
    for (Leg leg : legs) {
      if (leg.getTrip() != null && (!own.add(leg.getTrip()) || !served.add(leg.getTrip()))) {
        faults.add(
            new ResultProblem(
                "TRIPS_IN_EXCESS",
                "schedule",
                "Vehicle %s runs %s, which has been given out already. Remove one of the two."
                    .formatted(quote(name), quote(leg.getTrip()))));
      }
    }
    VehicleSchedule entry =
        new VehicleSchedule(
            name,
            check.tripsByLine,
            check.time.doubleValue(),
            vehicle.getAvailableTime(),
            check.cost().subtract(check.standingCost).doubleValue(),
            null);
    entry.setUses(Exact.rounded(check.uses));
    entry.setBlock(legs);
    schedule.add(entry);
    if (request.getCurrentSchedule() != null && !request.getCurrentSchedule().isEmpty()) {
      addChanges(name, own, check.tripsByLine);
    }
  }

  private void addChanges(String name, Set<String> own, Map<String, Integer> after) {
    Map<String, Integer> before = new LinkedHashMap<>();
    for (Leg leg : index.inForce(name)) {
      TimetableIndex.Service service = index.trips.get(leg.getTrip());
      if (service != null) {
        before.merge(service.line().getId(), 1, Integer::sum);
        takenAway += own.contains(leg.getTrip()) ? 0 : 1;
      }
    }
    after.keySet().forEach(line -> before.putIfAbsent(line, 0));
    before.forEach(
        (line, count) -> {
          if (!count.equals(after.getOrDefault(line, 0))) {
            changes.add(new TripChange(name, line, count, after.getOrDefault(line, 0)));
          }
        });
  }

  private void leaveOut(Departure trip, Line line) {
    unservedTrips.add(trip.getId());
    unserved.merge(line.getId(), 1, Integer::sum);
    if (line.getUnservedCost() == null) {
      faults.add(
          new ResultProblem(
              "TRIPS_MISSING",
              "schedule",
              "No vehicle runs %s of line %s. Give it to one, or set the line's unservedCost."
                  .formatted(quote(trip.getId()), quote(line.getId()))));
      return;
    }
    gains += Math.max(0, -line.getUnservedCost());
    unservedCost = unservedCost.add(Numbers.decimal(line.getUnservedCost()));
    if (trip.getPassengers() != null && trip.getPassengers() > 0) {
      BigDecimal passengers = Numbers.decimal(trip.getPassengers());
      unservedDemand.merge(line.getId(), passengers, BigDecimal::add);
      leftBehindCost =
          leftBehindCost.add(
              Exact.priced(
                  passengers, Objects.requireNonNullElse(line.getUnservedDemandCost(), 0.0)));
    }
  }
}
