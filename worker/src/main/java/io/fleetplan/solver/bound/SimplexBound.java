package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;

/** Bounds a node by its linear relaxation. Weaker than the knapsack bound, but far quicker. */
final class SimplexBound implements NodeBound {
  private static final double WHOLE = 1e-7;
  private static final int RULE = (int) Tune.get("rule", 0);
  private static final double MIX = Tune.get("mix", 0.05);

  private final Domain domain;
  private final Network network;
  private final Incumbent incumbent;
  private final DualSimplex simplex;
  private final PriceProof proof;
  private final Snapshots<int[]> bases;
  private final Split split = new Split();
  private final int pivotsForNode;
  private int pivotsLeft;
  private long bound;
  private double bestScore;

  private final double[] gainSum;
  private final double[] gainCount;

  SimplexBound(Domain domain, Incumbent incumbent, Meter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.incumbent = incumbent;
    this.simplex = new DualSimplex(domain, meter);
    this.proof = new PriceProof(domain, simplex, meter);
    int rows = network.lineCount + network.vehicleCount;
    this.bases = new Snapshots<>(rows, () -> new int[rows]);
    this.pivotsForNode = 20 + 4 * rows;
    gainSum = new double[2 * domain.lower.length];
    gainCount = new double[gainSum.length];
  }

  @Override
  public void enterRoot() {
    enter();
    pivotsLeft *= 10;
  }

  @Override
  public void enter() {
    simplex.load();
    pivotsLeft = pivotsForNode;
    bound = 0;
  }

  @Override
  public Verdict step(long cutoff) {
    if (pivotsLeft-- == 0 || !simplex.chooseLeaving()) {
      return conclude(cutoff);
    }
    PivotRow row = simplex.row;
    double missing = (double) (cutoff - domain.forcedCost()) - simplex.objective() - row.gain;
    if (row.entering == DualSimplex.NONE) {
      proof.evaluate(row.step + 2 * (Math.abs(missing) + 1) / row.slope);
      return proof.bound() > cutoff ? Verdict.PRUNED : conclude(cutoff);
    }
    if (missing < -1e-3) {
      proof.evaluate(row.step);
      if (proof.bound() > cutoff) {
        return Verdict.PRUNED;
      }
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
    return split;
  }

  @Override
  public void remember(int depth) {
    simplex.saveBasis(bases.at(depth));
  }

  @Override
  public void recall(int depth) {
    simplex.restoreBasis(bases.at(depth));
  }

  private Verdict conclude(long passCutoff) {
    proof.evaluate(0);
    bound = proof.bound();
    proof.offerPoint(incumbent);
    long cutoff = Math.min(passCutoff, incumbent.costToBeat() - 1);
    if (bound > cutoff) {
      return Verdict.PRUNED;
    }
    chooseSplit((double) (cutoff + 1 - domain.forcedCost()) - simplex.objective());
    proof.narrow(cutoff);
    return Verdict.SPLIT;
  }

  private void chooseSplit(double headroom) {
    bestScore = -1;
    for (int at = 0; at < network.vehicleCount; at++) {
      consider(simplex.basis.extra[at], simplex.extraValue[at], headroom);
    }
    for (int line = 0; line < network.lineCount; line++) {
      consider(simplex.basis.key[line], simplex.keyValue[line], headroom);
    }
    if (bestScore < 0) {
      split.halveWidest(domain);
    }
  }

  private void consider(int variable, double value, double headroom) {
    double fraction = value - Math.floor(value);
    if (!(fraction > WHOLE && fraction < 1 - WHOLE)
        || variable >= domain.lower.length
        || value < 0
        || value > domain.range(variable)) {
      return;
    }
    double down = gainOf(variable, fraction, headroom);
    double up = gainOf(variable, fraction - 1, headroom);
    if (RULE == 1) {
      gainSum[2 * variable] += down / fraction;
      gainSum[2 * variable + 1] += up / (1 - fraction);
      gainCount[variable]++;
      down += fraction * gainSum[2 * variable] / gainCount[variable];
      up += (1 - fraction) * gainSum[2 * variable + 1] / gainCount[variable];
    }
    double score = (down + MIX * headroom) * (up + MIX * headroom);
    if (variable >= network.arcCount) score *= 1e6;
    if (score > bestScore) {
      bestScore = score;
      split.set(variable, domain.lower[variable] + (int) value, up < down);
    }
  }

  private double gainOf(int variable, double fall, double headroom) {
    simplex.row.aim(variable, fall);
    return simplex.row.entering == DualSimplex.NONE
        ? headroom
        : Math.min(headroom, simplex.row.gain);
  }
}
