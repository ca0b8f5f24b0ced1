package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.hybrid.Species;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The method as published: the operators alone, from a uniformly random population. */
public final class BaselineSearch implements Species<Individual> {
  private static final int POPULATION = 120;

  /** Of breeding and judging one offspring. */
  private static final long WORK_FOR_ARC = 20;

  private final NetworkState state;
  private final WorkMeter meter;
  private final Flows flows;
  private final Population<Individual> population;

  /** All of a generation's offspring come from the one before it, so they wait for its end. */
  private final OrderedExecutor waiting;

  private boolean populated;

  private BaselineSearch(NetworkState state, SolverSettings settings, StopRule stop) {
    this.state = state;
    meter = new WorkMeter(stop);
    waiting = new OrderedExecutor(1, Integer.MAX_VALUE, stop);
    flows = new Flows(state.network);
    // The article gives no probabilities. With these, mutation touches about two lines.
    double perLine = 1.0 / Math.max(1, state.network.lineCount);
    Breeding breeding =
        new Breeding(
            settings.scheme(),
            settings.populationFor(state.network.arcCount, POPULATION),
            /* crossover= */ 0.5,
            /* rangeMutation= */ 0.5 * perLine,
            /* exchangeMutation= */ 2 * perLine,
            /* geneticGenerations= */ Math.min(
                    settings.generations(), SolverSettings.ARTICLE_GENERATIONS)
                / 2);
    SplittableRandom random = new SplittableRandom(settings.seed());
    population =
        new Population<>(flows.genome, breeding, () -> flows.genome.randomPosition(random), random);
  }

  public static Engine of(NetworkState state, SolverSettings settings, StopRule stop) {
    BaselineSearch species = new BaselineSearch(state, settings, stop);
    return new Hybrid<>(species, species.waiting);
  }

  @Override
  public Population<Individual> newPopulation() {
    return population;
  }

  @Override
  public Supplier<Supplier<Individual>> refinement(Offspring<Individual> offspring) {
    meter.spend(WORK_FOR_ARC * (1 + state.network.arcCount));
    return () -> {
      int[] flow = flows.genome.decode(offspring.position);
      Individual individual = flows.individual(flow);
      return () -> {
        if (individual.isLegal() && individual.cost < state.cost() && !state.isSettled()) {
          state.offer(flow);
        }
        return individual;
      };
    };
  }

  @Override
  public boolean goesOn(long generation, int stalled) {
    waiting.finish();
    if (populated && !state.shared.isSettled()) {
      state.shared.countIteration();
    }
    populated = true;
    return true;
  }

  @Override
  public long bestCost() {
    return state.cost();
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.shared.isSettled() || (populated && !state.shared.hasIterationsLeft());
  }
}
