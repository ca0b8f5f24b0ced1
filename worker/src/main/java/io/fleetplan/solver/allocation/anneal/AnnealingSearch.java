package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.fleet.Fleet;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Refinement;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.SplittableRandom;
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

  /** Its temperature is a guess, so more is better spent on the next. */
  private static final long LONGEST_FIRST_RUN = 30_000_000;

  private final AllocationState state;
  private final Instance instance;
  private final Pricing root;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private @Nullable Pairs pairs;
  private final Thermostat thermostat;
  private final long shortestRun;

  /** Null where all vehicles may run at no cost. */
  private final @Nullable FleetRace<VolumeAscent> race;

  private int firstRuns;
  private int laterRuns;
  private long runLength;
  private long work;
  private long prepared;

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
    random = new SplittableRandom(seed);
    thermostat = new Thermostat(instance.hasFlexibleLines() ? FIRST_HEAT_WITH_DEMAND : FIRST_HEAT);
    shortestRun = shortestRun(instance);
    runLength = shortestRun;
  }

  public static long shortestRun(Instance instance) {
    return Math.max(SHORTEST_RUN, RUN_WORK_A_PAIR * instance.pairCount());
  }

  @Override
  public void step() {
    Refinement run = next(state.plan());
    Duty[] plan = run.run(new WorkMeter(meter.stop));
    run.report();
    if (plan != null) {
      state.offer(plan);
    }
    Stopped.throwIf(meter.stop);
  }

  /** Plans the next run. The long ones start from the valid plan that is given, if any. */
  public Refinement next(Duty @Nullable [] start) {
    long before = meter.spent();
    // A first plan does not wait for the search for fleets.
    Fleet fleet = race == null || (start == null && firstRuns == 0) ? null : race.next();
    VolumeAscent prices = race == null || fleet == null ? root.ascent : race.relaxationOf(fleet);
    prepared = meter.spent() - before;
    if (start == null || firstRuns == 0) {
      // Each failure makes the next run hotter, and so its limits stiffer against the costs.
      double scale =
          FIRST_SCALE
              * root.relaxation.meanTripCost
              * StrictMath.pow(REHEATING, firstRuns++ % MOST_REHEATINGS);
      long length = Math.max(Math.min(runLength, LONGEST_FIRST_RUN), work / 8);
      return new Heat(run(instance.pinnedPlan(), prices, scale, length), fleet, false);
    }
    double loss = lossALine(prices);
    if (fleet != null && fleet.round() < Fleet.LAST_ROUND) {
      return new Heat(
          run(start, prices, thermostat.usual(loss), (shortestRun << (2 * fleet.round())) / 2),
          fleet,
          false);
    }
    // Two short runs find the temperature for a long one, and then all three grow.
    long length = runLength;
    if (laterRuns++ % 3 < 2) {
      return new Heat(
          run(instance.pinnedPlan(), prices, thermostat.next(loss), length), fleet, true);
    }
    runLength = Math.min(Long.MAX_VALUE / 64, 2 * length);
    return new Heat(run(start, prices, thermostat.usual(loss), LONG_RUN * length), fleet, false);
  }

  private final class Heat implements Refinement {
    private final Annealer.Run run;
    private final @Nullable Fleet fleet;
    private final boolean calibrates;
    private final Pairs all;
    private final long before = prepared;
    private final Dice dice = new Dice(random.nextLong());
    private double cost = Double.POSITIVE_INFINITY;
    private long spent;

    Heat(Annealer.Run run, @Nullable Fleet fleet, boolean calibrates) {
      this.run = run;
      this.fleet = fleet;
      this.calibrates = calibrates;
      all = pairs == null ? new Pairs(instance, root.relaxation.rows, meter) : pairs;
      pairs = all;
    }

    @Override
    public long expectedWork() {
      return run.work() + before;
    }

    @Override
    public Duty @Nullable [] run(WorkMeter own) {
      Annealer annealer = new Annealer(root.relaxation, all, dice, own);
      try {
        for (annealer.start(run); annealer.isRunning(); ) {
          annealer.round();
        }
      } catch (Stopped over) {
        // Its best plan so far stands.
      }
      spent = own.spent();
      own.add(before);
      cost = annealer.bestCost();
      return cost < Double.POSITIVE_INFINITY ? annealer.result() : null;
    }

    @Override
    public void report() {
      work += spent;
      if (calibrates) {
        thermostat.note(cost);
      }
      if (race != null && fleet != null) {
        race.report(fleet, cost, spent);
      }
    }
  }

  private Annealer.Run run(Duty[] start, VolumeAscent prices, double scale, long length) {
    boolean[] open = new boolean[start.length + 1];
    open[start.length] = true;
    // A fleet says how many of each type run, and the busiest in the plan do.
    int[] left = prices.fleet.most().clone();
    for (int vehicle :
        Fleet.ascending(IntStream.range(0, start.length), each -> -start[each].tripCount())) {
      open[vehicle] = left[instance.typeOf[vehicle]]-- > 0;
    }
    meter.spend(200L * start.length);
    return new Annealer.Run(start, open, prices.prices.clone(), prices.longest(), scale, length);
  }

  /** What the best plan loses against the fleet's bound on each line, within reason. */
  private double lossALine(VolumeAscent prices) {
    double trip = root.relaxation.meanTripCost;
    double loss =
        (state.cost() - prices.bound()) / Math.max(instance.lineCount(), instance.vehicleCount());
    return Math.min(Math.max(loss, Math.max(0.05 * instance.costStep, 1e-6 * trip)), 0.2 * trip);
  }

  @Override
  public long work() {
    return work + FleetRace.workOfHeats(race, meter);
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }
}
