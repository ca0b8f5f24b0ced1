package io.fleetplan.solver.allocation.rules.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Fleet;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.allocation.rules.anneal.Annealer.Run;
import io.fleetplan.solver.allocation.rules.anneal.FleetChoice.Candidate;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.EnumMap;
import java.util.Map;

/**
 * The heuristic for few vehicles under any rules. It prices the limits by a Lagrangian relaxation,
 * which also gives a bound, and then anneals: in turn the whole fleet, for ever longer, and small
 * groups of vehicles.
 */
public final class AnnealingSearch implements Engine {
  private static final long UNLIMITED = Long.MAX_VALUE / 8;

  /** The work of each kind of search on groups, as a share of that on the whole fleet. */
  private static final double GROUP_SHARE = 0.3;

  /** A usual group's vehicles, and the work for each. */
  private static final double GROUP_SIZE = 8;

  private static final double GROUP_WORK = 3e5;

  /** The share of runs on groups that are hot enough to leave a deep valley. */
  private static final double HOT_GROUPS = 0.1;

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

  /** Without a horizon, groups wait for this many runs on the whole fleet. */
  private static final int RUNS_BEFORE_GROUPS = 6;

  // Work on the whole fleet for each unit on the prices, and on the choice of vehicles.
  private static final int WHOLE_FOR_PRICES = 6;
  private static final int WHOLE_FOR_FLEETS = 3;

  private static final long MOST_WORK_BETWEEN_OFFERS = 5_000_000;
  private static final long SHORTEST_RUN = 20_000;
  private static final long SHORTEST_WHOLE_RUN = 100_000;
  private static final long RUN_WORK_A_PAIR = 700;

  private enum Task {
    PRICES,
    FLEETS,
    WHOLE_RUN,
    GROUP_RUN,
    EXACT_GROUP
  }

  private final AllocationState state;
  private final Instance instance;
  private final WorkMeter meter;
  private final Dice dice;

  /** All the work that there is; no task may take more than a part of it. */
  private final long horizon;

  /** The most work for pricing one fleet. */
  private final long fleetWork;

  private final LineRelaxation relaxation;
  private final Pricing root;
  private final FleetChoice fleets;
  private final Neighbourhoods neighbourhoods;
  private final Annealer annealer;
  private final ExactGroups exactGroups;
  private final Thermostat thermostat;

  private final Map<Task, Long> spent = new EnumMap<>(Task.class);

  private Task task = Task.PRICES;
  private int failures;
  private int wholeRuns;
  private long runLength;
  private long nextOffer;
  private boolean calibrates;

  private AnnealingSearch(
      AllocationState state, long seed, long horizon, GroupSolver parts, StopRule stop) {
    this.state = state;
    this.horizon = horizon;
    fleetWork = horizon / 20;
    instance = state.instance;
    meter = new WorkMeter(stop);
    dice = new Dice(seed);
    relaxation = new LineRelaxation(instance, meter);
    VolumeAscent ascent = new VolumeAscent(relaxation, Fleet.undecided(instance));
    root = new Pricing(relaxation, ascent, horizon / 5, meter);
    fleets = new FleetChoice(relaxation, ascent, dice, meter);
    neighbourhoods = new Neighbourhoods(relaxation, dice, meter);
    annealer = new Annealer(relaxation, dice, meter);
    exactGroups = new ExactGroups(state, neighbourhoods, parts, dice, meter);
    thermostat = new Thermostat(instance.hasDemand() ? FIRST_HEAT_WITH_DEMAND : FIRST_HEAT);
    runLength = Math.max(SHORTEST_WHOLE_RUN, RUN_WORK_A_PAIR * instance.pairCount());
  }

  /** A search with no end. Throws {@code Stopped}. */
  public AnnealingSearch(AllocationState state, long seed, GroupSolver parts, StopRule stop) {
    this(state, seed, UNLIMITED, parts, stop);
  }

  /**
   * Improves the state's plan, or finds one, with schedules that are fitted to this much work.
   * Throws {@code Stopped}.
   *
   * @return the work done, which is less if the bound proves the plan
   */
  public static long solve(
      AllocationState state, long seed, long work, GroupSolver parts, StopRule stop) {
    AnnealingSearch search = new AnnealingSearch(state, seed, work, parts, stop);
    search.advance(work - search.meter.spent());
    search.offerRun();
    return search.meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  @Override
  public long work() {
    return meter.spent();
  }

  private void offerRun() {
    if (annealer.isRunning() && annealer.bestCost() < state.cutoff()) {
      state.offer(annealer.result());
    }
  }

  @Override
  public void step() {
    long begun = meter.spent();
    if (annealer.isRunning()) {
      annealer.round();
      if (!annealer.isRunning()) {
        finishRun();
      }
    } else {
      task = nextTask();
      start(task);
    }
    spent.merge(task, meter.spent() - begun, Long::sum);
    if (meter.spent() >= nextOffer) {
      nextOffer = meter.spent() + Math.min(MOST_WORK_BETWEEN_OFFERS, meter.spent() / 4);
      offerRun();
    }
  }

  private long spent(Task each) {
    return spent.getOrDefault(each, 0L);
  }

  private Task nextTask() {
    long whole = spent(Task.WHOLE_RUN);
    boolean mayPrice = !root.isDone() && spent(Task.PRICES) <= horizon / 4;
    if (mayPrice && (!root.isUsable() || spent(Task.PRICES) < whole / WHOLE_FOR_PRICES)) {
      return Task.PRICES;
    }
    if (fleets.hasChoice() && spent(Task.FLEETS) <= whole / WHOLE_FOR_FLEETS) {
      return Task.FLEETS;
    }
    if (state.plan() != null && (wholeRuns >= RUNS_BEFORE_GROUPS || horizon < UNLIMITED)) {
      if (instance.vehicleCount() > 4 && spent(Task.GROUP_RUN) < whole * GROUP_SHARE) {
        return Task.GROUP_RUN;
      }
      if (instance.vehicleCount() > 3 && spent(Task.EXACT_GROUP) < whole * GROUP_SHARE) {
        return Task.EXACT_GROUP;
      }
    }
    return Task.WHOLE_RUN;
  }

  private void start(Task next) {
    Duty[] best = state.plan();
    if (next == Task.PRICES) {
      root.step();
      state.raiseBound(root.ascent.bound());
    } else if (next == Task.FLEETS) {
      fleets.explore(state.cost(), fleetWork / 2);
    } else if (best == null || (failures == 0 && horizon == UNLIMITED)) {
      startFirstRun();
    } else if (next == Task.WHOLE_RUN) {
      startWholeRun(best);
    } else if (next == Task.GROUP_RUN) {
      startGroupRun(best);
    } else {
      Candidate fleet = fleets.of(best, fleetWork);
      exactGroups.improve(best, fleet.ascent.prices, 3 * thermostat.usual(lossALine(fleet)));
    }
  }

  /** Each failure makes the next run hotter, and so its limits stiffer against the costs. */
  private void startFirstRun() {
    Candidate fleet = failures % 2 == 0 ? fleets.promising(state.cutoff(), fleetWork) : null;
    fleet = fleet == null ? fleets.largest(fleetWork) : fleet;
    double scale =
        FIRST_SCALE
            * relaxation.meanTripCost
            * StrictMath.pow(REHEATING, failures % MOST_REHEATINGS);
    calibrates = false;
    failures++;
    startRun(instance.pinnedPlan(), fleet, scale, Math.max(runLength, spent(Task.WHOLE_RUN) / 4));
  }

  /** Two short runs find the temperature for a long one, and then all three grow. */
  private void startWholeRun(Duty[] best) {
    Candidate fleet = fleets.promising(state.cutoff(), fleetWork);
    fleet = fleet == null ? fleets.of(best, fleetWork) : fleet;
    double loss = lossALine(fleet);
    calibrates = wholeRuns++ % 3 < 2 && horizon == UNLIMITED;
    if (calibrates) {
      startRun(instance.pinnedPlan(), fleet, thermostat.next(loss), runLength);
    } else {
      double scale = thermostat.usual(loss);
      startRun(best, fleet, scale, horizon < UNLIMITED ? horizon / 4 : LONG_RUN * runLength);
      runLength = Math.min(UNLIMITED / 64, 2 * runLength);
    }
  }

  private void startRun(Duty[] start, Candidate fleet, double scale, long work) {
    boolean[] open = fleets.open(fleet, start);
    startRun(start, fleet, open, open, scale, work);
  }

  private void startGroupRun(Duty[] best) {
    Candidate fleet = fleets.of(best, fleetWork);
    boolean[] open = fleets.open(fleet, best);
    int size = (int) Math.min(best.length - 1, GROUP_SIZE * dice.logUniform(0.5, 1.6));
    double scale = thermostat.usual(lossALine(fleet)) * dice.logUniform(0.5, 2);
    if (dice.chance(HOT_GROUPS)) {
      scale =
          Math.max(
              scale,
              Math.sqrt((state.cost() - fleet.ascent.bound()) * relaxation.meanTripCost)
                  / best.length);
    }
    boolean[] free = neighbourhoods.draw(best, open, fleet.ascent.prices, size, 3 * scale);
    long work = (long) (GROUP_WORK * size * dice.logUniform(0.5, 2));
    work = Math.min(Math.max(work, 100 * instance.pairCount()), horizon / 8);
    calibrates = false;
    startRun(best, fleet, open, free, scale, work);
  }

  private void startRun(
      Duty[] start, Candidate fleet, boolean[] open, boolean[] free, double scale, long work) {
    long fitted = Math.max(SHORTEST_RUN, Math.min(work, horizon - meter.spent()));
    annealer.start(
        new Run(start, open, free, fleet.ascent.prices, fleet.ascent.longest(), scale, fitted));
    if (!annealer.isRunning() && calibrates) {
      thermostat.note(Double.POSITIVE_INFINITY);
    }
  }

  /** What the best plan loses against the fleet's bound on each line, within reason. */
  private double lossALine(Candidate fleet) {
    double trip = relaxation.meanTripCost;
    double loss =
        (state.cost() - fleet.ascent.bound())
            / Math.max(instance.lineCount(), instance.vehicleCount());
    return Math.min(Math.max(loss, Math.max(0.05 * instance.costStep, 1e-6 * trip)), 0.2 * trip);
  }

  private void finishRun() {
    Duty[] result = annealer.result();
    Duty[] best = state.plan();
    if (calibrates) {
      thermostat.note(annealer.bestCost());
    }
    if (best != null) {
      state.offer(Splice.of(instance, best, result, meter));
    }
    state.offer(result);
  }
}
