package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.greedy.FirstFit.Preference;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.EvidentBound;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.allocation.local.LocalSearch;
import io.fleetplan.solver.allocation.local.LocalSearch.FleetChange;
import io.fleetplan.solver.allocation.local.Terrain;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plan at once, under every rule. It completes the hint, or tries first fit with each
 * preference until one gives a plan, and then runs a short local search.
 */
public final class FirstPlan {
  /** The most that first fit may delay the search, beyond its first try. */
  private static final long QUICK_FITS = 100_000_000;

  private static final long MOST_SEARCH = 8_000_000;

  /** Of the usual heat, since so short a run must be sure to settle. */
  private static final double COLD = 0.03;

  /** Of the gap: with less in fixed costs, the run is better spent on all the vehicles. */
  private static final double WORTH_SHEDDING = 0.1;

  public final Terrain terrain;

  /** The cheapest fit, if that is no plan. Mended, it may be far better than a fit that is. */
  public Duty @Nullable [] unfinished;

  private final AllocationState state;
  private final Instance instance;
  private final WorkMeter meter;
  private final Greedy greedy;
  private Duty[] nearest;

  /** Throws {@code Stopped}, as do its methods. */
  public FirstPlan(AllocationState state, StopRule stop) {
    this.state = state;
    instance = state.instance;
    meter = new WorkMeter(stop);
    greedy = new Greedy(instance, meter);
    terrain = greedy.terrain;
    nearest = instance.pinnedPlan();
  }

  /** The hint is a plan to keep as much of as is valid. */
  public void fit(Duty @Nullable [] hint) {
    if (hint != null && state.plan() == null) {
      offer(greedy.finish(hint));
    }
    for (Preference preference : Preference.values()) {
      boolean applies = preference != Preference.THRIFTIEST || instance.sharesLimits();
      if (applies
          && state.plan() == null
          && (preference == Preference.CHEAPEST || meter.spent() < QUICK_FITS)) {
        Duty[] filled = greedy.fill(instance.pinnedPlan(), preference);
        offer(filled);
        unfinished =
            preference == Preference.CHEAPEST && state.plan() == null ? filled : unfinished;
      }
    }
    state.raiseBound(EvidentBound.of(instance));
    // Without a pair there is no other plan.
    if (instance.pairCount() == 0) {
      state.declareExhausted();
    }
  }

  public void improve(long seed) {
    LocalSearch search = new LocalSearch(terrain, nearest(), seed, meter);
    offer(
        search.improve(
            COLD * (state.cost() - state.bound()),
            Math.min(MOST_SEARCH, terrain.shortRun),
            state.fixedShareOfGap() > WORTH_SHEDDING ? FleetChange.SHED : FleetChange.NONE));
  }

  private void offer(Duty[] plan) {
    state.offer(plan);
    nearest = state.plan() == null && lack(plan) < lack(nearest) ? plan : nearest;
    meter.spend(200L * plan.length + 50L * instance.lineCount());
  }

  /** The trips that the lines lack and may not. */
  private double lack(Duty[] plan) {
    Tally tally = Tally.of(instance, plan);
    return IntStream.range(0, instance.lineCount())
        .mapToDouble(line -> terrain.lack(line, tally.served[line], tally.carried[line]))
        .sum();
  }

  /** The best plan or, without one, the duties that leave the lines least short. */
  public Duty[] nearest() {
    return Objects.requireNonNullElse(state.plan(), nearest);
  }
}
