package io.fleetplan.solver.allocation.arcs.fleet;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A choice of the vehicles to use, and what is known of its cost. */
final class Fleet {
  final BitSet vehicles;

  /** With split trips, and whole fixed costs. */
  final double cost;

  // For the search among fleets.
  final BendersCut cut;
  int expansions;
  int nextReach;

  /** By reach: all its neighbours that may cost less than this have been judged. */
  final double[] exhaustedBelow = new double[FleetTuning.TUNED.search().reaches().size()];

  // For the race.
  Heat.Length due = Heat.Length.PROBE;
  int fullHeats;
  long bestFlowCost = Long.MAX_VALUE;

  Fleet(BitSet vehicles, BendersCut cut) {
    this.vehicles = vehicles;
    this.cut = cut;
    cost = cut.valueAt(vehicles.stream().toArray());
  }

  boolean isUntried() {
    return due == Heat.Length.PROBE;
  }

  static int[] ascending(IntStream vehicles, IntToDoubleFunction key) {
    return vehicles
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(each -> each)
        .toArray();
  }
}
