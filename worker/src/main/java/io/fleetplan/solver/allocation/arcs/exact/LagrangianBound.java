package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.math.VolumeAlgorithm;
import io.fleetplan.solver.math.VolumeAlgorithm.Patience;
import io.fleetplan.solver.search.WorkMeter;

/**
 * The Lagrangian bound: each line pays a dual for its trips, and each vehicle takes the trips that
 * earn it most, or stays closed. At any duals, the lines' payments less the vehicles' profits are a
 * lower bound. Rounds of knapsacks improve the duals; a last round measures the penalties.
 */
final class LagrangianBound {
  /** What a node is bounded for, and so how much care it deserves. */
  enum Purpose {
    /** The whole problem: everything else starts from its duals. */
    ROOT(Patience.FROM_AFAR),

    /** A node of a pass: all that matters is whether it can be pruned. */
    PASS(new Patience(10, 0.2, 0.8));

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    private final Patience patience;

    Purpose(Patience patience) {
      this.patience = patience;
    }
  }

  enum Verdict {
    UNDECIDED,
    /** The node has no flow at the cutoff or below. */
    PRUNED,
    /** The node has to be split, as {@link #branch} says. */
    BRANCH
  }

  /** Without a good incumbent the gap says little, and no more than this rise is hoped for. */
  private static final double MOST_HOPED_RISE = 0.02;

  /** The part of the gap that may be lost by leaving knapsacks fractional. */
  private static final double NEGLIGIBLE = 0.01;

  /** So that a switch on which all rounds agree can still be branched on. */
  private static final double LEAST_DOUBT = 0.01;

  /** Likewise for an arc that earns nothing. */
  private static final double LEAST_WEIGHT = 1e-6;

  private final Domain domain;
  private final Network network;
  private final Incumbent incumbent;
  private final WorkMeter meter;
  private final LagrangianSubproblem round;
  private final VolumeAlgorithm volume;
  private final ReducedCostFixing fixing;
  private Branch branch = new Branch(0, 0, false);

  /** By variable: its running average over the rounds, above its lower end. */
  private final double[] average;

  // The node's best round: the vehicles' values, and the bound beyond the forced cost.
  private final double[] bestValue;
  private double best;
  private long forcedCost;

  private Purpose purpose = Purpose.ROOT;
  private boolean probing;
  private int nextVehicle;
  private double negligible;

  LagrangianBound(Domain domain, Incumbent incumbent, double[] startDuals, WorkMeter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.incumbent = incumbent;
    this.meter = meter;
    VehicleKnapsack knapsack = new VehicleKnapsack(domain, meter);
    round = new LagrangianSubproblem(domain, knapsack, meter);
    volume = new VolumeAlgorithm(startDuals);
    fixing = new ReducedCostFixing(domain, knapsack, meter);

    bestValue = new double[network.vehicleCount];
    average = new double[domain.lower.length];
    meter.spend(2L * average.length);
  }

  void enter(Purpose purpose) {
    this.purpose = purpose;
    probing = false;
    nextVehicle = 0;
    negligible = 0;
    forcedCost = domain.forcedCost();
    best = Double.NEGATIVE_INFINITY;
    volume.start(purpose.patience, line -> (double) domain.unplaced[line]);
  }

  /** May narrow the domain, as long as no flow is lost that costs the cutoff or less. */
  Verdict step(long cutoff) {
    if (nextVehicle == network.vehicleCount) {
      nextVehicle = 0;
      return probing ? conclude(cutoff) : finishRound(cutoff);
    }
    int vehicle = nextVehicle++;
    if (probing) {
      double headroom = Rounding.headroom(cutoff, forcedCost, best);
      fixing.probe(vehicle, volume.best, bestValue[vehicle], headroom);
    } else {
      round.solve(vehicle, volume.trial, negligible);
    }
    return Verdict.UNDECIDED;
  }

  long bound() {
    return Rounding.ceilingOfSum(forcedCost, best);
  }

  /** The best so far, which a caller may set before it enters a node. */
  double[] duals() {
    return volume.best;
  }

  Branch branch() {
    return branch;
  }

  private Verdict finishRound(long passCutoff) {
    double total = round.total(volume.trial);
    boolean improved = total > best && Double.isFinite(total);
    if (improved) {
      best = total;
      System.arraycopy(round.value, 0, bestValue, 0, bestValue.length);
    }
    boolean balanced = round.findShortfalls();
    if (balanced) {
      incumbent.offer(round.flow());
    }
    long cutoff = Math.min(passCutoff, incumbent.costToBeat() - 1);
    if (bound() > cutoff) {
      return Verdict.PRUNED;
    }
    double wanted = (double) (cutoff - forcedCost) - best + 0.5;
    if (purpose == Purpose.ROOT) {
      wanted = Math.min(wanted, 1 + MOST_HOPED_RISE * Math.abs(forcedCost + best));
    }
    negligible = NEGLIGIBLE * wanted / network.vehicleCount;
    round.blendInto(average, volume.advance(round.shortfall, improved, wanted));
    probing = balanced || volume.hasStalled(best, wanted);
    return Verdict.UNDECIDED;
  }

  private Verdict conclude(long cutoff) {
    if (bound() > cutoff) {
      return Verdict.PRUNED;
    }
    fixing.narrow(volume.best, Rounding.headroom(cutoff, forcedCost, best), average);
    if (!domain.propagate()) {
      return Verdict.PRUNED;
    }
    if (!branchOnSwitch() && !branchOnArc()) {
      halveWidest();
    }
    return Verdict.BRANCH;
  }

  /** The split that is always possible, for when the rounds suggest none. */
  private void halveWidest() {
    int widest = 0;
    for (int other = 1; other < domain.lower.length; other++) {
      widest = domain.range(other) > domain.range(widest) ? other : widest;
    }
    meter.spend(2L * domain.lower.length);
    branch = new Branch(widest, domain.lower[widest] + (domain.range(widest) - 1) / 2, false);
  }

  /** All switches come before any arc, those in doubt and dear first. */
  private boolean branchOnSwitch() {
    double bestScore = 0;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      int open = domain.switchOf(vehicle);
      double doubt = Math.min(average[open], 1 - average[open]) + LEAST_DOUBT;
      if (domain.range(open) > 0 && doubt * network.fixedCost[vehicle] > bestScore) {
        bestScore = doubt * network.fixedCost[vehicle];
        branch = new Branch(open, 0, average[open] > 0.5);
      }
    }
    return bestScore > 0;
  }

  /** Prefers an arc that the rounds disagree on, and that weighs much in its knapsack. */
  private boolean branchOnArc() {
    double bestScore = 0;
    FreeArcs free = domain.byVehicle;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
        int arc = free.arcs[at];
        int whole = Math.min(domain.range(arc) - 1, (int) average[arc]);
        double fraction = average[arc] - whole;
        double profit = volume.best[network.arcLine[arc]] - (double) network.arcCost[arc];
        double score = Math.min(fraction, 1 - fraction) * (LEAST_WEIGHT + profit * profit);
        if (score > bestScore) {
          bestScore = score;
          branch = new Branch(arc, domain.lower[arc] + whole, fraction > 0.5);
        }
      }
      meter.spend(5L * free.count(vehicle));
    }
    return bestScore > 0;
  }
}
