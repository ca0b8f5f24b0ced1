package io.fleetplan.solver.allocation.local;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.P;
import io.fleetplan.solver.search.WorkMeter;
import java.util.function.IntPredicate;

/**
 * Simulated annealing on a {@link WeightedPlan}, with the weights of a guided local search: those
 * of broken rows rise after each round of {@link Moves}, and the others sink. Late in a run none
 * sinks, so that all rows come to be kept at once. An object makes one run.
 */
public final class LocalSearch {
  private static final double RISE = P.d("rise", 1.2);
  private static final double SINK = P.d("sink", 0.99);
  private static final double SETTLING = P.d("settle", 0.7);

  /** In temperatures, and in the costs of a usual trip. */
  private static final double LEAST_WEIGHT = P.d("lw", 100);

  private static final double MOST_WEIGHT = 1e20;

  /** The first temperature, as a share of what the plan may lose on each visit, and its fall. */
  private static final double HEAT = P.d("heat", 0.3);

  private static final double HEAT_RANGE = P.d("range", 30);
  private static final double COOLING = P.d("cool", 0.05);

  /** A temperature for when no gap is known, in the costs of a usual trip. */
  private static final double BLIND_HEAT = P.d("blind", 0.02);

  private static final double MOVES_FOR_VISIT = P.d("mv", 4);
  private static final int FEWEST_ROUNDS = 100;
  

  /** The first step of the cap, as a share of itself. */
  private static final double CAP_STEP = P.d("cs", 0.01);

  private final Instance instance;
  private final WeightedPlan plan;
  private final Moves moves;
  private final Dice dice;
  private final WorkMeter meter;
  private final double tripCost;
  private Duty[] best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private IntPredicate isFree = vehicle -> true;
  private int visits; private boolean sheds;
  private boolean endsWhenValid;

  /** The start may break any rule, but for those of {@link DutyRules#keepsRates}. */
  public LocalSearch(Terrain terrain, Duty[] start, long seed, WorkMeter meter) {
    this.meter = meter;
    instance = terrain.instance;
    best = start;
    dice = new Dice(seed);
    double costs = 0;
    double trips = 0;
    for (int vehicle = 0; vehicle < start.length; vehicle++) {
      costs += Math.abs(instance.rulesOf(vehicle).cost(start[vehicle]));
      trips += start[vehicle].tripCount();
    }
    costs += instance.longestTime.cost() * instance.longestTime(start);
    tripCost = costs > 0 ? costs / Math.max(1, trips) : 1;
    plan = new WeightedPlan(terrain, start, tripCost * P.d("w0", 1));
    moves = new Moves(terrain, plan, dice, meter);
  }

  /** Keeps the moves to these vehicles, by and large. */
  public LocalSearch among(IntPredicate vehicles) {
    isFree = vehicles;
    return this;
  }

  /** Returns the first valid plan or, failing that, the last one. */
  public Duty[] mend(long work) {
    endsWhenValid = true;
    return improve(0, work, false);
  }

  /**
   * Returns the best valid plan or, failing that, the last one.
   *
   * @param gap what the start may cost too much, which sets the temperature; infinite if unknown
   * @param changesFleet whether to take vehicles away, for as long as that pays, or to add one
   */
  public Duty[] improve(double gap, long work, boolean changesFleet) {
    if (instance.lineCount() == 0 || instance.vehicleCount() == 0) {
      return best;
    }
    long begun = meter.spent();
    visits = Math.max(1, moves.listVisits(isFree));
    double heat =
        Double.isFinite(gap)
            ? HEAT * gap / visits * StrictMath.pow(HEAT_RANGE, -dice.uniform())
            : BLIND_HEAT * tripCost;
    plan.cap = instance.longestTime.cost() > 0 ? instance.longestTime(best) : plan.cap;
    plan.reweigh(1, 1, 0, Double.MAX_VALUE);
    noteIfBest();
    if (changesFleet) {
      changeFleet();
    }
    double progress = 0;
    // A run that has not settled by its end may take half as long again.
    while (progress < (plan.faults > 0 ? 1.5 : 1) && !(endsWhenValid && plan.faults == 0)) {
      double temperature = heat * StrictMath.pow(COOLING, progress);
      round(
          progress > 0.95 ? 0 : temperature,
          Math.min(work / FEWEST_ROUNDS, (long) (100 * MOVES_FOR_VISIT * visits)));
      moveCap(Math.max(0.02, 1 - progress)); plan.reweigh(
          RISE,
          progress < SETTLING && plan.mayOpen ? SINK : 1,
          Math.max(LEAST_WEIGHT * temperature, 1e-6 * tripCost),
          MOST_WEIGHT * tripCost);
      
      visits = Math.max(instance.lineCount(), moves.listVisits(isFree));
      meter.spend(workForPlan());
      noteIfBest();
      progress = (meter.spent() - begun) / (double) Math.max(1, work);
    }
    return best();
  }

  /** Also of a run that was stopped. */
  public Duty[] best() {
    return bestCost < Double.POSITIVE_INFINITY ? best : plan.duties;
  }

  private void round(double temperature, long work) {
    long end = meter.spent() + Math.max(work, 4 * workForPlan());
    while (meter.spent() < end && !(endsWhenValid && plan.faults == 0)) {
      boolean wasValid = plan.faults == 0;
      if (moves.attempt(temperature * dice.exponential()) && !wasValid) {
        noteIfBest();
      }
    }
  }

  private long workForPlan() { return moves.workForVisit * (plan.strain.length + visits) / 2; }

/** The cap seeks the time at which the weights of those above it add up to its price. */
  private void moveCap(double pace) {
    if (instance.longestTime.cost() > 0) {
      double step = CAP_STEP * pace * (plan.capPressure > instance.longestTime.cost() ? 1 : -1);
      plan.cap = Math.max(instance.longestTime.least(), plan.cap * (1 + step));
    }
  }

  private void noteIfBest() {
    double price = instance.longestTime.cost();
    if (plan.faults > 0
        || plan.cost + (price > 0 ? price * plan.cap * (1 - 2 * CAP_STEP) : 0) >= bestCost) {
      return;
    }
    double cost = instance.cost(plan.duties);
    meter.spend(workForPlan() / 2);
    if (cost < bestCost) {
      bestCost = cost;
      best = plan.duties.clone();
      if (sheds) {
        shed();
      }
    }
  }

  /** No move of a few trips empties a vehicle, or repays the fixed cost of another. */
  private void changeFleet() {
    plan.mayOpen = false;
    int vehicle = dice.below(plan.duties.length);
    if (plan.duties[vehicle].isIdle() && instance.types.length > 1 && dice.chance(0.7)) {
      plan.invited = vehicle;
    }
    sheds = plan.invited == Edit.NOBODY;
    if (sheds || dice.chance(0.5)) {
      shed();
    }
  }

  /** Drops the trips of a vehicle that does little for its fixed cost, with some chance. */
  private void shed() {
    int chosen = Edit.NOBODY;
    double most = 0;
    for (int vehicle = 0; vehicle < plan.duties.length; vehicle++) {
      DutyRules type = instance.rulesOf(vehicle);
      double load = 1 + plan.load[vehicle][0] * type.time().unit;
      double waste =
          plan.duties[vehicle].isIdle() || type.mustRun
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
