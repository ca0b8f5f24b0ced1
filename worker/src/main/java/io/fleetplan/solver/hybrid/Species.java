package io.fleetplan.solver.hybrid;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a solver tells the {@link Hybrid} of its members: how they are encoded, decoded and refined.
 *
 * @param <M> the members
 */
public interface Species<M extends Individual> {
  /** The population to evolve next, whose genome is the encoding; null to be asked again. */
  @Nullable Population<M> newPopulation();

  /**
   * Prepares the decoding and refinement of an offspring. What this returns may run on any thread,
   * and what that returns gives the encoded outcome on the search's own.
   */
  Supplier<Supplier<M>> refinement(Offspring<M> offspring);

  /**
   * Hears of each generation, the first population being number 0, and says whether there is to be
   * another one or a restart.
   *
   * @param stalled how many in a row have not lowered the {@link #bestCost}
   */
  boolean goesOn(long generation, int stalled);

  /** Of the legal members since the last restart. */
  long bestCost();

  /** So far, in the unit of {@code WorkMeter}. */
  long work();

  /** Whether the search is over. */
  boolean isFinished();
}
