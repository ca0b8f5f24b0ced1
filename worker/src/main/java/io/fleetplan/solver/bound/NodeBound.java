package io.fleetplan.solver.bound;

/**
 * A way to bound the flows of a {@link Domain}, in short steps. It may narrow the domain, as long
 * as no flow is lost that costs the cutoff or less.
 */
interface NodeBound {
  /** How the work on a node stands. */
  enum Verdict {
    UNDECIDED,
    /** The node has no flow at the cutoff or below. */
    PRUNED,
    /** The node has to be split, as {@link #split} says. */
    SPLIT
  }

  /** Two branches: the variable at most {@code value}, and above it. */
  final class Split {
    int variable;
    int value;
    boolean aboveFirst;

    void set(int variable, int value, boolean aboveFirst) {
      this.variable = variable;
      this.value = value;
      this.aboveFirst = aboveFirst;
    }

    /** The split that is always possible, for when the bound suggests none. */
    void halveWidest(Domain domain) {
      int widest = 0;
      for (int other = 1; other < domain.lower.length; other++) {
        widest = domain.range(other) > domain.range(widest) ? other : widest;
      }
      set(widest, domain.lower[widest] + (domain.range(widest) - 1) / 2, false);
    }
  }

  /** Starts on the whole problem, whose bound deserves the most care. */
  void enterRoot();

  /** Starts on a node, from the multipliers at hand. */
  void enter();

  Verdict step(long cutoff);

  /** What is proved so far: no flow of the node that is within the cutoff costs less. */
  long bound();

  Split split();

  /** Keeps the multipliers for the second branch. They only save time, so they may get lost. */
  void remember(int depth);

  void recall(int depth);
}
