package io.fleetplan.solver.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.anneal.Annealer.Run;
import io.fleetplan.solver.anneal.FleetChoice.Candidate;
import io.fleetplan.solver.engine.Engine;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.WorkMeter;
import io.fleetplan.solver.instance.Instance;
import io.fleetplan.solver.instance.Need;
import io.fleetplan.solver.lines.Fleet;
import io.fleetplan.solver.lines.LineRelaxation;
import io.fleetplan.solver.lines.VolumeAscent;
import java.util.Arrays;

/**
 * The heuristic for few vehicles under any rules. It prices the limits by a Lagrangian relaxation,
 * which also gives a bound, and then anneals: in turn the whole fleet, for ever longer, and small
 * groups of vehicles.
 */
public final class AnnealingSearch implements Engine {
  private static final long UNLIMITED = Long.MAX_VALUE / 8;

  private final SearchState state;
  private final Instance instance;
  private final Tuning tuning;
  private final WorkMeter meter;
  private final Dice dice;
  private final long horizon;
  private final LineRelaxation relaxation;
  private final VolumeAscent root;
  private final FleetChoice fleets;
  private final Neighbourhoods neighbourhoods;
  private final Annealer annealer;

  private boolean awaitsWholeMixes;
  private boolean local;
  private int failures;
  private int wholeRuns;
  private long pricingWork;
  private long fleetWork;
  private long localWork;
  private long wholeWork;

  AnnealingSearch(SearchState state, long seed, long horizon, StopRule stop, Tuning tuning) {
    this.state = state;
    this.horizon = horizon;
    this.tuning = tuning;
    instance = state.instance;
    meter = new WorkMeter(stop);
    dice = new Dice(seed);
    relaxation = new LineRelaxation(instance, meter);
    root = new VolumeAscent(relaxation, Fleet.undecided(instance));
    fleets = new FleetChoice(relaxation, root, dice, meter);
    neighbourhoods = new Neighbourhoods(relaxation, dice, meter);
    annealer = new Annealer(relaxation, dice, tuning, meter);
    awaitsWholeMixes = Arrays.stream(instance.needs).anyMatch(Need::hasDemand);
  }

  /** A search with no end. Throws {@code Stopped}. */
  public AnnealingSearch(SearchState state, long seed, StopRule stop) {
    this(state, seed, UNLIMITED, stop, Tuning.DEFAULT);
  }

  /**
   * Improves the state's plan, or finds one, with schedules that are fitted to this much work.
   * Throws {@code Stopped}.
   *
   * @return the work done, which is less if the bound proves the plan
   */
  public static long solve(SearchState state, long seed, long work, StopRule stop) {
    AnnealingSearch search = new AnnealingSearch(state, seed, work, stop, Tuning.DEFAULT);
    search.advance(work - search.meter.spent());
    search.offerRun();
    return search.meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  @Override
  public long advance(long work) {
    long begun = meter.spent();
    while (meter.spent() - begun < work && !isFinished()) {
      step();
    }
    offerRun();
    return meter.spent() - begun;
  }

  private void offerRun() {
    if (annealer.isRunning() && annealer.bestCost() < state.cutoff()) {
      state.offer(annealer.result());
    }
  }

  private void step() {
    long begun = meter.spent();
    if (annealer.isRunning()) {
      annealer.round();
      if (!annealer.isRunning()) {
        finishRun();
      }
    } else if (needsPrices()) {
      price();
      pricingWork += meter.spent() - begun;
      return;
    } else if (fleets.hasChoice() && fleetWork <= (localWork + wholeWork) / 4) {
      fleets.explore(state.cost(), horizon / 40);
      fleetWork += meter.spent() - begun;
      return;
    } else {
      startRun();
    }
    localWork += local ? meter.spent() - begun : 0;
    wholeWork += local ? 0 : meter.spent() - begun;
  }

  private boolean needsPrices() {
    if (root.trials() == 0) {
      return true;
    }
    if (pricingWork > horizon / 5 || (root.hasConverged() && !awaitsWholeMixes)) {
      return false;
    }
    boolean rough = awaitsWholeMixes || (!root.isWithin(1e-3) && root.trials() < 150);
    return (rough && wholeRuns == 0) || pricingWork < (localWork + wholeWork) / 6;
  }

  private void price() {
    boolean ready = root.isWithin(1e-3) || root.trials() >= 150 || pricingWork > horizon / 10;
    if (awaitsWholeMixes && ready) {
      awaitsWholeMixes = false;
      root.useWholeMixes();
    }
    root.iterate();
    state.raiseBound(root.bound());
  }

  private void startRun() {
    Duty[] best = state.plan();
    int vehicles = instance.vehicleCount();
    local =
        best != null
            && vehicles > 4
            && (wholeRuns > 4 || horizon < UNLIMITED)
            && localWork * (1 - tuning.localShare()) < wholeWork * tuning.localShare();
    Duty[] start = best == null ? instance.pinnedPlan() : best;
    Candidate fleet = local ? null : fleets.promising(state.cutoff(), horizon / 20);
    if (fleet == null && best == null) {
      wholeWork += 1000;
      return;
    }
    fleet = fleet == null ? fleets.of(start, horizon / 20) : fleet;
    double[] prices = fleet.ascent.prices;
    boolean[] open = fleets.open(fleet, start);
    double scale = scale(fleet) * dice.logUniform(1 / tuning.spread(), tuning.spread());
    boolean[] free = open;
    long work;
    if (local) {
      int size = (int) Math.min(vehicles - 1, tuning.localSize() * dice.logUniform(0.5, 1.6));
      scale *= tuning.localHeat();
      free = neighbourhoods.draw(start, open, prices, size, scale);
      work = (long) (tuning.localWork() * size * dice.logUniform(0.5, 2));
      work = Math.max(work, 100 * instance.pairCount());
      work = Math.min(work, Math.max(horizon / 8, 100_000));
    } else {
      wholeRuns++;
      work = Math.max(300 * instance.pairCount(), (long) (tuning.growth() * wholeWork * 2));
      work = Math.max(work, horizon < UNLIMITED ? horizon / 4 : 100_000);
    }
    work = Math.max(20_000, Math.min(work, horizon - meter.spent()));
    double longest = fleet.ascent.longest();
    annealer.start(new Run(start, open, free, prices, longest, scale, 0, work));
  }

  /** What the best plan loses on each vehicle, within reason. */
  private double scale(Candidate fleet) {
    double most = relaxation.meanTripCost;
    if (state.plan() == null) {
      return most * StrictMath.pow(3, Math.min(30, failures));
    }
    int vehicles = Math.max(1, Arrays.stream(fleet.ascent.fleet.most()).sum());
    double loss = (state.cost() - fleet.ascent.bound()) / vehicles;
    loss = Math.max(loss, Math.max(0.2 * instance.costStep, 1e-6 * most));
    return Math.min(loss, dice.chance(0.1) ? Math.sqrt(loss * most) : most);
  }

  private void finishRun() {
    Duty[] result = annealer.result();
    Duty[] best = state.plan();
    failures += best == null ? 1 : 0;
    if (best != null) {
      state.offer(Splice.of(instance, best, result, meter));
    }
    state.offer(result);
  }
}
