package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.fleet.Fleet;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.WorkMeter;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The heuristic for few vehicles under any rules: runs of the {@link Annealer}, for ever longer, at
 * the prices of a Lagrangian relaxation.
 */
public final class AnnealingSearch implements Engine {
  /** How many short runs a long one is worth. After each long one all runs double. */
  private static final int LONG_RUN = 4;

  /** The thermostat's first factor. A line with a demand loses more to rounding than to search. */
  private static final double FIRST_HEAT = 2;

  private static final double FIRST_HEAT_WITH_DEMAND = 0.6;

  /** The scale of the first run, as a share of a trip's cost. */
  private static final double FIRST_SCALE = 0.05;

  /** Each first run that fails is this much hotter, until so many have and they start over. */
  private static final double REHEATING = 3;

  private static final int MOST_REHEATINGS = 24;
  private static final long SHORTEST_RUN = 100_000;
  private static final long RUN_WORK_A_PAIR = 700;
  private static final long MOST_WORK_BETWEEN_OFFERS = 5_000_000;

  private final AllocationState state;
  private final Instance instance;
  private final Pricing root;
  private final WorkMeter meter;
  private final Annealer annealer;
  private final Thermostat thermostat;
  private final long shortestRun;

  /** Null where all vehicles may run at no cost. */
  private final @Nullable FleetRace<VolumeAscent> race;

  private @Nullable Fleet fleet;
  private int firstRuns;
  private int laterRuns;
  private long runLength;
  private long workOfRun;
  private long nextOffer;
  private boolean calibrates;

  /** It waits for nothing, so it is to get work only once the root's prices are usable. */
  public AnnealingSearch(
      AllocationState state,
      Pricing root,
      @Nullable FleetRace<VolumeAscent> race,
      long seed,
      WorkMeter meter) {
    this.state = state;
    this.root = root;
    this.race = race;
    this.meter = meter;
    instance = state.instance;
    annealer = new Annealer(root.relaxation, new Dice(seed), meter);
    thermostat = new Thermostat(instance.hasDemand() ? FIRST_HEAT_WITH_DEMAND : FIRST_HEAT);
    shortestRun = Math.max(SHORTEST_RUN, RUN_WORK_A_PAIR * instance.pairCount());
    runLength = shortestRun;
  }

  @Override
  public void step() {
    long before = work();
    if (annealer.isRunning()) {
      annealer.round();
    } else {
      startRun();
    }
    workOfRun += work() - before;
    if (annealer.bestCost() < state.cutoff()
        && (!annealer.isRunning() || meter.spent() >= nextOffer)) {
      nextOffer = meter.spent() + Math.min(MOST_WORK_BETWEEN_OFFERS, meter.spent() / 4);
      state.offer(annealer.result());
    }
    if (!annealer.isRunning()) {
      finishRun();
    }
  }

  private void startRun() {
    VolumeAscent prices = root.ascent;
    if (race != null) {
      fleet = race.next();
      prices = race.relaxationOf(fleet);
    }
    Duty[] best = state.plan();
    calibrates = false;
    if (best == null || firstRuns == 0) {
      // Each failure makes the next run hotter, and so its limits stiffer against the costs.
      double scale =
          FIRST_SCALE
              * root.relaxation.meanTripCost
              * StrictMath.pow(REHEATING, firstRuns++ % MOST_REHEATINGS);
      run(instance.pinnedPlan(), prices, scale, Math.max(runLength, meter.spent() / 8));
    } else if (fleet != null && fleet.round() < Fleet.LAST_ROUND) {
      run(
          best,
          prices,
          thermostat.usual(lossALine(prices)),
          (shortestRun << (2 * fleet.round())) / 2);
    } else if (laterRuns++ % 3 < 2) {
      // Two short runs find the temperature for a long one, and then all three grow.
      calibrates = true;
      run(instance.pinnedPlan(), prices, thermostat.next(lossALine(prices)), runLength);
    } else {
      run(best, prices, thermostat.usual(lossALine(prices)), LONG_RUN * runLength);
      runLength = Math.min(Long.MAX_VALUE / 64, 2 * runLength);
    }
  }

  private void run(Duty[] start, VolumeAscent prices, double scale, long work) {
    boolean[] open = new boolean[start.length + 1];
    open[start.length] = true;
    // A fleet says how many of each type run, and the busiest in the plan do.
    int[] left = prices.fleet.most().clone();
    for (int vehicle :
        Fleet.ascending(IntStream.range(0, start.length), each -> -start[each].tripCount())) {
      open[vehicle] = left[instance.typeOf[vehicle]]-- > 0;
    }
    meter.spend(200L * start.length);
    annealer.start(new Annealer.Run(start, open, prices.prices, prices.longest(), scale, work));
  }

  /** What the best plan loses against the fleet's bound on each line, within reason. */
  private double lossALine(VolumeAscent prices) {
    double trip = root.relaxation.meanTripCost;
    double loss =
        (state.cost() - prices.bound()) / Math.max(instance.lineCount(), instance.vehicleCount());
    return Math.min(Math.max(loss, Math.max(0.05 * instance.costStep, 1e-6 * trip)), 0.2 * trip);
  }

  private void finishRun() {
    if (calibrates) {
      thermostat.note(annealer.bestCost());
    }
    if (race != null && fleet != null) {
      race.report(fleet, annealer.bestCost(), workOfRun);
    }
    workOfRun = 0;
  }

  @Override
  public long work() {
    return FleetRace.workOfHeats(race, meter);
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }
}
