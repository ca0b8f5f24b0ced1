package io.fleetplan.solver.hybrid;

import org.jspecify.annotations.Nullable;

/** A position that has yet to be judged. */
public final class Offspring {
  public final int[] position;

  /** The individual that it was mostly made from; null for a new position. */
  public final @Nullable Individual parent;

  /** The other parent of a crossover. */
  public final @Nullable Individual mate;

  Offspring(int[] position, @Nullable Individual parent, @Nullable Individual mate) {
    this.position = position;
    this.parent = parent;
    this.mate = mate;
  }

  /** Starts where its parent is. */
  public static Offspring copyOf(Individual parent) {
    return new Offspring(parent.position, parent, null);
  }
}
