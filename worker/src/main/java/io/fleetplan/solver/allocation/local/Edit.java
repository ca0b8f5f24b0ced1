package io.fleetplan.solver.allocation.local;

import io.fleetplan.solver.allocation.instance.Limit;

/** What a move does to one vehicle: in each of its two legs, a change of the trips on one line. */
final class Edit {
  /** Stands for the vehicle where trips are only added, or only dropped. */
  static final int NOBODY = -1;

  int vehicle;

  /** By leg. One that is not used has no change. */
  final int[] rate = new int[2];

  final int[] had = new int[2];
  final int[] change = new int[2];

  void start(int newVehicle) {
    vehicle = newVehicle;
    change[0] = 0;
    change[1] = 0;
    rate[1] = 0;
  }

  /** 1 if the leg makes the vehicle run its line, -1 if it ends that, and otherwise 0. */
  int opening(int leg) {
    return Integer.signum(had[leg] + change[leg]) - Integer.signum(had[leg]);
  }

  long load(Limit limit) {
    return change[0] * limit.perTrip[rate[0]]
        + opening(0) * limit.perLine[rate[0]]
        + change[1] * limit.perTrip[rate[1]]
        + opening(1) * limit.perLine[rate[1]];
  }
}
