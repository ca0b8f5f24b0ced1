package io.fleetplan.solver.allocation.instance;

/** Vehicles tied into groups by the lines on which two plans differ (a union-find structure). */
public final class VehicleGroups {
  private final int[] leader;

  public VehicleGroups(int vehicles) {
    leader = new int[vehicles];
    separate();
  }

  public void separate() {
    for (int vehicle = 0; vehicle < leader.length; vehicle++) {
      leader[vehicle] = vehicle;
    }
  }

  public void tie(int vehicle, int other) {
    leader[of(vehicle)] = of(other);
  }

  /** The vehicle that stands for this one's group. */
  public int of(int vehicle) {
    while (leader[vehicle] != vehicle) {
      leader[vehicle] = leader[leader[vehicle]];
      vehicle = leader[vehicle];
    }
    return vehicle;
  }
}
