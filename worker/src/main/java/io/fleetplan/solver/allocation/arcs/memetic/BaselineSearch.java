package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Genome;
import io.fleetplan.solver.hybrid.HybridSettings;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The method as published: the operators alone, from a uniformly random population. */
public final class BaselineSearch implements Engine {
  /** The article's, as is the population's size. */
  public static final long GENERATIONS = 130;

  private static final int POPULATION = 120;

  /** Of breeding and judging one offspring. */
  private static final long WORK_FOR_ARC = 20;

  private final NetworkState state;
  private final Network network;
  private final WorkMeter meter;
  private final Genome genome;
  private final Population population;
  private final int size;
  private boolean populated;

  /**
   * Prepares a search.
   *
   * @param generations how many are planned; the sequential scheme changes over halfway
   */
  public BaselineSearch(
      NetworkState state, HybridSettings settings, long generations, StopRule stop) {
    this.state = state;
    network = state.network;
    meter = new WorkMeter(stop);
    genome = new Genome(network.lineStart, network.trips);
    size = settings.populationFor(network.arcCount, POPULATION);
    // The article gives no probabilities. With these, mutation touches about two lines.
    double perLine = 1.0 / Math.max(1, network.lineCount);
    Breeding breeding =
        new Breeding(
            settings.scheme(),
            size,
            /* crossover= */ 0.5,
            /* rangeMutation= */ 0.5 * perLine,
            /* exchangeMutation= */ 2 * perLine,
            /* alpha= */ 2,
            /* geneticGenerations= */ Math.min(generations, GENERATIONS) / 2);
    SplittableRandom random = new SplittableRandom(settings.seed());
    population = new Population(genome, breeding, () -> genome.randomPosition(random), random);
  }

  @Override
  public long advance(long work) {
    long before = meter.spent();
    while (meter.spent() - before < work && !isFinished()) {
      raiseGeneration();
      if (populated && !state.isSettled()) {
        state.countGeneration();
      }
      populated = true;
    }
    return meter.spent() - before;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled() || (populated && !state.hasGenerationsLeft());
  }

  /** All of a generation's offspring come from the one before it. */
  private void raiseGeneration() {
    List<Offspring> generation = new ArrayList<>();
    while (generation.size() < size) {
      Stopped.throwIf(meter.stop);
      generation.add(population.propose());
    }
    for (Offspring offspring : generation) {
      Stopped.throwIf(meter.stop);
      if (state.isSettled()) {
        return;
      }
      int[] flow = genome.decode(offspring.position);
      Individual individual = new Individual(network, genome, flow);
      if (individual.isLegal() && individual.cost < state.cost()) {
        state.offer(flow);
      }
      population.admit(offspring, individual);
      meter.spend(WORK_FOR_ARC * (1 + network.arcCount));
    }
  }
}
