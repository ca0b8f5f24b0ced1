package io.fleetplan.solver.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The article's examples. A position here ends with the line's trips, which is not a gene. */
class WorkedExamplesTest {
  private static final double YES = 0;
  private static final double NO = 0.999;

  @Test
  void cutPointsDecodeToThePiecesBetweenThem() {
    int[] position = {6, 11, 15, 27, 35};

    assertThat(oneLine(5, 35).decode(position)).containsExactly(6, 5, 4, 12, 8);
    assertThat(oneLine(5, 35).encode(new int[] {6, 5, 4, 12, 8})).isEqualTo(position);
  }

  @Test
  void directedMutationStepsTowardItsTarget() {
    Genome genome = oneLine(6, 23);
    int[] from = {1, 2, 4, 8, 8, 23};
    int[] target = {3, 3, 4, 6, 7, 23};

    int[] moved = new SwarmOperators(genome, draws(YES, NO, YES, NO)).moveToward(from, target, 1);

    assertThat(genome.decode(from)).containsExactly(1, 1, 2, 4, 0, 15);
    assertThat(SwarmOperators.distance(from, target)).isEqualTo(6);
    assertThat(moved).containsExactly(2, 2, 4, 7, 8, 23);
    assertThat(genome.decode(moved)).containsExactly(2, 0, 2, 3, 1, 15);
    assertThat(SwarmOperators.distance(moved, target)).isEqualTo(4);
  }

  @Test
  void aGeneStepsWithAlphaTimesTheShareOfGenesThatDiffer() {
    // Four of five genes differ, so at alpha 0.5 the probability is 0.4.
    SwarmOperators swarm = new SwarmOperators(oneLine(6, 23), draws(0.39, 0.41, 0.41, 0.41));

    int[] moved =
        swarm.moveToward(new int[] {1, 2, 4, 8, 8, 23}, new int[] {3, 3, 4, 6, 7, 23}, 0.5);

    assertThat(moved).containsExactly(2, 2, 4, 8, 8, 23);
  }

  @Test
  void aParticleFliesTowardTheCentreBetweenItsOwnBestAndTheSwarms() {
    SwarmOperators swarm = new SwarmOperators(oneLine(2, 9), draws(YES, YES));

    // The centre is 3, one step from 2 toward 9: the particle moves away from the swarm's best.
    assertThat(swarm.fly(new int[] {5, 9}, new int[] {2, 9}, new int[] {9, 9}, 1))
        .containsExactly(4, 9);
  }

  @Test
  void crossoverSkipsAnExchangeThatWouldBreakEitherOrder() {
    int[] first = {1, 2, 8, 10};
    int[] second = {5, 6, 7, 10};

    new GeneticOperators(oneLine(4, 10), draws(YES)).cross(first, second, 0.5);

    assertThat(first).containsExactly(1, 2, 7, 10);
    assertThat(second).containsExactly(5, 6, 8, 10);
  }

  @Test
  void exchangeMutationSwapsTwoVehiclesTrips() {
    Genome genome = oneLine(2, 10);
    int[] position = genome.encode(new int[] {3, 7});

    new GeneticOperators(genome, new SplittableRandom(1)).mutateExchange(position, 1);

    assertThat(genome.decode(position)).containsExactly(7, 3);
  }

  private static Genome oneLine(int vehicles, int trips) {
    return new Genome(new int[] {0, vehicles}, new int[] {trips});
  }

  private static RandomGenerator draws(double... values) {
    PrimitiveIterator.OfDouble next = Arrays.stream(values).iterator();
    return new RandomGenerator() {
      @Override
      public double nextDouble() {
        return next.nextDouble();
      }

      @Override
      public long nextLong() {
        throw new AssertionError("only probabilities are scripted");
      }
    };
  }
}
