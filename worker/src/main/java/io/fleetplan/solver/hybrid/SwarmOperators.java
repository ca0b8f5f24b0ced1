package io.fleetplan.solver.hybrid;

import java.util.random.RandomGenerator;

/** Distance between positions, and the moves that shorten it. */
final class SwarmOperators {
  private final Genome genome;
  private final RandomGenerator random;

  SwarmOperators(Genome genome, RandomGenerator random) {
    this.genome = genome;
    this.random = random;
  }

  /** The sum of the genes' absolute differences. */
  static long distance(int[] first, int[] second) {
    long distance = 0;
    for (int gene = 0; gene < first.length; gene++) {
      distance += Math.abs(first[gene] - second[gene]);
    }
    return distance;
  }

  /**
   * Directed mutation. Each gene that differs from the target's steps by 1 toward it, with a
   * probability of {@code alpha} times the share of its chromosome's genes that differ.
   */
  int[] moveToward(int[] position, int[] target, double alpha) {
    int[] moved = position.clone();
    for (int line = 0; line < genome.lineCount(); line++) {
      int first = genome.firstGene(line);
      int end = genome.endOfGenes(line);
      int differing = 0;
      for (int gene = first; gene < end; gene++) {
        differing += position[gene] == target[gene] ? 0 : 1;
      }
      if (differing == 0) {
        continue;
      }
      double probability = alpha * differing / (end - first);
      for (int gene = first; gene < end; gene++) {
        if (position[gene] != target[gene] && random.nextDouble() < probability) {
          moved[gene] += Integer.signum(target[gene] - position[gene]);
        }
      }
      genome.sort(moved, line);
    }
    return moved;
  }

  /** Moves a particle toward the virtual centre between its own best position and the swarm's. */
  int[] fly(int[] position, int[] ownBest, int[] swarmBest, double alpha) {
    return moveToward(position, moveToward(ownBest, swarmBest, alpha), alpha);
  }
}
