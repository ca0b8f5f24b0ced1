package io.fleetplan.solver.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On a species that knows no fleet: each of two tens should go to the last of its three pieces. */
class HybridTest {
  private static final class Lumps implements Species<Individual> {
    final Genome genome = new Genome(new int[] {0, 3, 6}, new int[] {10, 10});
    final SplittableRandom random = new SplittableRandom(1);
    final List<Long> lengths = new ArrayList<>();
    final List<Long> costs = new ArrayList<>();
    long best = Long.MAX_VALUE;

    @Override
    public Population<Individual> newPopulation() {
      best = Long.MAX_VALUE;
      return new Population<>(
          genome, Breeding.refined(Scheme.HYBRID, 6, 4), () -> genome.encode(poorPieces()), random);
    }

    private int[] poorPieces() {
      int[] last = random.ints(2, 0, 8).toArray();
      return new int[] {10 - last[0], 0, last[0], 0, 10 - last[1], last[1]};
    }

    @Override
    public Supplier<Supplier<Individual>> refinement(Offspring<Individual> offspring) {
      return () -> {
        int[] pieces = genome.decode(offspring.position);
        // One step of local search, so that only descent over generations reaches the optimum.
        int from =
            IntStream.of(0, 1, 3, 4).filter(piece -> pieces[piece] > 0).findFirst().orElse(2);
        pieces[from]--;
        pieces[from < 3 ? 2 : 5]++;
        long cost = 20L - pieces[2] - pieces[5];
        return () -> {
          best = Math.min(best, cost);
          costs.add(cost);
          return new Individual(genome.encode(pieces), cost, 0);
        };
      };
    }

    @Override
    public boolean goesOn(long generation, int stalled) {
      if (stalled == 30) {
        lengths.add(generation);
      }
      return stalled < 30;
    }

    @Override
    public long bestCost() {
      return best;
    }

    @Override
    public long work() {
      return costs.size();
    }

    @Override
    public boolean isFinished() {
      return lengths.size() == 3;
    }
  }

  @Test
  void evolvesEachPopulationUntilItStallsAndTakesTheSameCourseOnTwoThreads() {
    Lumps alone = evolved(1);

    assertThat(alone.costs).contains(0L).first().matches(cost -> cost >= 5);
    assertThat(alone.lengths).hasSize(3).allMatch(generations -> generations > 30);
    assertThat(evolved(2).costs).isEqualTo(alone.costs);
  }

  private static Lumps evolved(int threads) {
    Lumps lumps = new Lumps();
    try (OrderedExecutor jobs = new OrderedExecutor(threads, 3, StopRule.NEVER)) {
      new Hybrid<>(lumps, jobs).advance(Long.MAX_VALUE);
    }
    return lumps;
  }
}
