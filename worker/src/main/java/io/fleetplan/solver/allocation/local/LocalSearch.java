package io.fleetplan.solver.allocation.local;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Simulated annealing on a {@link WeightedPlan}, with the weights of a guided local search: those
 * of broken rows rise after each round of {@link Moves}. The others sink while there is a valid
 * plan to fall back on. Late in a run they rise too, so that all rows come to be kept at once. An
 * object makes one run.
 */
public final class LocalSearch {
  /** No move of a few trips empties a vehicle, or repays the fixed cost of another. */
  public enum FleetChange {
    NONE,
    /** Takes vehicles away, for as long as that pays. */
    SHED,
    /** Opens an idle vehicle, often in place of another. */
    INVITE
  }

  // What a round does to the weights, and the share of a run after which all of them rise.
  private static final double RISE = 1.2;
  private static final double SINK = 0.99;
  private static final double SETTLING_RISE = 1.1;
  private static final double SETTLING = 0.7;

  /** In temperatures. */
  private static final double LEAST_WEIGHT = 100;

  // In the costs of a usual trip. Mending should upset little, so its weights start high.
  private static final double MENDING_WEIGHT = 30;
  private static final double FIRST_WEIGHT = 5;
  private static final double SMALLEST_WEIGHT = 1e-6;
  private static final double LARGEST_WEIGHT = 1e20;

  /**
   * The first temperature, as a share of the gap for each visit, and what is left of it at the end.
   */
  private static final double HEAT = 0.3;

  private static final double COOLING = 0.05;

  /** Where no gap is known, in the costs of a usual trip. */
  private static final double BLIND_HEAT = 0.02;

  /** The best heat and weights differ between problems, so each run divides them by up to this. */
  private static final double HEAT_RANGE = 30;

  private static final double WEIGHT_RANGE = 10;

  /**
   * After this share of its work a run only goes downhill. One that has not settled may overrun.
   */
  private static final double FROZEN = 0.95;

  private static final double OVERRUN = 1.5;

  private static final long ROUND_WORK_FOR_VISIT = 400;
  private static final int FEWEST_ROUNDS = 100;

  /** The first step of the cap, as a share of itself, and the step while mending. */
  private static final double CAP_STEP = 0.01;

  private static final double MENDING_CAP_STEP = 0.001;

  private final Instance instance;
  private final WeightedPlan plan;
  private final Moves moves;
  private final Dice dice;
  private final WorkMeter meter;
  private final double tripCost;
  private final long workForVisit;
  private IntPredicate isFree = vehicle -> true;
  private Duty[] best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private int visits;
  private boolean sheds;
  private boolean mends;

  /** The start may break any rule, but for those of {@link DutyRules#keepsRates}. */
  public LocalSearch(Terrain terrain, Duty[] start, long seed, WorkMeter meter) {
    this.meter = meter;
    instance = terrain.instance;
    best = start;
    workForVisit = terrain.workForVisit;
    dice = new Dice(seed);
    double longest = instance.longestTime(start);
    double costs = instance.longestTime.cost() * longest;
    double trips = 0;
    for (int vehicle = 0; vehicle < start.length; vehicle++) {
      costs += Math.abs(instance.rulesOf(vehicle).cost(start[vehicle]));
      trips += (double) start[vehicle].tripCount();
    }
    tripCost = costs > 0 ? costs / Math.max(1, trips) : 1;
    plan = new WeightedPlan(terrain, start, tripCost);
    plan.cap = instance.longestTime.cost() > 0 ? longest : plan.cap;
    moves = new Moves(terrain, plan, dice, meter);
  }

  /** Keeps the moves to these vehicles, by and large. */
  public LocalSearch among(IntPredicate vehicles) {
    isFree = vehicles;
    return this;
  }

  /** Returns the first valid plan or, failing that, the last one. */
  public Duty[] mend(long work) {
    mends = true;
    begin(MENDING_WEIGHT);
    return anneal(0, 0, work);
  }

  /**
   * Returns the best valid plan or, failing that, the last one.
   *
   * @param gap what the start may cost too much, which sets the temperature; infinite if unknown
   */
  public Duty[] improve(double gap, long work, FleetChange change) {
    double stiffness = StrictMath.pow(WEIGHT_RANGE, -dice.uniform());
    begin(FIRST_WEIGHT * stiffness);
    plan.mayOpen = change == FleetChange.NONE;
    sheds = change == FleetChange.SHED;
    if (change == FleetChange.INVITE) {
      invite();
    }
    if (sheds || (change == FleetChange.INVITE && dice.chance(0.5))) {
      shed();
    }
    double heat =
        Double.isFinite(gap)
            ? HEAT * gap / visits * StrictMath.pow(HEAT_RANGE, -dice.uniform())
            : BLIND_HEAT * tripCost;
    return anneal(heat, LEAST_WEIGHT * stiffness, work);
  }

  /** Also of a run that was stopped. */
  public Duty[] best() {
    return bestCost < Double.POSITIVE_INFINITY ? best : plan.duties;
  }

  private void begin(double stiffness) {
    plan.reweigh(stiffness, stiffness, 0, Double.MAX_VALUE);
    listVisits();
    noteIfBest();
  }

  private Duty[] anneal(double heat, double leastWeight, long work) {
    long begun = meter.spent();
    for (double progress = 0; progress < (plan.faults > 0 ? OVERRUN : 1) && !isMended(); ) {
      double temperature = heat * StrictMath.pow(COOLING, progress);
      round(
          progress > FROZEN ? 0 : temperature,
          Math.min(work / FEWEST_ROUNDS, ROUND_WORK_FOR_VISIT * visits));
      moveCap(mends ? MENDING_CAP_STEP : CAP_STEP * Math.max(0.02, 1 - progress));
      boolean sinks = plan.mayOpen && bestCost < Double.POSITIVE_INFINITY;
      double ifKept = mends ? 1 : progress >= SETTLING ? SETTLING_RISE : sinks ? SINK : 1;
      plan.reweigh(
          RISE,
          ifKept,
          Math.max(leastWeight * temperature, SMALLEST_WEIGHT * tripCost),
          LARGEST_WEIGHT * tripCost);
      listVisits();
      noteIfBest();
      progress = (double) (meter.spent() - begun) / (double) Math.max(1, work);
    }
    return best();
  }

  private boolean isMended() {
    return mends && plan.faults == 0;
  }

  private void listVisits() {
    visits = Math.max(instance.lineCount(), moves.listVisits(isFree));
    meter.spend(workForPlan());
  }

  private long workForPlan() {
    return workForVisit * (plan.strain.length + visits) / 2;
  }

  private void round(double temperature, long work) {
    long end = meter.spent() + Math.max(work, 4 * workForPlan());
    while (meter.spent() < end && !isMended()) {
      boolean wasValid = plan.faults == 0;
      if (moves.attempt(temperature * dice.exponential()) && !wasValid) {
        noteIfBest();
      }
    }
  }

  /** The cap seeks the time at which the weights of those above it add up to its price. */
  private void moveCap(double step) {
    double factor = plan.capPressure > instance.longestTime.cost() ? 1 + step : 1 - step;
    plan.cap = Math.max(instance.longestTime.least(), plan.cap * factor);
  }

  private void noteIfBest() {
    double price = instance.longestTime.cost();
    if (plan.faults > 0
        || plan.cost + (price > 0 ? price * plan.cap * (1 - 2 * CAP_STEP) : 0) >= bestCost) {
      return;
    }
    double cost = instance.cost(plan.duties);
    if (cost < bestCost) {
      bestCost = cost;
      best = plan.duties.clone();
      if (sheds) {
        shed();
      }
    }
    meter.spend(workForPlan() / 2);
  }

  private void invite() {
    int[] idle =
        IntStream.range(0, plan.duties.length).filter(each -> plan.duties[each].isIdle()).toArray();
    plan.invited = idle.length == 0 ? Edit.NOBODY : idle[dice.below(idle.length)];
  }

  /** Drops the trips of a vehicle: the likelier, the less it does for its fixed cost. */
  private void shed() {
    int chosen = Edit.NOBODY;
    double most = 0;
    for (int vehicle = 0; vehicle < plan.duties.length; vehicle++) {
      DutyRules type = instance.rulesOf(vehicle);
      double load = 1 + (double) plan.load[vehicle][0] * type.time().unit;
      double waste =
          plan.duties[vehicle].isIdle() || plan.isNeeded(vehicle)
              ? 0
              : type.charges.fixedCost() / load * (1 + dice.exponential());
      chosen = waste > most ? vehicle : chosen;
      most = Math.max(most, waste);
    }
    if (chosen != Edit.NOBODY) {
      plan.replace(chosen, Duty.IDLE);
    }
  }
}
