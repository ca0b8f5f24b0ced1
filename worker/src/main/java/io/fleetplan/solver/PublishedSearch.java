package io.fleetplan.solver;

import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.evolution.Breeding;
import io.fleetplan.solver.evolution.Genome;
import io.fleetplan.solver.evolution.Individual;
import io.fleetplan.solver.evolution.Offspring;
import io.fleetplan.solver.evolution.Population;
import io.fleetplan.solver.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The method as published: the operators alone, from a uniformly random population. */
final class PublishedSearch {
  private static final int POPULATION = 120;

  private final Network network;
  private final SolverSettings settings;
  private final Standing standing;
  private final Genome genome;
  private final SplittableRandom random;

  PublishedSearch(Network network, SolverSettings settings, Standing standing) {
    this.network = network;
    this.settings = settings;
    this.standing = standing;
    genome = new Genome(network.lineStart, network.trips);
    random = new SplittableRandom(settings.seed());
  }

  /** Throws {@link Stopped} when anything but the iteration limit ends it. */
  void run() {
    // The article gives no probabilities. With these, mutation touches about two lines.
    double perLine = 1.0 / Math.max(1, network.lineCount);
    Breeding breeding =
        new Breeding(
            settings.scheme(),
            settings.populationFor(network.arcCount, POPULATION),
            0.5,
            0.5 * perLine,
            2 * perLine,
            2,
            Math.min(settings.generations(), SolverSettings.PUBLISHED_GENERATIONS) / 2);
    Population population = new Population(genome, breeding, this::randomPosition, random);
    raiseGeneration(population, breeding.size());
    while (standing.hasGenerationsLeft()) {
      raiseGeneration(population, breeding.size());
      standing.countGeneration();
    }
  }

  private int[] randomPosition() {
    return genome.randomPosition(random);
  }

  /** All of a generation's offspring come from the one before it. */
  private void raiseGeneration(Population population, int size) {
    List<Offspring> generation = new ArrayList<>();
    while (generation.size() < size) {
      Stopped.throwIf(standing::isOver);
      generation.add(population.propose());
    }
    for (Offspring offspring : generation) {
      Stopped.throwIf(standing::isOver);
      int[] flow = genome.decode(offspring.position);
      Individual individual = new Individual(network, genome, flow);
      if (individual.isLegal() && individual.cost < standing.cost()) {
        standing.offer(flow);
      }
      population.admit(offspring, individual);
    }
  }
}
