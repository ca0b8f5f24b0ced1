package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;
import java.util.Arrays;

/**
 * The Lagrangian bound: each line pays a price for its trips, and each vehicle takes the trips that
 * earn it most, or stays closed. The lines' payments less the vehicles' profits bound the cost, at
 * any prices.
 */
final class KnapsackBound implements NodeBound {
  private static final int NODE_ROUNDS = (int) Tune.get("rounds", 10);
  private static final int ROOT_ROUNDS = (int) Tune.get("rootRounds", 40);
  private static final double NODE_PACE = Tune.get("pace", 0.2);
  private static final double ROOT_PACE = Tune.get("rootPace", 0.005);
  private static final double NEGLIGIBLE = Tune.get("negligible", 0.02);
  private static final double AIM = Tune.get("aim", 1);
  private static final int RULE = (int) Tune.get("krule", 0);

  private final Domain domain;
  private final Network network;
  private final Incumbent incumbent;
  private final Meter meter;
  private final Knapsack knapsack;
  private final PriceAscent ascent;
  private final Penalties penalties;
  private final Snapshots<double[]> prices;
  private final Split split = new Split();
  private final double[] rootPrices;

  // The round in progress: one knapsack for each vehicle at the trial prices.
  private int nextVehicle;
  private final double[] shortfall;
  private final double[] value;
  private final int[] usedVariable;
  private final double[] usedAmount;
  private int usedCount;

  /** By variable: its running average over the rounds, above its lower end. */
  private final double[] share;

  // The node's best round.
  private final double[] bestValue;
  private long forcedCost;
  private double best;

  private boolean atRoot;
  private boolean probing;
  private int rounds;
  private double bestAtLastLook;
  private double negligible;

  KnapsackBound(Domain domain, Incumbent incumbent, double[] startPrices, Meter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.incumbent = incumbent;
    this.meter = meter;
    knapsack = new Knapsack(domain, meter);
    ascent = new PriceAscent(domain, startPrices);
    penalties = new Penalties(domain, knapsack, meter);
    prices = new Snapshots<>(network.lineCount, () -> new double[network.lineCount]);
    rootPrices = startPrices.clone();
    shortfall = new double[network.lineCount];
    value = new double[network.vehicleCount];
    bestValue = new double[network.vehicleCount];
    usedVariable = new int[domain.lower.length];
    meter.spend(domain.lower.length);
    usedAmount = new double[domain.lower.length];
    meter.spend(domain.lower.length);
    share = new double[domain.lower.length];
  }

  /** The best prices for the whole problem. */
  double[] rootPrices() {
    return (atRoot ? ascent.best : rootPrices).clone();
  }

  @Override
  public void enterRoot() {
    enter();
    atRoot = true;
  }

  @Override
  public void enter() {
    atRoot = false;
    probing = false;
    rounds = 0;
    nextVehicle = 0;
    negligible = 0;
    forcedCost = domain.forcedCost();
    best = Double.NEGATIVE_INFINITY;
    ascent.start();
  }

  @Override
  public Verdict step(long cutoff) {
    if (nextVehicle < network.vehicleCount) {
      int vehicle = nextVehicle++;
      if (probing) {
        double headroom = Rounding.headroom(cutoff, forcedCost, best);
        penalties.probe(vehicle, ascent.best, bestValue[vehicle], headroom);
      } else {
        solve(vehicle);
      }
      return Verdict.UNDECIDED;
    }
    nextVehicle = 0;
    return probing ? conclude(cutoff) : finishRound(cutoff);
  }

  @Override
  public long bound() {
    return Rounding.ceilingOfSum(forcedCost, best);
  }

  @Override
  public Split split() {
    return split;
  }

  @Override
  public void remember(int depth) {
    System.arraycopy(ascent.best, 0, prices.at(depth), 0, network.lineCount);
  }

  @Override
  public void recall(int depth) {
    System.arraycopy(prices.at(depth), 0, ascent.best, 0, network.lineCount);
  }

  private void solve(int vehicle) {
    if (vehicle == 0) {
      usedCount = 0;
    }
    int open = domain.switchOf(vehicle);
    value[vehicle] = -knapsack.solve(vehicle, ascent.trial, negligible);
    if (domain.range(open) > 0) {
      value[vehicle] = Math.min(0, value[vehicle] + (double) network.fixedCost[vehicle]);
      if (value[vehicle] == 0) {
        return;
      }
      use(open, 1);
    }
    for (int item = 0; item < knapsack.count; item++) {
      if (knapsack.chosen[item] > 0) {
        use(knapsack.arcs[item], knapsack.chosen[item]);
      }
    }
  }

  private void use(int variable, double amount) {
    usedVariable[usedCount] = variable;
    usedAmount[usedCount++] = amount;
  }

  private Verdict finishRound(long passCutoff) {
    double total = safeTotal();
    boolean improved = total > best;
    if (improved) {
      best = total;
      System.arraycopy(value, 0, bestValue, 0, value.length);
    }
    boolean balanced = findShortfalls();
    if (balanced) {
      offerChoice();
    }
    long cutoff = Math.min(passCutoff, incumbent.costToBeat() - 1);
    if (bound() > cutoff) {
      return Verdict.PRUNED;
    }
    double gap = (double) (cutoff - forcedCost) - best + AIM;
    if (atRoot) {
      gap = Math.min(gap, 1 + 0.02 * Math.abs(forcedCost + best));
    }
    negligible = NEGLIGIBLE * gap / network.vehicleCount;
    if (atRoot) negligible /= 10;
    average(ascent.advance(shortfall, improved, gap));
    probing = balanced || hasStalled(gap);
    return Verdict.UNDECIDED;
  }

  /** The round's bound beyond the forced cost, less the most that rounding can have added. */
  private double safeTotal() {
    double total = 0;
    double magnitude = 0;
    for (int line = 0; line < network.lineCount; line++) {
      total += ascent.trial[line] * domain.unplaced[line];
      magnitude += Math.abs(ascent.trial[line]) * domain.unplaced[line];
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      total += value[vehicle];
      magnitude -= value[vehicle];
      magnitude += (double) network.fixedCost[vehicle] * domain.range(domain.switchOf(vehicle));
    }
    int terms = network.lineCount + network.vehicleCount;
    meter.spend(10L * terms);
    return total - 0x1p-49 * (terms + 8) * magnitude;
  }

  /** Whether every line got exactly its trips. */
  private boolean findShortfalls() {
    for (int line = 0; line < network.lineCount; line++) {
      shortfall[line] = (double) domain.unplaced[line];
    }
    for (int at = 0; at < usedCount; at++) {
      if (usedVariable[at] < network.arcCount) {
        shortfall[network.arcLine[usedVariable[at]]] -= usedAmount[at];
      }
    }
    meter.spend(3L * usedCount);
    for (double trips : shortfall) {
      if (trips != 0) {
        return false;
      }
    }
    return true;
  }

  private void offerChoice() {
    int[] flow = Arrays.copyOf(domain.lower, network.arcCount);
    for (int at = 0; at < usedCount; at++) {
      if (usedVariable[at] < network.arcCount) {
        flow[usedVariable[at]] += (int) usedAmount[at];
      }
    }
    meter.spend(5L * network.arcCount);
    incumbent.offer(flow);
  }

  private void average(double weight) {
    FreeArcs free = domain.byVehicle;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      share[domain.switchOf(vehicle)] *= 1 - weight;
      for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
        share[free.arcs[at]] *= 1 - weight;
      }
      meter.spend(free.count(vehicle));
    }
    for (int at = 0; at < usedCount; at++) {
      share[usedVariable[at]] += weight * usedAmount[at];
    }
  }

  /** Looks every few rounds at whether the bound still closes a fair part of the gap. */
  private boolean hasStalled(double gap) {
    if (rounds++ % (atRoot ? ROOT_ROUNDS : NODE_ROUNDS) != 0) {
      return false;
    }
    boolean stalled =
        rounds > 1 && !(best - bestAtLastLook > (atRoot ? ROOT_PACE : NODE_PACE) * gap);
    if (atRoot && ascent.ambition() > ROOT_PACE * gap && rounds < 20 * ROOT_ROUNDS) stalled = false;
    bestAtLastLook = best;
    return stalled;
  }

  private Verdict conclude(long cutoff) {
    if (atRoot) {
      System.arraycopy(ascent.best, 0, rootPrices, 0, rootPrices.length);
      if (Tune.LOG) System.out.println("    rounds " + rounds + " best " + (forcedCost + best));
    }
    if (bound() > cutoff) {
      return Verdict.PRUNED;
    }
    double headroom = Rounding.headroom(cutoff, forcedCost, best);
    penalties.narrow(ascent.best, headroom, share);
    if (!domain.propagate()) {
      return Verdict.PRUNED;
    }
    chooseSplit(headroom);
    return Verdict.SPLIT;
  }

  private void chooseSplit(double headroom) {
    double bestScore = 0;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      int open = domain.switchOf(vehicle);
      double doubt = Math.min(share[open], 1 - share[open]) + 0.01;
      if (domain.range(open) > 0 && doubt * network.fixedCost[vehicle] > bestScore) {
        bestScore = doubt * network.fixedCost[vehicle];
        split.set(open, 0, share[open] > 0.5);
      }
    }
    if (bestScore > 0) {
      return;
    }
    FreeArcs free = domain.byVehicle;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
        int arc = free.arcs[at];
        int whole = Math.min(domain.range(arc) - 1, (int) share[arc]);
        double fraction = share[arc] - whole;
        double doubt = Math.min(fraction, 1 - fraction);
        double score = doubt;
        double price = Math.abs(ascent.best[network.arcLine[arc]] - network.arcCost[arc]);
        if (RULE == 1) score = doubt * price;
        if (RULE == 2) score = doubt * Math.abs(ascent.best[network.arcLine[arc]]);
        if (RULE == 3) score = doubt * (1 + network.arcTime[arc]);
        if (RULE == 4)
          score =
              (doubt + 0.05)
                  * (penalties.lossAtLower[arc] + 0.1 * headroom)
                  * (penalties.lossAbove[arc] + 0.1 * headroom);
        if (RULE == 5) score = doubt * price * price;
        if (score > bestScore) {
          bestScore = score;
          split.set(arc, domain.lower[arc] + whole, fraction > 0.5);
        }
      }
      meter.spend(4L * free.count(vehicle));
    }
    if (bestScore == 0) {
      split.halveWidest(domain);
    }
  }
}
