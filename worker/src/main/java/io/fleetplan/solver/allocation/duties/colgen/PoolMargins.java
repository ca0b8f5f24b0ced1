package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Pools;
import io.fleetplan.solver.allocation.instance.Tally;
import java.util.Arrays;

/** The room that a plan of the pools must leave, so that its trips can be packed into duties. */
final class PoolMargins {
  /** Times what the first plan needs of a shared limit to make its vehicles whole. */
  static final double RESERVE = 1.4;

  private final Pools pools;

  /** By pool: what packing wastes, as a factor. */
  private final double[] stretch;

  /** By resource: what is kept back of a shared limit, for making vehicles whole. */
  private final double[] reserve;

  PoolMargins(Pools pools, int resources) {
    this.pools = pools;
    stretch = new double[pools.count()];
    Arrays.fill(stretch, 1);
    reserve = new double[resources];
  }

  Instance instance() {
    return pools.instance(stretch, reserve);
  }

  /** Allows for so many trips' room in each vehicle. */
  void expectWaste(double trips) {
    Arrays.setAll(stretch, pool -> 1 + trips * pools.tripShare(pool));
  }

  /** Returns whether this plan breaks a shared limit once its vehicles are whole. */
  boolean reserveFor(Instance pooled, Duty[] plan) {
    double[] used = Tally.of(pooled, plan).used;
    double[] rounding = pools.roundingFrom(0, pooled, plan);
    boolean breaks = false;
    for (int resource = 0; resource < reserve.length; resource++) {
      if (rounding[resource] > 0
          && used[resource] + rounding[resource] > pooled.sharedLimits[resource]) {
        reserve[resource] = RESERVE * rounding[resource];
        breaks = true;
      }
    }
    return breaks;
  }

  /** Asks less of each pool whose trips were not all packed. Returns whether there was any. */
  boolean learnWaste(Instance pooled, Duty[] plan, Duty[] packed) {
    boolean leftOver = false;
    for (int pool = 0; pool < plan.length; pool++) {
      DutyRules rules = pooled.types[pool];
      double asked = rules.usedTime(plan[pool]);
      double given = rules.usedTime(pools.trips(pool, packed));
      stretch[pool] *= given < asked && given > 0 ? asked / given : 1;
      leftOver |= given < asked;
    }
    return leftOver;
  }

  /** Gives back half of each margin. Returns whether there was any. */
  boolean halve() {
    boolean any =
        Arrays.stream(stretch).anyMatch(factor -> factor > 1)
            || Arrays.stream(reserve).anyMatch(amount -> amount > 0);
    Arrays.setAll(stretch, pool -> Math.sqrt(stretch[pool]));
    Arrays.setAll(reserve, resource -> reserve[resource] / 2);
    return any;
  }
}
