package io.fleetplan.solver.search;

/**
 * What a search must know of a problem, whatever its kind.
 *
 * @param <P> its plans
 */
public interface Objective<P> {
  /** Infinite if the plan breaks a rule. */
  double cost(P plan);

  /** One that later changes to the given plan leave alone. */
  P copy(P plan);

  /** Any two plans' costs differ by a whole multiple of this; zero if there is no such unit. */
  double costStep();

  /** The least cost that a plan could have at or above a proved bound. */
  double roundUp(double bound);

  /** The most that a plan's negative costs can add up to. A sum that they cancel is less exact. */
  double mostGains();
}
