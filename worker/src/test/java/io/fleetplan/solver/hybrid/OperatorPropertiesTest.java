package io.fleetplan.solver.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 300)
class OperatorPropertiesTest {

  /** Random lines, among them some without trips and some with a single vehicle. */
  private static final class Lines {
    final SplittableRandom random;
    final int[] trips;
    final int[] lineStart;
    final Genome genome;

    Lines(long seed) {
      random = new SplittableRandom(seed);
      trips = random.ints(random.nextInt(1, 6), 0, random.nextBoolean() ? 3 : 40).toArray();
      lineStart = new int[trips.length + 1];
      for (int line = 0; line < trips.length; line++) {
        lineStart[line + 1] = lineStart[line] + (trips[line] == 0 ? 0 : random.nextInt(1, 8));
      }
      genome = new Genome(lineStart, trips);
    }

    int[] position() {
      return genome.randomPosition(random);
    }

    int[] flowOf(int[] position, int line) {
      return Arrays.copyOfRange(genome.decode(position), lineStart[line], lineStart[line + 1]);
    }

    void assertServesEveryTrip(int[] position) {
      for (int line = 0; line < trips.length; line++) {
        assertThat(Arrays.stream(flowOf(position, line))).allMatch(count -> count >= 0);
        assertThat(Arrays.stream(flowOf(position, line)).sum()).isEqualTo(trips[line]);
      }
    }
  }

  @Property(seed = "1")
  void randomPositionsAreValidAndSurviveDecoding(@ForAll long seed) {
    Lines lines = new Lines(seed);
    int[] position = lines.position();

    lines.assertServesEveryTrip(position);
    assertThat(lines.genome.encode(lines.genome.decode(position))).isEqualTo(position);
  }

  @Property(seed = "2")
  void crossoverKeepsBothValidAndOnlyExchangesGenes(@ForAll long seed) {
    Lines lines = new Lines(seed);
    int[] mother = lines.position();
    int[] father = lines.position();
    int[] daughter = mother.clone();
    int[] son = father.clone();

    new GeneticOperators(lines.genome, lines.random).cross(daughter, son, 0.7);

    lines.assertServesEveryTrip(daughter);
    lines.assertServesEveryTrip(son);
    for (int gene = 0; gene < mother.length; gene++) {
      assertThat(new int[] {daughter[gene], son[gene]})
          .containsExactlyInAnyOrder(mother[gene], father[gene]);
    }
  }

  @Property(seed = "3")
  void rangeMutationKeepsAPositionValid(@ForAll long seed) {
    Lines lines = new Lines(seed);
    int[] position = lines.position();

    new GeneticOperators(lines.genome, lines.random).mutateRange(position, 0.7);

    lines.assertServesEveryTrip(position);
  }

  @Property(seed = "4")
  void exchangeMutationOnlyPermutesEachLinesTrips(@ForAll long seed) {
    Lines lines = new Lines(seed);
    int[] before = lines.position();
    int[] after = before.clone();

    new GeneticOperators(lines.genome, lines.random).mutateExchange(after, 1);

    for (int line = 0; line < lines.trips.length; line++) {
      assertThat(lines.flowOf(after, line)).containsExactlyInAnyOrder(lines.flowOf(before, line));
    }
  }

  @Property(seed = "5")
  void directedMutationKeepsAPositionValidAndNeverMovesAway(@ForAll long seed) {
    Lines lines = new Lines(seed);
    int[] from = lines.position();
    int[] target = lines.position();

    int[] moved = new SwarmOperators(lines.genome, lines.random).moveToward(from, target, 0.6);

    lines.assertServesEveryTrip(moved);
    assertThat(SwarmOperators.distance(moved, target))
        .isLessThanOrEqualTo(SwarmOperators.distance(from, target));
  }
}
