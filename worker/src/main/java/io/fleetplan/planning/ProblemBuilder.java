package io.fleetplan.planning;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns a valid request into the solver's problem. */
public final class ProblemBuilder {
  /** More than all the trips of any valid request can take, so it stands for any larger budget. */
  private static final double AMPLE_TIME =
      2 * Faults.MAX_MAGNITUDE * Limits.MAX_TRIPS * Limits.MAX_LINES;

  private ProblemBuilder() {}

  public static Problem build(PlanningRequest request) {
    return build(request, new Checkpoint(StopRule.NEVER));
  }

  static Problem build(PlanningRequest request, Checkpoint checkpoint) {
    List<Problem.Line> lines = new ArrayList<>();
    Map<String, Integer> lineIndexes = new HashMap<>();
    for (Line line : request.getLines()) {
      lineIndexes.put(line.getId(), lines.size());
      lines.add(new Problem.Line(line.getId(), line.getTrips(), line.getUnservedCost()));
    }
    List<VehicleType> vehicles = new ArrayList<>();
    RateTable rates =
        new RateTable(request.getVehicles().stream().mapToInt(v -> v.getRates().size()).sum());
    // Rates go in line order, so that the order of a map never changes a result.
    Rate[] byLine = new Rate[lines.size()];
    BitSet present = new BitSet(lines.size());
    for (Vehicle vehicle : request.getVehicles()) {
      present.clear();
      for (Map.Entry<String, Rate> entry : vehicle.getRates().entrySet()) {
        int line = Objects.requireNonNull(lineIndexes.get(entry.getKey()));
        byLine[line] = entry.getValue();
        present.set(line);
      }
      for (int line = present.nextSetBit(0); line >= 0; line = present.nextSetBit(line + 1)) {
        rates.add(rate(vehicles.size(), line, byLine[line]));
      }
      double budget = Math.min(vehicle.getAvailableTime(), AMPLE_TIME);
      vehicles.add(new VehicleType(vehicle.getId(), budget, vehicle.getFixedCost()));
      checkpoint.passed(vehicle.getRates().size());
    }
    return new Problem(lines, vehicles, rates, request.getChangeCost());
  }

  private static Problem.Rate rate(int vehicle, int line, Rate rate) {
    Integer cap = rate.getMaxTrips();
    return new Problem.Rate(
        vehicle,
        line,
        rate.getTime(),
        rate.getCost(),
        rate.getMinTrips(),
        cap == null ? Problem.Rate.NO_CAP : cap,
        rate.getCurrentTrips());
  }
}
