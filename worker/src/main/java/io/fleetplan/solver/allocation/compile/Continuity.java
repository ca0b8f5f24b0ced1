package io.fleetplan.solver.allocation.compile;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Hands a type's duties to its vehicles so that little changes. Which of them runs which is all one
 * to the engines, but not to a planner who reads the list of changes.
 */
public final class Continuity {
  /** A vehicle compares at most this many duties, which keeps the largest fleets quick. */
  private static final int MOST_COMPARED = 64;

  private Continuity() {}

  /** Without a plan in force, the lowest numbers run. */
  static Duty[] idleLast(Instance instance, Duty[] plan) {
    Duty[] placed = new Duty[plan.length];
    for (int[] vehicles : instance.vehiclesByType()) {
      Iterator<Duty> running =
          Arrays.stream(vehicles)
              .mapToObj(vehicle -> plan[vehicle])
              .filter(duty -> !duty.isIdle())
              .iterator();
      Arrays.stream(vehicles)
          .forEach(vehicle -> placed[vehicle] = running.hasNext() ? running.next() : Duty.IDLE);
    }
    return placed;
  }

  public static Duty[] reassign(Instance instance, Duty[] plan, Duty[] inForce) {
    List<Map<Duty, Integer>> free = new ArrayList<>();
    List<List<Duty>> rest = new ArrayList<>();
    for (int type = 0; type < instance.types.length; type++) {
      free.add(new HashMap<>());
      rest.add(new ArrayList<>());
    }
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      free.get(instance.typeOf[vehicle]).merge(plan[vehicle], 1, Integer::sum);
    }
    boolean[] unchanged = new boolean[plan.length];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      unchanged[vehicle] = take(free.get(instance.typeOf[vehicle]), inForce[vehicle]);
    }
    for (int vehicle = plan.length - 1; vehicle >= 0; vehicle--) {
      if (take(free.get(instance.typeOf[vehicle]), plan[vehicle])) {
        rest.get(instance.typeOf[vehicle]).add(plan[vehicle]);
      }
    }
    Duty[] placed = new Duty[plan.length];
    Arrays.setAll(
        placed,
        vehicle ->
            unchanged[vehicle]
                ? inForce[vehicle]
                : takeNearest(rest.get(instance.typeOf[vehicle]), inForce[vehicle]));
    return placed;
  }

  private static boolean take(Map<Duty, Integer> free, Duty duty) {
    int left = free.getOrDefault(duty, 0);
    if (left > 0) {
      free.put(duty, left - 1);
    }
    return left > 0;
  }

  private static Duty takeNearest(List<Duty> duties, Duty before) {
    int nearest = duties.size() - 1;
    for (int index = nearest - 1; index >= Math.max(0, duties.size() - MOST_COMPARED); index--) {
      if (duties.get(index).tripsInCommon(before) > duties.get(nearest).tripsInCommon(before)) {
        nearest = index;
      }
    }
    return duties.remove(nearest);
  }
}
