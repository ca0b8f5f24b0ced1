package io.fleetplan.solver.hybrid;

import org.jspecify.annotations.Nullable;

/** A position that has yet to be judged. */
public final class Offspring<M extends Individual> {
  public final int[] position;

  /** The individual that it was mostly made from; null for a new position. */
  public final @Nullable M parent;

  /** The other parent of a crossover. */
  public final @Nullable M mate;

  Offspring(int[] position, @Nullable M parent, @Nullable M mate) {
    this.position = position;
    this.parent = parent;
    this.mate = mate;
  }

  /** Starts where its parent is. */
  public static <M extends Individual> Offspring<M> copyOf(M parent) {
    return new Offspring<>(parent.position, parent, null);
  }
}
