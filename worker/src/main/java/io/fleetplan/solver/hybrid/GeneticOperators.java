package io.fleetplan.solver.hybrid;

import java.util.random.RandomGenerator;

/** Crossover and the two mutations. Each changes positions in place and keeps them ascending. */
final class GeneticOperators {
  private final Genome genome;
  private final RandomGenerator random;

  GeneticOperators(Genome genome, RandomGenerator random) {
    this.genome = genome;
    this.random = random;
  }

  /** Exchanges the genes at each locus with this probability, where both stay ascending. */
  void cross(int[] first, int[] second, double probability) {
    for (int line = 0; line < genome.lineCount(); line++) {
      for (int gene = genome.firstGene(line); gene < genome.endOfGenes(line); gene++) {
        int given = first[gene];
        int taken = second[gene];
        if (given != taken
            && fits(first, line, gene, taken)
            && fits(second, line, gene, given)
            && random.nextDouble() < probability) {
          first[gene] = taken;
          second[gene] = given;
        }
      }
    }
  }

  private boolean fits(int[] position, int line, int gene, int cut) {
    return genome.cutBefore(position, line, gene) <= cut && cut <= position[gene + 1];
  }

  /** Gives each gene, with this probability, a random value between its neighbours. */
  void mutateRange(int[] position, double probability) {
    for (int line = 0; line < genome.lineCount(); line++) {
      for (int gene = genome.firstGene(line); gene < genome.endOfGenes(line); gene++) {
        int least = genome.cutBefore(position, line, gene);
        if (least < position[gene + 1] && random.nextDouble() < probability) {
          position[gene] = random.nextInt(least, position[gene + 1] + 1);
        }
      }
    }
  }

  /**
   * Exchanges two random vehicles' trips on each line with this probability. Exchanging the cut
   * points themselves would do nothing, since they are kept sorted.
   */
  void mutateExchange(int[] position, double probability) {
    for (int line = 0; line < genome.lineCount(); line++) {
      int first = genome.firstGene(line);
      int last = genome.endOfGenes(line);
      if (first < last && random.nextDouble() < probability) {
        int one = random.nextInt(first, last + 1);
        int other = random.nextInt(first, last);
        other += other >= one ? 1 : 0;
        exchange(position, line, Math.min(one, other), Math.max(one, other));
      }
    }
  }

  private void exchange(int[] position, int line, int earlier, int later) {
    int earlierTrips = position[earlier] - genome.cutBefore(position, line, earlier);
    int laterTrips = position[later] - position[later - 1];
    for (int gene = earlier; gene < later; gene++) {
      position[gene] += laterTrips - earlierTrips;
    }
  }
}
