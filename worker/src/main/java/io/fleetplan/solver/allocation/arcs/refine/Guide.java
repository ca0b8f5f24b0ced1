package io.fleetplan.solver.allocation.arcs.refine;

/**
 * What the operators suggest for a refinement that starts from a valid or nearly valid parent.
 * Their own flow overloads many vehicles, so it serves as a direction and not as a start.
 */
public final class Guide {
  /** In scales, for each trip by which an arc differs from the target. */
  private static final double LEAN = 0.015;

  final int[] parent;
  private final int[] target;
  private final int[] mate;

  /**
   * The flows are never written to.
   *
   * @param target what the operators made of the parent
   * @param mate the other parent, or the parent again
   */
  public Guide(int[] parent, int[] target, int[] mate) {
    this.parent = parent;
    this.target = target;
    this.mate = mate;
  }

  boolean isUsedByMate(int arc) {
    return mate[arc] > 0;
  }

  /**
   * The cost in scales of this many trips on an arc. The pull acts only outside the span of the
   * three flows, so what they agree on tends to stay, and the rest is decided afresh.
   */
  double cost(int arc, int trips, double pull) {
    int least = Math.min(parent[arc], Math.min(target[arc], mate[arc]));
    int most = Math.max(parent[arc], Math.max(target[arc], mate[arc]));
    return pull * Math.max(0, Math.max(least - trips, trips - most))
        + LEAN * Math.abs(trips - target[arc]);
  }
}
