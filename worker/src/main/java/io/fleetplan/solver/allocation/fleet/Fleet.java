package io.fleetplan.solver.allocation.fleet;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A choice of the vehicles that may run, and what is known of its cost. */
public final class Fleet {
  /** The rounds of the race are numbered from 0, and a fleet stays in this one. */
  public static final int LAST_ROUND = 3;

  public final BitSet vehicles;

  /** With split trips, and whole fixed costs. */
  public final double cost;

  final BendersCut cut;
  int expansions;
  int heats;
  boolean isRacing;
  long lastWork;
  double bestPlanCost = Double.POSITIVE_INFINITY;

  Fleet(BitSet vehicles, BendersCut cut) {
    this.vehicles = vehicles;
    this.cut = cut;
    cost = cut.sum(vehicles);
  }

  /** The later, the longer a search it deserves. */
  public int round() {
    return Math.min(heats, LAST_ROUND);
  }

  /** The vehicles in the order of a key. */
  public static int[] ascending(IntStream vehicles, IntToDoubleFunction key) {
    return vehicles
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(each -> each)
        .toArray();
  }
}
