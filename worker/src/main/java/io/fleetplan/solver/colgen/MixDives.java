package io.fleetplan.solver.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.engine.Engine;
import io.fleetplan.solver.engine.Findings;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Instance;
import io.fleetplan.solver.instance.Pools;
import io.fleetplan.solver.instance.Split;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Plans for lines with a demand, in two stages. The fleet's {@link Pools} are planned as a few
 * vehicles, which settles each line's <em>mix</em>, its trips of each capacity. Those trips are
 * then packed into duties as plain lines. A dive that fixes vehicles first would leave lines with
 * remainders that no mix fits.
 */
final class MixDives {
  private static final ColumnTuning.Mixes TUNING = ColumnTuning.TUNED.mixes();

  /** The pools' costs are sums of rounded shares. */
  private static final double ROUNDING = 1e-10;

  private final SearchState state;
  private final Pools pools;
  private final Tools tools;
  private final SplittableRandom random;

  /** By pool: what packing has been seen to waste, as a factor. */
  private final double[] stretch;

  private final Findings findings;

  /** Pools only estimate what visits take. */
  private final boolean faithful;

  private boolean proves;
  private SearchState pooled;
  private Engine search;
  private long searchWork;
  private long searched;

  /** The mixes that are being packed, or that were last. */
  private Duty[] mixes = {};

  private @Nullable Packing packing;

  private int dives;
  private long work;

  /** Of the other work on the instance. It halves with each dive that brings nothing. */
  private double share = 1;

  private record Packing(Split split, BranchAndPrice search, double costBefore) {}

  private MixDives(
      SearchState state, Pools pools, Findings findings, Tools tools, SplittableRandom random) {
    this.state = state;
    this.pools = pools;
    this.findings = findings;
    this.tools = tools;
    this.random = random;
    faithful = !state.instance.chargesVisits();
    proves = faithful;
    stretch = new double[pools.count()];
    Arrays.fill(stretch, 1);
    pooled = new SearchState(pools.instance(stretch));
    search = tools.fewVehicles().start(pooled, random.nextLong());
    searchWork = (long) (TUNING.workForRate() * pooled.instance.pairCount());
    tools.meter().spend(200L * state.instance.types.length * state.instance.lineCount());
  }

  /** Null unless each pool has so many vehicles that almost any mixes can be packed. */
  static @Nullable MixDives of(
      SearchState state, Findings findings, Tools tools, SplittableRandom random) {
    Instance instance = state.instance;
    if (!instance.hasDemand()
        || instance.vehicleCount() < TUNING.leastVehicles()
        || instance.hasPlanInForce()) {
      return null;
    }
    Pools pools = new Pools(instance);
    boolean suits = instance.vehicleCount() >= TUNING.vehiclesForPool() * pools.count();
    return suits ? new MixDives(state, pools, findings, tools, random) : null;
  }

  /** Whether the dives that come before any other work are over. */
  boolean haveBegun() {
    return dives >= (faithful ? TUNING.firstDives() : 1);
  }

  /** Whether their plans are as good as a dive's from the master. */
  boolean suffice() {
    return faithful && haveBegun();
  }

  boolean isDue(long otherWork) {
    return !haveBegun() || work < share * otherWork * (faithful ? 1 : TUNING.roughShare());
  }

  @SuppressWarnings("ReferenceEquality") // The state replaces its array with each better plan.
  void step() {
    long before = tools.meter().spent();
    Duty[] found = pooled.plan();
    double allowed = found == null ? TUNING.patience() * searchWork : searchWork;
    if (packing != null) {
      pack(packing);
    } else if (!search.isFinished() && searched < allowed) {
      searchMixes();
    } else if (found == null || found == mixes || pooled.cost() >= state.cost()) {
      endDive(false);
      relax();
    } else {
      startPacking(found);
    }
    tools.meter().spend(1000);
    work += tools.meter().spent() - before;
  }

  private void searchMixes() {
    long done = search.advance(Math.min(searchWork / 4 + 1, TUNING.slice()));
    tools.meter().spend(done);
    searched += done;
    if (proves) {
      double bound = pooled.bound();
      double margin = Double.isFinite(bound) ? ROUNDING * Math.abs(bound) : 0;
      state.raiseBound(Math.min(state.cost(), bound - margin));
    }
  }

  private void startPacking(Duty[] found) {
    mixes = found;
    Split split = new Split(state.instance, pooled.instance, found);
    BranchAndPrice packer =
        new BranchAndPrice(
            new SearchState(split.instance),
            split.instance.pinnedPlan(),
            plan -> findings.foundPlan(split.lift(plan)),
            tools,
            random.nextLong());
    packing = new Packing(split, packer, state.cost());
  }

  private void pack(Packing current) {
    BranchAndPrice packer = current.search();
    packer.advance(1);
    if (packer.isFinished() || packer.hasDived()) {
      packing = null;
      endDive(state.cost() < current.costBefore());
      Duty[] packed = packer.bestPlan();
      if (packed != null) {
        allowForWaste(pools.pooled(current.split().lift(packed)));
      }
    }
  }

  private void endDive(boolean gained) {
    dives++;
    share = gained ? 1 : share / 2;
    searched = 0;
    searchWork += (long) (TUNING.workGrowth() * Math.min(searchWork, work));
  }

  /** Where trips were left over, the next mixes ask less of their pool. */
  private void allowForWaste(Duty[] packed) {
    double left = 0;
    double all = 0;
    double[] next = stretch.clone();
    for (int pool = 0; pool < packed.length; pool++) {
      DutyRules rules = pooled.instance.types[pool];
      double asked = rules.usedTime(mixes[pool]);
      double given = rules.usedTime(packed[pool]);
      next[pool] *= given < asked && given > 0 ? asked / given : 1;
      left += asked - given;
      all += asked;
    }
    if (left > 0) {
      restart(next);
    }
  }

  /** Pools that can bring nothing better may have been shrunk too far. */
  private void relax() {
    boolean hopeless = pooled.bound() >= state.cost() || pooled.plan() == null;
    if (hopeless && Arrays.stream(stretch).anyMatch(factor -> factor > 1)) {
      restart(Arrays.stream(stretch).map(Math::sqrt).toArray());
    }
  }

  private void restart(double[] factors) {
    System.arraycopy(factors, 0, stretch, 0, factors.length);
    proves = false;
    pooled = new SearchState(pools.instance(stretch));
    search = tools.fewVehicles().start(pooled, random.nextLong());
  }
}
