package io.fleetplan.solver.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.colgen.master.Master;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Instance;
import io.fleetplan.solver.instance.Split;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A dive for lines with a demand. It first settles each line's <em>mix</em>, its trips of each
 * capacity, and then packs those as plain lines. Fixing vehicles first would leave lines with
 * remainders that no mix fits.
 */
final class MixDive implements Descent {
  private static final ColumnTuning.Mixes TUNING = ColumnTuning.TUNED.mixes();

  private final ColumnGeneration generation;
  private final Master master;
  private final MixRounding mixes;
  private final SplittableRandom random;
  private int cutRounds;
  private int rounds;

  private @Nullable Split split;
  private @Nullable BranchAndPrice packing;
  private Duty @Nullable [] packed;

  /** Takes over a master, which is cut this many times before the first mix is settled. */
  MixDive(ColumnGeneration generation, int cutRounds, SplittableRandom random, double noise) {
    this.generation = generation;
    this.master = generation.master;
    this.cutRounds = cutRounds;
    this.random = random;
    mixes = new MixRounding(master, random, noise);
  }

  /** Whether each capacity has enough vehicles that almost any mixes can be packed. */
  static boolean suits(Instance instance) {
    Set<Double> capacities = new HashSet<>();
    for (DutyRules type : instance.types) {
      double largest = 0;
      for (int rate = 0; rate < type.rates.count; rate++) {
        largest = Math.max(largest, type.rates.capacity[rate]);
      }
      capacities.add(largest);
    }
    return instance.hasDemand()
        && instance.vehicleCount() >= TUNING.leastVehicles()
        && instance.vehicleCount() >= TUNING.vehiclesForCapacity() * capacities.size();
  }

  @Override
  public boolean step(double cutoff) {
    if (packing != null) {
      packing.advance(1);
      return packing.isFinished()
          || (generation.isOpened() || Boolean.getBoolean("full")
              ? packing.hasDived()
              : packed != null);
    }
    if (!generation.round(TUNING.mixSlack() * master.dutyCost()) && ++rounds < TUNING.mixRounds()) {
      return false;
    }
    master.solve();
    rounds = 0;
    if (master.value() > cutoff) {
      return true;
    }
    if (cutRounds-- > 0 && generation.addCuts()) {
      return false;
    }
    cutRounds = TUNING.cutsBetween();
    master.dropIdleRows();
    master.solve();
    if (!mixes.settleSome()) {
      startPacking();
    }
    return false;
  }

  private void startPacking() {
    Split lines = new Split(master.instance, mixes.quotas());
    master.meter.spend(40L * master.instance.lineCount() * (2 + master.instance.types.length));
    split = lines;
    packing =
        BranchAndPrice.byVehicles(
            new SearchState(lines.instance),
            plan -> {
              if (packed == null || lines.instance.cost(plan) <= lines.instance.cost(packed)) {
                packed = plan;
              }
            },
            generation.pricer,
            random.nextLong(),
            master.meter);
  }

  @Override
  public Duty @Nullable [] plan() {
    return split == null || packed == null ? null : split.lift(packed);
  }
}
