package io.fleetplan.solver.bound;

/** Bounds a node by its linear relaxation. Weaker than the knapsack bound, but far quicker. */
final class SimplexBound implements NodeBound {
  private final Domain domain;
  private final Incumbent incumbent;
  private final DualSimplex simplex;
  private final PriceProof proof;
  private final SplitChooser chooser;
  private final int rows;

  private int pivotsLeft;
  private long bound;

  /** A tree search with this bound, from prices of time near the relaxation's. */
  static TreeSearch search(
      Twins twins, Incumbent incumbent, double[] startPrice, long bound, Meter meter) {
    Domain domain = new Domain(twins, meter);
    SimplexBound simplexBound = new SimplexBound(domain, incumbent, startPrice, meter);
    return new TreeSearch(domain, simplexBound, incumbent, bound, meter);
  }

  private SimplexBound(Domain domain, Incumbent incumbent, double[] startPrice, Meter meter) {
    this.domain = domain;
    this.incumbent = incumbent;
    simplex = new DualSimplex(domain, startPrice, meter);
    proof = new PriceProof(domain, simplex, meter);
    chooser = new SplitChooser(domain, simplex, meter);
    rows = simplex.columns.lineCount + simplex.columns.vehicleCount;
  }

  @Override
  public void enter(Purpose purpose) {
    simplex.load();
    pivotsLeft = (20 + 4 * rows) * (purpose == Purpose.PASS ? 1 : 10);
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
    if (isStuck || missing < -1e-3) {
      // With nothing to stop them, the prices may go as far as it takes to pass the cutoff.
      proof.evaluate(row.step + (isStuck ? 2 * (Math.abs(missing) + 1) / row.slope : 0));
      if (proof.bound() > cutoff) {
        chooser.learn((double) cutoff);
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
  public Split split() {
    return chooser.split;
  }

  @Override
  public Memo newMemo() {
    int[] basis = new int[rows];
    SplitChooser.Origin origin = new SplitChooser.Origin();
    return new Memo() {
      @Override
      public void save() {
        simplex.saveBasis(basis);
        origin.copy(chooser.origin);
      }

      @Override
      public void restore() {
        simplex.restoreBasis(basis);
        chooser.origin.copy(origin);
      }
    };
  }

  private Verdict conclude(long passCutoff) {
    chooser.learn(domain.forcedCost() + simplex.objective());
    proof.evaluate(0);
    proof.offerPoint(incumbent);
    bound = proof.bound();
    long cutoff = Math.min(passCutoff, incumbent.costToBeat() - 1);
    if (bound > cutoff) {
      return Verdict.PRUNED;
    }
    chooser.choose((double) (cutoff + 1 - domain.forcedCost()) - simplex.objective(), proof);
    proof.narrow(cutoff);
    return Verdict.SPLIT;
  }
}
