package io.fleetplan.solver.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.network.Network;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PopulationTest {
  private static final int LINES = 8;
  private static final int TRIPS = 20;

  /** Each line has two roomy vehicles, the first of them free, so the best flow costs nothing. */
  private static final Network NETWORK =
      new Network(
          IntStream.range(0, LINES).map(line -> TRIPS).toArray(),
          new long[] {1000, 1000},
          new long[2],
          IntStream.range(0, 2 * LINES).map(arc -> arc / 2).toArray(),
          IntStream.range(0, 2 * LINES).map(arc -> arc % 2).toArray(),
          IntStream.range(0, 2 * LINES).mapToLong(arc -> 1).toArray(),
          IntStream.range(0, 2 * LINES).mapToLong(arc -> arc % 2).toArray(),
          IntStream.range(0, 2 * LINES).map(arc -> TRIPS).toArray());

  private final Genome genome = new Genome(NETWORK.lineStart, NETWORK.trips);
  private final SplittableRandom random = new SplittableRandom(3);

  private final Habitat habitat =
      new Habitat() {
        @Override
        public Genome genome() {
          return genome;
        }

        @Override
        public int[] newPosition() {
          return genome.randomPosition(random);
        }

        @Override
        public List<Individual> raise(List<Offspring> offspring) {
          return offspring.stream()
              .map(each -> new Individual(NETWORK, genome, genome.decode(each.position)))
              .toList();
        }
      };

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

  private long[] bestCosts(Scheme scheme) {
    Population population =
        new Population(
            habitat, new Breeding(scheme, 40, 0.5, 0.05, 0.05, 0.5, 20), List.of(), random);
    long[] costs = new long[60];
    for (int generation = 0; generation < costs.length; generation++) {
      population.nextGeneration();
      costs[generation] = population.best().cost;
    }
    return costs;
  }
}
