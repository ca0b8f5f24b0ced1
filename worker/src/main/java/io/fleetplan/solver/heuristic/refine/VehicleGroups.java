package io.fleetplan.solver.heuristic.refine;

/** Vehicles tied into groups by the lines on which two flows differ (a union-find structure). */
final class VehicleGroups {
  private final int[] leader;

  VehicleGroups(int vehicles) {
    leader = new int[vehicles];
    separate();
  }

  void separate() {
    for (int vehicle = 0; vehicle < leader.length; vehicle++) {
      leader[vehicle] = vehicle;
    }
  }

  void tie(int vehicle, int other) {
    leader[of(vehicle)] = of(other);
  }

  /** The vehicle that stands for this one's group. */
  int of(int vehicle) {
    while (leader[vehicle] != vehicle) {
      leader[vehicle] = leader[leader[vehicle]];
      vehicle = leader[vehicle];
    }
    return vehicle;
  }
}
