package io.fleetplan.solver.heuristic.fleet;

import io.fleetplan.solver.lp.Relaxation;
import java.util.BitSet;

/** A choice of the vehicles to use, and the relaxation in which exactly those are paid for. */
public final class Fleet {
  final BitSet vehicles;
  private final Relaxation relaxation;
  private final double cost;

  Fleet(BitSet vehicles, Relaxation relaxation, double cost) {
    this.vehicles = vehicles;
    this.relaxation = relaxation;
    this.cost = cost;
  }

  public boolean has(int vehicle) {
    return vehicles.get(vehicle);
  }

  public int size() {
    return vehicles.cardinality();
  }

  public Relaxation relaxation() {
    return relaxation;
  }

  /** With fractional trips but whole fixed costs. */
  public double cost() {
    return cost;
  }
}
