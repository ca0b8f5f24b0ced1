package io.fleetplan.solver.allocation.explain;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Vehicles that are alike and whose fixed cost, if they have one, a plan pays. */
final class Pool {
  /** The index of a type of the problem that has their terms. */
  final int type;

  final List<Integer> vehicles = new ArrayList<>();

  // In the plan.
  private double load;
  private long trips;

  private Pool(int type) {
    this.type = type;
  }

  /**
   * The pools of a plan.
   *
   * @param alike by vehicle: the same number for those that are alike
   */
  static List<Pool> of(Problem problem, Plan plan, int[] alike) {
    Map<Integer, Pool> pools = new LinkedHashMap<>();
    int vehicle = 0;
    for (int index = 0; index < problem.types().size(); index++) {
      int type = index;
      VehicleType terms = problem.types().get(type);
      for (int end = vehicle + terms.size(); vehicle < end; vehicle++) {
        Duty duty = plan.duty(vehicle);
        if (terms.fixedCost() == 0 || !duty.isIdle()) {
          Pool pool = pools.computeIfAbsent(alike[vehicle], first -> new Pool(type));
          pool.vehicles.add(vehicle);
          pool.load += pool.timeOf(duty, problem.rates());
          pool.trips += duty.tripCount();
        }
      }
    }
    return List.copyOf(pools.values());
  }

  double timeOf(Duty duty, RateTable rates) {
    double time = 0;
    for (int index = 0; index < duty.size(); index++) {
      time += duty.trips(index) * rates.value(Column.TIME, rates.indexOf(type, duty.line(index)));
    }
    return time;
  }

  int size() {
    return vehicles.size();
  }

  double load() {
    return load;
  }

  /** The mean time of its trips in the plan; 0 if it has none. */
  double usualTrip() {
    return load / Math.max(1, trips);
  }
}
