package io.fleetplan.solver.evolution;

import java.util.List;

/** Where new positions come from, and what becomes of a position before it is judged. */
public interface Habitat {
  Genome genome();

  int[] newPosition();

  /**
   * One individual for each offspring, in order. Throws {@code Stopped} when the search is over.
   */
  List<Individual> raise(List<Offspring> offspring);
}
