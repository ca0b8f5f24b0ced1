package io.fleetplan.solver.hybrid;

/** A position and how good it is. Any legal position ranks before any illegal one. */
public class Individual {
  /** Never written to. */
  public final int[] position;

  /** Any number that sorts as the cost does. */
  public final long cost;

  private final double excess;

  /** The excess says how far the position is from being legal, and is zero if it is. */
  public Individual(int[] position, long cost, double excess) {
    this.position = position;
    this.cost = cost;
    this.excess = excess;
  }

  public final boolean isLegal() {
    return excess == 0;
  }

  final boolean isBetterThan(Individual other) {
    return excess < other.excess || (excess == other.excess && cost < other.cost);
  }
}
