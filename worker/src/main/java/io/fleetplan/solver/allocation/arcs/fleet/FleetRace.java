package io.fleetplan.solver.allocation.arcs.fleet;

import io.fleetplan.solver.allocation.arcs.fleet.Heat.Length;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the fleet for each restart, by successive halving. The cheapest fleets with split trips
 * are probed with whole ones, and those that do best get longer and longer heats. Without fixed
 * costs there is only one fleet.
 */
public final class FleetRace {
  private static final FleetTuning.Race TUNING = FleetTuning.TUNED.race();

  private final NetworkState state;
  private final LinearProgram program;
  private final Relaxation root;
  private final long seed;
  private final WorkMeter meter;
  private final boolean hasChoice;

  private final Map<Length, Long> workOfHeats = new EnumMap<>(Length.class);

  private @Nullable FleetSearch search;
  private @Nullable Fleet running;
  private long granted;
  private int heats;
  private int probes;
  private long judgedCost = Long.MAX_VALUE;

  /** Takes over the program, whose solution {@code root} is. */
  public FleetRace(
      NetworkState state, LinearProgram program, Relaxation root, long seed, StopRule stop) {
    this.state = state;
    this.program = program;
    this.root = root;
    this.seed = seed;
    meter = new WorkMeter(stop);
    hasChoice = state.network.hasFixedCosts() && root.outcome == Relaxation.Outcome.SOLVED;
  }

  /** So far, in the unit of {@link WorkMeter}. */
  public long work() {
    return meter.spent();
  }

  /**
   * Gives the search among fleets its share beside this much other work. Throws {@link Stopped}.
   */
  public void keepPaceWith(long work) {
    if (search != null) {
      granted += (long) (work * (search.isStale() ? TUNING.staleShare() : TUNING.share()));
      while (meter.spent() < granted && search.step(state.cost(), TUNING.fleetsAhead() + probes)) {}
      granted = Math.min(granted, meter.spent());
    }
  }

  /** Throws {@link Stopped}. */
  public Heat next() {
    running = null;
    if (!hasChoice) {
      return wholeFleet();
    }
    if (search == null) {
      search = new FleetSearch(state.network, program, root, seed, meter);
      keepPaceWith(Math.min(TUNING.headStartMultiple() * meter.spent(), TUNING.mostHeadStart()));
    }
    int[] best = state.flow();
    if (best != null && state.cost() < judgedCost) {
      judgedCost = state.cost();
      search.judgeVehiclesOf(arc -> best[arc] > 0);
    }
    // A fleet may have room for split trips only, so without a flow every other heat takes all.
    if (search.fleets.isEmpty() || (heats++ % 2 == 1 && best == null)) {
      return wholeFleet();
    }
    Fleet fleet = choose(search.fleets);
    running = fleet;
    Length length = heats == 1 ? Length.POPULATION : fleet.due;
    probes += fleet.isUntried() ? 1 : 0;
    return new Heat(fleet.vehicles, search.relaxationOf(fleet), fleet.cost, length);
  }

  private Heat wholeFleet() {
    BitSet all = new BitSet();
    all.set(0, state.network.vehicleCount);
    boolean forAFlow = search != null && !search.fleets.isEmpty() && heats <= 2;
    return new Heat(all, root, root.bound, forAFlow ? Length.POPULATION : Length.FULL);
  }

  /** The most promising fleet of those that are due the length of heat that has had least work. */
  private Fleet choose(List<Fleet> fleets) {
    double usualLoss = Math.max(0, state.cost() - fleets.get(0).cost);
    return fleets.stream()
        .filter(fleet -> fleet.cost < state.cost())
        .min(
            Comparator.<Fleet>comparingLong(fleet -> workOfHeats.getOrDefault(fleet.due, 0L))
                .thenComparingDouble(fleet -> hopedCost(fleet, usualLoss)))
        .orElse(fleets.get(0));
  }

  /** More search is hoped to halve what whole trips lose, but less so after each full heat. */
  private double hopedCost(Fleet fleet, double usualLoss) {
    if (fleet.isUntried() || state.flow() == null) {
      return fleet.cost;
    }
    double found =
        Math.min((double) fleet.bestFlowCost, state.cost() + TUNING.worstLosses() * usualLoss);

    return (fleet.cost + found) / 2 + TUNING.fatigue() * fleet.fullHeats * usualLoss;
  }

  /** Whether a fleet that has had no heat is clearly cheaper than the one that is running. */
  public boolean hasBetterFleet(long bestFlowCost) {
    if (search == null || running == null) {
      return search != null && state.flow() != null && !search.fleets.isEmpty();
    }
    double worthLeaving =
        running.cost
            - TUNING.worthLeaving() * (Math.min(bestFlowCost, state.cost()) - running.cost);
    return running.cost >= state.cost()
        || search.fleets.stream().anyMatch(each -> each.isUntried() && each.cost < worthLeaving);
  }

  /** Notes how the last heat ended. */
  public void report(Heat heat, long bestFlowCost, long work) {
    if (running != null) {
      workOfHeats.merge(heat.length(), work, Long::sum);
      running.due = heat.length().next();
      running.fullHeats += heat.length() == Length.FULL ? 1 : 0;
      running.bestFlowCost = Math.min(running.bestFlowCost, bestFlowCost);
    }
  }
}
