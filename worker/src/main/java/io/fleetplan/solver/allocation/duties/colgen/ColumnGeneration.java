package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.FluidPricer;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.duties.pricing.Pricer.Effort;
import io.fleetplan.solver.allocation.duties.pricing.Pricer.Offer;
import io.fleetplan.solver.allocation.duties.pricing.Prices;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;

/**
 * Column generation: solve the master, price the types, add the duties that gain, and again. It
 * opens with fluid columns alone. They then pay a surcharge, which grows whenever the master
 * settles with one of them in use.
 */
final class ColumnGeneration {
  /** For each vehicle in use, in duties' costs: the gain at which fluid columns count as solved. */
  private static final double OPENING_SLACK = 1e-4;

  /** See {@link FluidPricer}. */
  private static final double OVERSUPPLY = 2;

  /** In duties' costs. */
  private static final double FIRST_SURCHARGE = 0.001;

  /** The most at the start of a master that has the duties of another. */
  private static final double LATER_SURCHARGE = 0.03;

  private static final double SURCHARGE_GROWTH = 4;

  /** The share of the surcharges paid that may be left to gain when they rise. */
  private static final double SURCHARGE_SLACK = 0.2;

  /** That each type may add in a round. */
  private static final int LEAST_DUTIES = 2;

  /** The lines that the pricer tries though they seem to lose: for each type, and shared by all. */
  private static final int LEAST_WIDTH = 24;

  private static final int SHARED_WIDTH = 600;

  /** For one pass of the pricer's search, and the multiple of that for a bound. */
  private static final int SEARCH_STEPS = 3000;

  private static final int PROOF_STEPS = 12;

  /** After this many sweeps, a simplex that keeps giving up no longer holds the search back. */
  private static final int MOST_SWEEPS = 1000;

  /** In penalties. A fluid column that is still in use at this surcharge cannot be replaced. */
  private static final double MOST_SURCHARGE = 100;

  private static final int HARDEST_LEVEL = 3;

  final Master master;

  private final Pricer pricer;
  private final LineCuts cuts;
  private final FluidPricer fluids;
  private final Prices prices;
  private final double[] profits;

  private boolean opened;
  private double bound = Double.NEGATIVE_INFINITY;

  /** Each level gives the pricer four times the width and eight times the steps. */
  private int level;

  /** With many types the master is solved several times in a sweep over them. */
  private int nextType;

  private double sweepGain;
  private int sweeps;

  ColumnGeneration(Master master, Pricer pricer) {
    this(master, pricer, new LineCuts(master.instance));
  }

  private ColumnGeneration(Master master, Pricer pricer, LineCuts cuts) {
    this.cuts = cuts;
    this.master = master;
    this.pricer = pricer;
    fluids = new FluidPricer(master, OVERSUPPLY);
    prices = new Prices(master.instance.lineCount());
    profits = new double[master.instance.types.length];
  }

  ColumnGeneration copy() {
    ColumnGeneration copy = new ColumnGeneration(master.copy(), pricer, cuts);
    copy.opened = opened;
    copy.bound = bound;
    copy.level = Math.min(1, level);

    return copy;
  }

  /** A start for an instance that differs only in its limits on time. */
  ColumnGeneration copyFor(Instance other) {
    ColumnGeneration copy = new ColumnGeneration(master.copyFor(other), pricer, cuts);
    copy.opened = opened;
    copy.master.setSurcharge(Math.min(master.surcharge(), LATER_SURCHARGE * master.dutyCost()));
    copy.fluids.coverLines(prices);
    return copy;
  }

  void startFrom(Duty[] plan) {
    fluids.addFrom(plan);
  }

  /** After duties have been fixed. */
  void replaceMisfits() {
    master.banMisfits();
    fluids.coverLines(prices);
  }

  /** Returns whether the master's solution broke any cut. */
  boolean addCuts() {
    return cuts.separate(master);
  }

  /** The best Lagrangian bound so far. */
  double bound() {
    return bound;
  }

  boolean isOpened() {
    return opened;
  }

  /** One round. Returns whether a whole sweep could gain no more than the slack. */
  boolean round(double slack) {
    boolean solved = master.solve();
    boolean fromStart = nextType == 0;
    fluids.startSweep();
    int batch = master.columnCount() + master.rowCount() + 10;
    int freeTypes = master.freeTypes();
    boolean whole = opened && freeTypes * LEAST_DUTIES <= 2 * master.rowCount();
    Effort effort = effort(freeTypes);
    while (nextType < profits.length && (whole || master.columnCount() < batch)) {
      sweepGain += priceType(nextType++, effort);
    }
    if (nextType < profits.length) {
      return false;
    }
    if (fromStart && opened) {
      bound = Math.max(bound, master.bound(profits, 1));
    }
    double gain = sweepGain;
    nextType = 0;
    sweepGain = 0;
    sweeps++;
    return (solved || sweeps > MOST_SWEEPS) && isSettled(gain, slack);
  }

  private Effort effort(int freeTypes) {
    int duties = Math.max(LEAST_DUTIES, master.rowCount() / Math.max(1, freeTypes));
    return new Effort(
        duties,
        (LEAST_WIDTH + SHARED_WIDTH / Math.max(1, freeTypes)) << (2 * level),
        (long) SEARCH_STEPS << (3 * level));
  }

  /** Returns what the type's best new column would gain if all its vehicles ran it. */
  private double priceType(int type, Effort effort) {
    if (master.freeVehicles(type) == 0) {
      return 0;
    }
    master.price(type, prices);
    double gain = fluids.addBest(type, prices, effort.duties());
    if (opened) {
      double floor = master.floor(type) + 2 * master.tolerance();
      Offer offer = pricer.price(master.instance.types[type], prices, floor, effort);
      profits[type] = offer.bound();
      for (Duty duty : offer.duties()) {
        if (master.allows(type, duty)) {
          master.addDuty(type, duty);
          gain = Math.max(gain, offer.profit() - floor);
        }
      }
    }
    return gain * master.freeVehicles(type);
  }

  private boolean isSettled(double gain, double slack) {
    double fluid = master.inUse(Kind.FLUID) + master.inUse(Kind.UNFINISHED);
    if (!opened) {
      if (gain <= OPENING_SLACK * master.dutyCost() * fluid) {
        open();
      }
      return false;
    }
    if (fluid > 0 && master.surcharge() < MOST_SURCHARGE * master.penalty()) {
      if (gain <= Math.max(slack, SURCHARGE_SLACK * fluid * master.surcharge())) {
        master.setSurcharge(SURCHARGE_GROWTH * master.surcharge());
      }
      return false;
    }
    return gain <= slack;
  }

  private void open() {
    master.rescale();
    bound = Math.max(bound, boundAt(Effort.NONE, 1));
    master.setSurcharge(FIRST_SURCHARGE * master.dutyCost());
    opened = true;
  }

  /** Prices every type at the present duals for the sake of the bound alone. */
  void tightenBound() {
    Effort effort = effort(1);
    bound =
        Math.max(bound, boundAt(new Effort(1, effort.width(), PROOF_STEPS * effort.steps()), 1));
  }

  /** Without costs, a bound above zero proves that no plan exists. Returns whether it does. */
  boolean proveInfeasible() {
    Effort effort = effort(1);
    if (boundAt(new Effort(1, effort.width(), effort.steps()), 0) > 0) {
      bound = Double.POSITIVE_INFINITY;
    }
    return bound == Double.POSITIVE_INFINITY;
  }

  /**
   * The bound at the present duals for an instance that differs only in its limits on time. It is
   * infinite where those duals prove that no plan exists.
   */
  double boundFor(Instance other) {
    Effort effort = effort(1 + master.freeTypes() / PROOF_STEPS);
    Effort single = new Effort(1, effort.width(), PROOF_STEPS * effort.steps());
    boolean refuted = master.inUse(Kind.ARTIFICIAL) > 0 && boundAt(other, single, 0) > 0;
    return refuted ? Double.POSITIVE_INFINITY : boundAt(other, single, 1);
  }

  private double boundAt(Effort effort, double costWeight) {
    return boundAt(master.instance, effort, costWeight);
  }

  @SuppressWarnings("ReferenceEquality") // Only the master's own instance has duties at its floors.
  private double boundAt(Instance instance, Effort effort, double costWeight) {
    prices.costWeight = costWeight;
    double[] most = new double[profits.length];
    for (int type = 0; type < most.length; type++) {
      if (master.freeVehicles(type) > 0) {
        DutyRules rules = instance.types[type];
        master.price(type, prices);
        double floor =
            instance == master.instance || !rules.isValid(rules.pins)
                ? master.floor(type)
                : prices.profit(rules, rules.pins);
        most[type] = pricer.price(rules, prices, floor, effort).bound();
      }
    }
    prices.costWeight = 1;
    return master.bound(most, costWeight);
  }

  /** Makes the pricer look harder from now on; false if it already looks as hard as it can. */
  boolean lookHarder() {
    level = Math.min(HARDEST_LEVEL, level + 1);
    return level < HARDEST_LEVEL;
  }
}
