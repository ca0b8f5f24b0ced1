package io.fleetplan.solver.allocation.fleet;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the fleet for each heat of a search with whole trips, by successive halving: the rounds
 * share the work by what their fleets could save, so those that do best get longer and longer
 * heats.
 *
 * @param <R> a fleet's relaxation
 */
public final class FleetRace<R> {
  /** In usual losses: what each heat of the last round adds to a fleet's hoped cost. */
  private static final double FATIGUE = 0.1;

  /** A heat ends for a fleet that is cheaper by this share of its own loss. */
  private static final double WORTH_LEAVING = 0.25;

  // A heat on a poor fleet is wasted, so the search for fleets goes first. No scheduler counts that
  // work: it brings no plan, and its side would seem to have stalled.
  private static final long HEAD_START_FOR_PAIR = 5000;
  private static final long MOST_HEAD_START = 80_000_000;

  private final long headStart;

  /** The engine that finds the fleets. */
  public final FleetSearch search;

  private final FleetRelaxation<R> relaxation;
  private final List<Fleet> fleets;
  private final long[] workOfQueue = new long[Fleet.LAST_ROUND + 2];
  private int heats;
  private boolean hasWinner;

  /** The relaxation counts its work on the same meter. */
  public FleetRace(
      AllocationState state, FleetRelaxation<R> relaxation, long seed, WorkMeter meter) {
    this.relaxation = relaxation;
    search = new FleetSearch(state, relaxation, seed, meter);
    fleets = search.fleets;
    headStart = Math.min(MOST_HEAD_START, HEAD_START_FOR_PAIR * state.instance.pairCount());
  }

  /** The most promising fleet of the queue that has had least work for what it could save. */
  public Fleet next() {
    Fleet fleet = choose();
    fleet.isRacing = true;
    return fleet;
  }

  private Fleet choose() {
    search.advance(headStart - search.work());
    double best = relaxation.bestCost();
    // A fleet may have room for split trips only, so until one gives a plan every other is larger.
    if (fleets.isEmpty() || (heats++ % 2 == 1 && !hasWinner)) {
      Fleet larger =
          search.withSpare(best == Double.POSITIVE_INFINITY ? best : Math.scalb(0.5, heats / 2));
      larger.heats = heats / 2;
      return larger;
    }
    List<Fleet> hopeful =
        fleets.stream().filter(fleet -> fleet.cost < best && !fleet.isRacing).toList();
    if (hopeful.isEmpty()) {
      return fleets.get(0);
    }
    int queue =
        queueOf(
            Collections.min(
                hopeful, Comparator.comparingDouble(fleet -> workForSaving(fleet, best))));
    return hopeful.stream()
        .filter(fleet -> queueOf(fleet) == queue)
        .min(Comparator.comparingDouble(fleet -> hopedCost(fleet, best)))
        .orElseThrow();
  }

  /** With the heat that is next, which takes some three times as long as its last. */
  private double workForSaving(Fleet fleet, double best) {
    double saving = best == Double.POSITIVE_INFINITY ? 1 : best - fleet.cost;
    return (workOfQueue[queueOf(fleet)] + 3.0 * fleet.lastWork) / saving;
  }

  /** Fleets whose heats gave no plan at all wait together, whatever their round. */
  private static int queueOf(Fleet fleet) {
    boolean failed = fleet.heats > 0 && fleet.bestPlanCost == Double.POSITIVE_INFINITY;
    return failed ? Fleet.LAST_ROUND + 1 : fleet.round();
  }

  /** What the meter holds beyond the search for fleets, which has its own share and head start. */
  public static long workOfHeats(@Nullable FleetRace<?> race, WorkMeter meter) {
    return meter.spent() - (race == null ? 0 : race.search.work());
  }

  public R relaxationOf(Fleet fleet) {
    return relaxation.of(fleet.vehicles);
  }

  /** More search is hoped to halve what whole trips lose, but less so after each long heat. */
  private double hopedCost(Fleet fleet, double best) {
    if (queueOf(fleet) > Fleet.LAST_ROUND) {
      // Those without a plan take turns.
      return fleet.heats;
    }
    if (fleet.heats == 0 || best == Double.POSITIVE_INFINITY) {
      return fleet.cost;
    }
    double usualLoss = Math.max(0, best - fleets.get(0).cost);
    double found = Math.min(fleet.bestPlanCost, best + 2 * usualLoss);
    return (fleet.cost + found) / 2 + FATIGUE * (fleet.heats - fleet.round()) * usualLoss;
  }

  /** Whether this fleet cannot win, or one that has had no heat is clearly cheaper. */
  public boolean isOutrun(Fleet running) {
    double best = relaxation.bestCost();
    double worthLeaving = running.cost - WORTH_LEAVING * (best - running.cost);
    return running.cost >= best
        || fleets.stream().anyMatch(each -> each.heats == 0 && each.cost < worthLeaving);
  }

  /** Notes how a heat ended. */
  public void report(Fleet fleet, double bestPlanCost, long work) {

    workOfQueue[queueOf(fleet)] += work;
    hasWinner |= bestPlanCost < Double.POSITIVE_INFINITY;
    fleet.heats++;
    fleet.isRacing = false;
    fleet.lastWork = work;
    fleet.bestPlanCost = Math.min(fleet.bestPlanCost, bestPlanCost);
  }
}
