package io.fleetplan.solver.hybrid;

import io.fleetplan.solver.search.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The article's hybrid of a genetic algorithm and a particle swarm, for any kind of problem.
 *
 * @param <M> the members of its populations
 */
public final class Hybrid<M extends Individual> implements Engine {
  private final Species<M> species;
  private final OrderedExecutor jobs;
  private @Nullable Population<M> population;
  private long generation;
  private int born;
  private int stalled;
  private long bestBefore;

  public Hybrid(Species<M> species, OrderedExecutor jobs) {
    this.species = species;
    this.jobs = jobs;
  }

  /** One turn of the loop: restart, or select, cross or steer, mutate, refine and insert. */
  @Override
  public void step() {
    Population<M> members = population;
    if (members == null) {
      population = species.newPopulation();
      generation = 0;
      stalled = 0;
      bestBefore = species.bestCost();
    } else if (born < members.size()) {
      born++;
      Offspring<M> offspring = members.propose();
      jobs.start(members.admitting(offspring, species.refinement(offspring)));
    } else {
      born = 0;
      stalled = generation == 0 || species.bestCost() < bestBefore ? 0 : stalled + 1;
      bestBefore = species.bestCost();
      population = species.goesOn(generation++, stalled) ? members : null;
    }
  }

  @Override
  public long work() {
    return species.work();
  }

  @Override
  public boolean isFinished() {
    return species.isFinished();
  }
}
