package io.fleetplan.solver.allocation.arcs.exact;

import java.util.ArrayDeque;
import java.util.Deque;

/** The branches that a depth-first pass has yet to search. */
final class SearchPath {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Fork(Branch other, int depth, int mark, double[] duals) {}

  /** The copies of duals are held to about this many numbers. */
  private static final int MOST_NUMBERS = 1 << 20;

  private final Domain domain;
  private final double[] duals;
  private final int mostCopies;
  private final Deque<Fork> forks = new ArrayDeque<>();
  private int depth;

  /** Each branch starts from the duals that its fork had, as far as so many copies reach. */
  SearchPath(Domain domain, double[] duals) {
    this.domain = domain;
    this.duals = duals;
    mostCopies = 1 + MOST_NUMBERS / (1 + duals.length);
  }

  void clear() {
    forks.clear();
    depth = 0;
  }

  void descend(Branch wanted) {
    // Splits that shave a trip off a wide range could go on and on; halving keeps the path short.
    boolean halve = depth++ > 32 + 4L * domain.network.lineCount;
    int middle = domain.lower[wanted.variable()] + (domain.range(wanted.variable()) - 1) / 2;
    Branch branch =
        halve && middle != wanted.value()
            ? new Branch(wanted.variable(), middle, wanted.value() > middle)
            : wanted;
    forks.push(
        new Fork(
            branch.other(),
            depth,
            domain.mark(),
            forks.size() < mostCopies ? duals.clone() : duals));
    domain.branch(branch);
  }

  /** Goes to the nearest branch that is still to be searched; false if there is none. */
  boolean backtrack() {
    Fork fork = forks.poll();
    if (fork != null) {
      depth = fork.depth();
      domain.undo(fork.mark());
      System.arraycopy(fork.duals(), 0, duals, 0, duals.length);
      domain.branch(fork.other());
    }
    return fork != null;
  }
}
