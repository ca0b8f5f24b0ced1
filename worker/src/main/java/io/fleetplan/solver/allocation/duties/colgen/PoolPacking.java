package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Pools;
import io.fleetplan.solver.allocation.instance.Tally;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Packs each pool's trips into duties for its vehicles, one pool after another, by a dive each. */
final class PoolPacking {
  /** Valid duties, which may leave trips over. */
  final Duty[] plan;

  private final Instance instance;
  private final Pools pools;
  private final Instance pooled;
  private final Duty[] trips;
  private final Tools tools;
  private final SplittableRandom random;

  /** Of the pools that are packed. */
  private final Tally tally;

  private int pool;
  private @Nullable BranchAndPrice search;

  /** For a plan of an instance of these pools. */
  PoolPacking(
      Instance instance,
      Pools pools,
      Instance pooled,
      Duty[] trips,
      Tools tools,
      SplittableRandom random) {
    this.instance = instance;
    this.pools = pools;
    this.pooled = pooled;
    this.trips = trips;
    this.tools = tools;
    this.random = random;
    plan = instance.pinnedPlan();
    tally = new Tally(pooled);
  }

  /** Returns whether all are packed. */
  boolean step() {
    if (search == null) {
      search = start();
    }
    search.advance(1);
    if (search.isFinished() || search.hasDived()) {
      keep(search.bestPlan());
      search = null;
      pool++;
    }
    return pool == trips.length;
  }

  private BranchAndPrice start() {
    double[] later = plannedUseOfLaterPools();
    double[] sharedLimits = new double[instance.sharedLimits.length];
    Arrays.setAll(
        sharedLimits,
        each -> Math.max(0, instance.sharedLimits[each] - tally.used[each] - later[each]));
    Instance alone = pools.alone(pool, trips[pool], sharedLimits).elastic();
    tools.meter().spend(20L * instance.lineCount() * (2 + alone.types.length));
    return new BranchAndPrice(
        new AllocationState(alone), alone.pinnedPlan(), found -> {}, tools, random.nextLong());
  }

  /** By resource, with each one's last vehicle whole. */
  private double[] plannedUseOfLaterPools() {
    Tally later = new Tally(pooled);
    for (int each = pool + 1; each < trips.length; each++) {
      later.add(pooled.types[each], trips[each], 1);
    }
    double[] more = pools.roundingFrom(pool + 1, pooled, trips);
    Arrays.setAll(later.used, resource -> later.used[resource] + more[resource]);
    return later.used;
  }

  private void keep(Duty @Nullable [] packed) {
    int[] lines = new int[trips[pool].size()];
    Arrays.setAll(lines, trips[pool]::line);
    int[] vehicles = pools.vehicles(pool);
    for (int index = 0; index < vehicles.length; index++) {
      int vehicle = vehicles[index];
      plan[vehicle] = packed == null ? plan[vehicle] : packed[index].renumbered(lines);
      tally.add(instance.rulesOf(vehicle), plan[vehicle], 1);
    }
  }
}
