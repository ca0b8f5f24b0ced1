package io.fleetplan.solver.allocation.arcs.exact;

/**
 * A way to bound the flows of a {@link Domain}, in short steps. It may narrow the domain, as long
 * as no flow is lost that costs the cutoff or less.
 */
interface NodeBound {
  /** What a node is bounded for, and so how much care it deserves. */
  enum Purpose {
    /** The whole problem: everything else starts from its multipliers. */
    ROOT,
    /** An {@link OpenNode}: its bound is kept. */
    OPEN_NODE,
    /** A node of a pass: all that matters is whether it can be pruned. */
    PASS
  }

  /** How the work on a node stands. */
  enum Verdict {
    UNDECIDED,
    /** The node has no flow at the cutoff or below. */
    PRUNED,
    /** The node has to be split, as {@link #branch} says. */
    BRANCH
  }

  /** A copy of the multipliers. They only save time: any others would be as correct. */
  interface Memo {
    void save();

    void restore();
  }

  /** Starts on the domain as it now is, from the multipliers at hand. */
  void enter(Purpose purpose);

  Verdict step(long cutoff);

  /** What is proved so far: no flow of the node that is within the cutoff costs less. */
  long bound();

  Branch branch();

  Memo newMemo();
}
