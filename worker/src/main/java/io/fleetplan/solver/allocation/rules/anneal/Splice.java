package io.fleetplan.solver.allocation.rules.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.VehicleGroups;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * Partition crossover: splits the difference between two plans into groups of vehicles that trade
 * no trips with each other, and takes the better side of each.
 */
final class Splice {
  private Splice() {}

  /** The base must be valid, and the result is no dearer. The other plan may break limits. */
  static Duty[] of(Instance instance, Duty[] base, Duty[] other, WorkMeter meter) {
    VehicleGroups groups = new VehicleGroups(base.length);
    int[] changedBy = new int[instance.lineCount()];
    Arrays.fill(changedBy, -1);
    long entries = instance.lineCount();
    for (int vehicle = 0; vehicle < base.length; vehicle++) {
      join(vehicle, base[vehicle], other[vehicle], groups, changedBy);
      join(vehicle, other[vehicle], base[vehicle], groups, changedBy);
      entries += base[vehicle].size();
    }
    Duty[] best = base;
    double least = instance.cost(base);
    meter.spend(80 * entries);
    boolean[] tried = new boolean[base.length];
    for (int first = 0; first < base.length; first++) {
      int root = groups.of(first);
      if (tried[root] || base[first].equals(other[first])) {
        continue;
      }
      tried[root] = true;
      Duty[] mixed = best.clone();
      for (int vehicle = first; vehicle < base.length; vehicle++) {
        mixed[vehicle] = groups.of(vehicle) == root ? other[vehicle] : mixed[vehicle];
      }
      double cost = instance.cost(mixed);
      meter.spend(30 * entries);
      if (cost <= least) {
        best = mixed;
        least = cost;
      }
    }
    return best;
  }

  private static void join(
      int vehicle, Duty one, Duty other, VehicleGroups groups, int[] changedBy) {
    for (int index = 0; index < one.size(); index++) {
      int line = one.line(index);
      if (one.trips(index) != other.tripsOn(line)) {
        if (changedBy[line] >= 0) {
          groups.tie(vehicle, changedBy[line]);
        }
        changedBy[line] = vehicle;
      }
    }
  }
}
