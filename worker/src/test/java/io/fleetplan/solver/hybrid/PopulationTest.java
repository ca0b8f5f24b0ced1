package io.fleetplan.solver.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PopulationTest {
  private static final int LINES = 8;
  private static final int VEHICLES = 5;
  private static final int TRIPS = 20;

  /** A line's vehicles cost 0, 1, 2 and so on a trip, so the best position costs nothing. */
  private final Genome genome =
      new Genome(
          IntStream.rangeClosed(0, LINES).map(line -> VEHICLES * line).toArray(),
          IntStream.range(0, LINES).map(line -> TRIPS).toArray());

  private final SplittableRandom random = new SplittableRandom(3);

  @ParameterizedTest
  @EnumSource
  void everySchemeKeepsItsBestAndImprovesOnItsStart(Scheme scheme) {
    long[] costs = bestCosts(scheme);

    assertThat(Arrays.stream(costs).boxed().toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(costs[costs.length - 1]).isLessThan(costs[0]);
  }

  /** A swarm alone never leaves the span of its first positions, so it is not among these. */
  @ParameterizedTest
  @EnumSource(names = {"HYBRID", "SEQUENTIAL", "GENETIC"})
  void breedingBeatsRandomSampling(Scheme scheme) {
    assertThat(Arrays.stream(bestCosts(scheme)).min().orElseThrow())
        .isLessThan(Arrays.stream(bestCosts(Scheme.RESTARTS)).min().orElseThrow());
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID", "SEQUENTIAL", "GENETIC", "SWARM"})
  void breedsOnceItIsFullCountingTheNewcomersStillUnderWay(Scheme scheme) {
    Population<Individual> population = population(scheme, 4);
    List<Offspring<Individual>> first = Stream.generate(population::propose).limit(4).toList();
    judge(population, first.get(0));

    assertThat(first).allMatch(offspring -> offspring.parent == null);
    assertThat(population.propose().parent).isSameAs(population.best());
  }

  @Test
  void aHybridBreedsAndSteersInTurn() {
    Population<Individual> population = population(Scheme.HYBRID, 4);
    raiseGeneration(population, 4);

    assertThat(Stream.generate(population::propose).limit(4).map(child -> child.mate != null))
        .containsExactly(false, true, false, true);
  }

  @Test
  void takesInAnOutsiderBeforeAnyOfItsOwn() {
    Population<Individual> population = population(Scheme.HYBRID, 4);
    Individual outsider = individual(genome.randomPosition(random));

    population.admit(Offspring.copyOf(outsider), outsider);

    assertThat(population.best()).isSameAs(outsider);
  }

  private long[] bestCosts(Scheme scheme) {
    Population<Individual> population = population(scheme, 40);
    long[] costs = new long[60];
    for (int generation = 0; generation < costs.length; generation++) {
      raiseGeneration(population, 40);
      costs[generation] = population.best().cost;
    }
    return costs;
  }

  private Population<Individual> population(Scheme scheme, int size) {
    Breeding breeding = new Breeding(scheme, size, 0.5, 0.05, 0.05, 20);
    return new Population<>(genome, breeding, () -> genome.randomPosition(random), random);
  }

  private void raiseGeneration(Population<Individual> population, int size) {
    Stream.generate(population::propose)
        .limit(size)
        .toList()
        .forEach(each -> judge(population, each));
  }

  private void judge(Population<Individual> population, Offspring<Individual> offspring) {
    population.admit(offspring, individual(offspring.position));
  }

  private Individual individual(int[] position) {
    int[] shares = genome.decode(position);
    return new Individual(
        position, IntStream.range(0, shares.length).map(at -> at % VEHICLES * shares[at]).sum(), 0);
  }
}
