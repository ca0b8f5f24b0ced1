package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Pools;
import io.fleetplan.solver.search.Engine;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Plans in two stages. The fleet's {@link Pools} are planned as a few vehicles, and each pool's
 * trips are then packed into duties. This suits lines with a demand: the first stage settles their
 * mixes of capacities, where a dive from the master would leave remainders that no mix fits.
 */
final class PooledDives {
  /** Smaller fleets have no such dives. */
  private static final int LEAST_VEHICLES = 30;

  private static final double VEHICLES_FOR_POOL = 4;

  /** From which a master is slow. */
  private static final int LEAST_LINES = 200;

  /** For each of the pools' rates, on their first plan. */
  private static final double WORK_FOR_RATE = 50_000;

  private static final long MOST_FIRST_WORK = 150_000_000;
  private static final double WORK_GROWTH = 0.5;

  /** Times that work, while the pools have no plan. */
  private static final double PATIENCE = 6;

  private static final long SLICE = 5_000_000;

  /** That come before any other work. */
  private static final int FIRST_DIVES = 2;

  /** In trips, the room that each vehicle is expected to waste. */
  private static final double WASTE_OF_LIMITS = 0.1;

  /** The pools' costs are sums of rounded shares. */
  private static final double ROUNDING = 1e-10;

  private final AllocationState state;
  private final Pools pools;
  private final Tools tools;
  private final SplittableRandom random;
  private final PoolMargins margins;
  private final Findings findings;

  private boolean proves = true;
  private boolean awaitsMargins;
  private AllocationState pooled;
  private Engine search;
  private long searchWork;
  private long searched;

  /** The pools' plan that is being packed, or that was last. */
  private Duty[] trips = {};

  private @Nullable PoolPacking packing;

  private int dives;
  private long work;

  /** Of the other work on the instance. It halves with each dive that brings nothing. */
  private double share = 1;

  private PooledDives(
      AllocationState state, Findings findings, Tools tools, SplittableRandom random) {
    this.state = state;
    pools = new Pools(state.instance);
    this.findings = findings;
    this.tools = tools;
    this.random = random;

    margins = new PoolMargins(pools, state.instance.sharedLimits.length);
    // Where packing is slow, margins are not left to be learnt from a dive that fails.
    awaitsMargins = state.instance.lineCount() >= LEAST_LINES;
    pooled = new AllocationState(margins.instance());
    search = tools.fewVehicles().start(pooled, random.nextLong());
    searchWork =
        (long) Math.min((double) MOST_FIRST_WORK, WORK_FOR_RATE * pooled.instance.pairCount());
    tools.meter().spend(200L * state.instance.types.length * state.instance.lineCount());
  }

  /**
   * Null unless lines have a demand, pools can state every rule, and each has so many vehicles that
   * almost any trips can be packed.
   */
  static @Nullable PooledDives of(
      AllocationState state, Findings findings, Tools tools, SplittableRandom random) {
    Instance instance = state.instance;
    boolean suit =
        instance.vehicleCount() >= LEAST_VEHICLES
            && instance.hasFlexibleLines()
            && Arrays.stream(instance.needs).noneMatch(Need::takesSpare)
            && !instance.chargesVisits()
            && !instance.hasPlanInForce()
            && instance.vehicleCount() >= VEHICLES_FOR_POOL * new Pools(instance).count();
    return suit ? new PooledDives(state, findings, tools, random) : null;
  }

  /** Whether their plans are as good as a dive's from the master. */
  boolean suffice() {
    return dives >= FIRST_DIVES;
  }

  /** For each unit of the other work on the instance. */
  double share() {
    return dives >= (trips.length > 0 ? FIRST_DIVES : 1) ? share : Double.POSITIVE_INFINITY;
  }

  @SuppressWarnings("ReferenceEquality") // The state replaces its array with each better plan.
  void step() {
    long before = tools.meter().spent();
    Duty[] found = pooled.plan();
    double allowed = found == null ? PATIENCE * searchWork : searchWork;
    if (packing != null) {
      pack(packing);
    } else if (found != null && awaitsMargins) {
      fitMargins(found);
    } else if (!search.isFinished() && searched < allowed) {
      searchPools();
    } else if (found == null || found == trips || pooled.cost() >= state.cost()) {
      endDive(false);
      // Pools that can bring nothing better may have been shrunk too far.
      if ((found == null || pooled.bound() >= state.cost()) && margins.halve()) {
        restart();
      }
    } else {
      trips = found;
      packing = new PoolPacking(state.instance, pools, pooled.instance, found, tools, random);
    }
    tools.meter().spend(1000);
    work += tools.meter().spent() - before;
  }

  private void searchPools() {
    boolean hadPlan = pooled.plan() != null;
    long done = search.advance(Math.min(searchWork / 4 + 1, SLICE));
    tools.meter().spend(done);
    searched += done;
    if (!hadPlan && pooled.plan() != null) {
      // On many lines the prices take all the work, and a first plan is a poor one.
      searched = Math.min(searched, searchWork / 2);
    }
    if (proves) {
      double bound = pooled.bound();
      double margin = Double.isFinite(bound) ? ROUNDING * Math.abs(bound) : 0;
      state.raiseBound(bound - margin);
    }
  }

  private void pack(PoolPacking current) {
    if (current.step()) {
      packing = null;
      double before = state.cost();
      findings.foundPlan(current.plan);
      endDive(state.cost() < before);
      if (margins.learnWaste(pooled.instance, trips, current.plan)) {
        restart();
      }
    }
  }

  private void endDive(boolean gained) {
    dives++;
    share = gained ? 1 : share / 2;
    searched = 0;
    searchWork += (long) (WORK_GROWTH * Math.min(searchWork, work));
  }

  /** The first plan has given the bound, and shows what whole vehicles will need beyond it. */
  private void fitMargins(Duty[] first) {
    awaitsMargins = false;
    boolean wastes = state.instance.hasSeveralLimits();
    if (wastes) {
      margins.expectWaste(WASTE_OF_LIMITS);
    }
    if (margins.reserveFor(pooled.instance, first) || wastes) {
      searched = 0;
      restart();
    }
  }

  private void restart() {
    proves = false;
    pooled = new AllocationState(margins.instance());
    search = tools.fewVehicles().start(pooled, random.nextLong());
  }
}
