package io.fleetplan.solver.evolution;

import org.jspecify.annotations.Nullable;

/** A position that has yet to be judged. */
public final class Offspring {
  public final int[] position;

  /** The individual that it was mostly made from; null for a new position. */
  public final @Nullable Individual parent;

  public Offspring(int[] position, @Nullable Individual parent) {
    this.position = position;
    this.parent = parent;
  }
}
