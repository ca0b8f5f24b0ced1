package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.search.WorkMeter;

/** Bounds a node by its linear relaxation. Weaker than the knapsack bound, but far quicker. */
final class SimplexBound implements NodeBound {

  /** A node is branched on after this many pivots, and a few for each row. */
  private static final int LEAST_PIVOTS = 20;

  private static final int PIVOTS_FOR_ROW = 4;

  /** A survey's bound serves all later passes, so it gets this many times as many. */
  private static final int SURVEY_MULTIPLE = 10;

  /** In cost units: a pivot that passes the cutoff by less is not worth certifying. */
  private static final double LEAST_EXCESS = 1e-3;

  private final Domain domain;
  private final Incumbent incumbent;
  private final DualSimplex simplex;
  private final DualCertificate certificate;
  private final PseudoCostBranching branching;
  private final int rows;

  private int pivotsLeft;
  private long bound;

  /** A tree search with this bound, from duals of time near the relaxation's. */
  static TreeSearch search(
      VehicleSymmetry symmetry,
      Incumbent incumbent,
      double[] startDual,
      long bound,
      WorkMeter meter) {
    Domain domain = new Domain(symmetry, meter);
    SimplexBound simplexBound = new SimplexBound(domain, incumbent, startDual, meter);
    return new TreeSearch(domain, simplexBound, incumbent, bound, meter);
  }

  private SimplexBound(Domain domain, Incumbent incumbent, double[] startDual, WorkMeter meter) {
    this.domain = domain;
    this.incumbent = incumbent;
    simplex = new DualSimplex(domain, startDual, meter);
    certificate = new DualCertificate(domain, simplex, meter);
    branching = new PseudoCostBranching(domain, simplex, meter);
    rows = simplex.columns.lineCount + simplex.columns.vehicleCount;
  }

  @Override
  public void enter(Purpose purpose) {
    simplex.load();
    pivotsLeft =
        (LEAST_PIVOTS + PIVOTS_FOR_ROW * rows) * (purpose == Purpose.PASS ? 1 : SURVEY_MULTIPLE);
    bound = 0;
  }

  @Override
  public Verdict step(long cutoff) {
    if (pivotsLeft-- == 0 || !simplex.chooseLeaving()) {
      return conclude(cutoff);
    }
    PivotRow row = simplex.row;
    boolean isStuck = row.entering == Columns.NONE;
    double missing = (double) (cutoff - domain.forcedCost()) - simplex.objective() - row.gain;
    if (isStuck || missing < -LEAST_EXCESS) {
      // With nothing to stop them, the duals may go as far as it takes to pass the cutoff.
      certificate.evaluate(row.step + (isStuck ? 2 * (Math.abs(missing) + 1) / row.slope : 0));
      if (certificate.bound() > cutoff) {
        branching.learn((double) cutoff);
        return Verdict.PRUNED;
      }
    }
    if (isStuck) {
      return conclude(cutoff);
    }
    simplex.pivot();
    return Verdict.UNDECIDED;
  }

  @Override
  public long bound() {
    return bound;
  }

  @Override
  public Branch branch() {
    return branching.branch;
  }

  @Override
  public Memo newMemo() {
    int[] basis = new int[rows];
    PseudoCostBranching.Origin origin = new PseudoCostBranching.Origin();
    return new Memo() {
      @Override
      public void save() {
        simplex.saveBasis(basis);
        origin.copy(branching.origin);
      }

      @Override
      public void restore() {
        simplex.restoreBasis(basis);
        branching.origin.copy(origin);
      }
    };
  }

  private Verdict conclude(long passCutoff) {
    branching.learn(domain.forcedCost() + simplex.objective());
    certificate.evaluate(0);
    certificate.offerPoint(incumbent);
    bound = certificate.bound();
    long cutoff = Math.min(passCutoff, incumbent.costToBeat() - 1);
    if (bound > cutoff) {
      return Verdict.PRUNED;
    }
    branching.choose(
        (double) (cutoff + 1 - domain.forcedCost()) - simplex.objective(), certificate);
    certificate.narrow(cutoff);
    return Verdict.BRANCH;
  }
}
