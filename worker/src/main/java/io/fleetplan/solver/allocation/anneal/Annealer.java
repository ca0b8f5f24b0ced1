package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/**
 * One run of simulated annealing over {@link EjectionChains}, fitted to an amount of work. As the
 * temperature falls the rows stiffen, so the plan sets on its limits and not short of them.
 */
final class Annealer {
  /**
   * What a run is to do.
   *
   * @param open by vehicle, whether it may run; its fixed cost then counts as spent. One more entry
   *     is for unserved trips
   * @param scale about what a good plan loses against the bound on each line
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Run(
      Duty[] start, boolean[] open, double[] prices, double longest, double scale, long work) {}

  private static final int FEWEST_ROUNDS = 40;
  private static final long MOST_WORK_A_ROUND = 100_000;

  /** Temperatures are shares of a run's scale. */
  private static final double FIRST_TEMPERATURE = 0.2;

  private static final double LAST_TEMPERATURE = 0.025;

  /** The strain of one average trip too many, in temperatures. */
  private static final double FIRST_STIFFNESS = 2;

  private static final double LAST_STIFFNESS = 150;

  /** A pair is listed if it loses at most this many temperatures, plus a share of the scale. */
  private static final double REACH = 6;

  private static final double LEAST_REACH = 0.5;

  /** The share of a run's work that listing the lines' mixes may take. */
  private static final double LISTING_SHARE = 0.2;

  /** A run with no valid plan after this share of its work may take {@link #OVERRUN} times it. */
  private static final double SETTLED = 0.8;

  private static final double OVERRUN = 2;

  /** After this share of its work a valid plan only goes downhill. */
  private static final double FROZEN = 0.97;

  private final Instance instance;
  private final Pairs pairs;
  private final SoftPlan plan;
  private final Mixes mixes;
  private final Shortlist shortlist;
  private final EjectionChains chains;
  private final Dice dice;
  private final WorkMeter meter;
  private final int[] bestTrips;

  private @Nullable Run run;
  private long done;
  private long validAt;
  private long nextShortlist;
  private double bestCost = Double.POSITIVE_INFINITY;

  /** Whether {@link #bestTrips} is up to date outside the shortlist. */
  private boolean bestOnShortlist;

  Annealer(LineRelaxation relaxation, Pairs pairs, Dice dice, WorkMeter meter) {
    this.dice = dice;
    this.meter = meter;
    instance = relaxation.instance;
    this.pairs = pairs;
    plan = new SoftPlan(pairs, new SoftRows(relaxation, pairs.rowsEach));
    mixes = new Mixes(plan, meter);
    shortlist = new Shortlist(plan, mixes, dice, meter);
    chains = new EjectionChains(plan, shortlist, mixes, dice, meter);
    bestTrips = new int[pairs.count];
  }

  boolean isRunning() {
    return run != null;
  }

  /** Starts a run, unless its vehicles cannot serve the lines whatever their limits. */
  void start(Run next) {
    plan.rows.reset(next.prices, next.longest);
    plan.load(next.start, next.open);
    meter.spend(20L * pairs.count + 100L * instance.lineCount());

    double temperature = adapt(next, 0);
    int lines = instance.lineCount();
    int offset = dice.below(Math.max(1, lines));
    for (int index = 0; index < lines; index++) {
      if (!serve((index + offset) % lines, next.open)) {
        return;
      }
    }
    mixes.rebuild(next.open, (long) (LISTING_SHARE * next.work), reach(next, temperature));
    run = next;
  }

  /** Gives what a line lacks to the pairs that take it most cheaply, a share at a time. */
  private boolean serve(int line, boolean[] open) {
    Need need = instance.needs[line];
    while (true) {
      int trips = Math.max(0, need.trips() - plan.served[line]);
      double seats = need.shortfall(plan.carried[line]);
      boolean mustCarry = seats > 0 && need.unservedDemandCost() == Double.POSITIVE_INFINITY;
      if (trips == 0 && !mustCarry) {
        return true;
      }
      int best = -1;
      int bestAmount = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int pair = pairs.firstOfLine[line]; pair < pairs.firstOfLine[line + 1]; pair++) {
        double size = mustCarry ? pairs.capacity[pair] : 1;
        int room = Math.min(pairs.max[pair] - plan.trips[pair], need.most() - plan.served[line]);
        if (room <= 0 || size == 0 || !open[pairs.vehicle[pair]]) {
          continue;
        }
        double wanted = mustCarry ? seats / size : trips;
        int amount = (int) Math.max(1, Math.min(room, pairs.hasSetups ? wanted : wanted / 2));
        plan.reprice(pair);
        double energy = plan.pricedChange(pair, amount) + plan.strainAfter(pair, amount);
        energy = (energy - plan.strain[pairs.vehicle[pair]]) / (Math.min(amount, wanted) * size);
        if (energy < least) {
          least = energy;
          best = pair;
          bestAmount = amount;
        }
        meter.spend(20);
      }
      if (best < 0) {
        return false;
      }
      plan.add(best, bestAmount);
    }
  }

  private double adapt(Run current, double progress) {
    double temperature = current.scale * between(FIRST_TEMPERATURE, LAST_TEMPERATURE, progress);
    double stiffness = between(FIRST_STIFFNESS, LAST_STIFFNESS, progress);
    plan.rows.adapt(current.open, temperature, stiffness, progress);
    plan.restrain();
    meter.spend(300 + 30L * plan.rows.price.length);
    return temperature;
  }

  private double reach(Run current, double temperature) {
    return REACH * temperature + LEAST_REACH * current.scale;
  }

  private static double between(double first, double last, double progress) {
    return first * StrictMath.pow(last / first, progress);
  }

  /** Tries chains at one temperature. A run that has no valid plan at its end goes on a little. */
  void round() {
    Run current = run;
    if (current == null) {
      return;
    }
    long begun = meter.spent();
    double share = (double) done / (double) current.work;
    double temperature = adapt(current, share);
    if (done >= nextShortlist) {
      shortlist.rebuild(current.open, reach(current, temperature));
      bestOnShortlist = false;
      nextShortlist = done + Math.max(12 * (meter.spent() - begun), current.work / 50);
      noteIfBest();
    } else {
      shortlist.reprice();
    }
    long length = Math.min(MOST_WORK_A_ROUND, current.work / FEWEST_ROUNDS);
    long end = meter.spent() + Math.max(length, 3 * (3L + 2L * pairs.rowsEach) * shortlist.count);
    double allowed = share > FROZEN && plan.keepsLimits() ? 0 : temperature;
    while (shortlist.count > 0 && meter.spent() < end) {
      if (chains.attempt(allowed * dice.exponential())) {
        noteIfBest();
      }
    }
    done += meter.spent() - begun;
    if (shortlist.count == 0) {
      done += current.work / 10;
    }
    if (done >= (validAt > SETTLED * current.work ? current.work : OVERRUN * current.work)) {
      run = null;
    }
  }

  private void noteIfBest() {
    if (!plan.keepsLimits()) {
      return;
    }
    validAt = done;
    double cost = plan.trueCost();
    meter.spend(3L * pairs.nobody);
    if (cost < bestCost) {
      bestCost = cost;
      if (bestOnShortlist) {
        for (int index = 0; index < shortlist.count; index++) {
          bestTrips[shortlist.pairs[index]] = plan.trips[shortlist.pairs[index]];
        }
      } else {
        System.arraycopy(plan.trips, 0, bestTrips, 0, bestTrips.length);
        bestOnShortlist = true;
      }
      meter.spend(shortlist.count);
    }
  }

  /** The cost of the run's best plan, but for errors of rounding; infinite if it has none. */
  double bestCost() {
    return bestCost;
  }

  /** The run's best plan, if it has a {@link #bestCost}. */
  Duty[] result() {

    return plan.duties(bestTrips);
  }
}
