package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.solver.allocation.fleet.BendersCut;
import io.fleetplan.solver.allocation.fleet.FleetRelaxation;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Counts;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.math.knapsack.FractionalKnapsack;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges fleets under any rules, by the Lagrangian relaxation that solves each line alone. */
public final class PricedFleets implements FleetRelaxation<VolumeAscent> {
  private static final int MOST_TRIALS = 250;

  /** On one fleet, while no other engine can run. */
  private static final long MOST_WORK = 30_000_000;

  private static final double PRECISION = 0.004;

  private final AllocationState state;
  private final Instance instance;
  private final LineRelaxation relaxation;
  private final Pricing root;
  private final WorkMeter meter;
  private final FractionalKnapsack knapsack;
  private final Map<BitSet, VolumeAscent> planned = new HashMap<>();

  /** Of the cheapest fleet so far: the others' prices start from its. */
  private VolumeAscent cheapest;

  private double cheapestCost = Double.POSITIVE_INFINITY;
  private @Nullable BendersCut overall;

  public PricedFleets(AllocationState state, Pricing root, WorkMeter meter) {
    this.state = state;
    this.root = root;
    this.meter = meter;
    instance = state.instance;
    relaxation = new LineRelaxation(instance, meter);
    knapsack = new FractionalKnapsack(instance.lineCount());
    cheapest = root.ascent;
  }

  @Override
  public List<BendersCut> needs() {
    return IntStream.range(0, instance.sharedLimits.length)
        .filter(resource -> instance.sharedLimits[resource] >= 0)
        .mapToObj(
            resource ->
                new BendersCut(
                    -instance.sharedLimits[resource],
                    byVehicle(type -> instance.types[type].charges.uses().amountOf(resource)),
                    true))
        .toList();
  }

  private double[] byVehicle(IntToDoubleFunction byType) {
    double[] ofType = IntStream.range(0, instance.types.length).mapToDouble(byType).toArray();
    return Arrays.copyOf(
        Arrays.stream(instance.typeOf).mapToDouble(type -> ofType[type]).toArray(),
        instance.vehicleCount() + 1);
  }

  @Override
  public BendersCut judge(BitSet fleet, double enough) {
    VolumeAscent ascent = ascentFor(fleet);
    long end = meter.spent() + MOST_WORK;
    do {
      ascent.iterate();
    } while (ascent.bound() < enough
        && ascent.trials() < MOST_TRIALS
        && meter.spent() < end
        && !ascent.isWithin(PRECISION));
    if (ascent.bound() == Double.POSITIVE_INFINITY) {
      // All that is known is that some other vehicle is needed or, under floors, one fewer.
      int stays = instance.hasFloors() ? 1 : 0;
      return new BendersCut(
          1 - stays * fleet.cardinality(),
          IntStream.rangeClosed(0, instance.vehicleCount())
              .mapToDouble(each -> fleet.get(each) ? stays : -1)
              .toArray(),
          true);
    }
    if (ascent.bound() < cheapestCost) {
      cheapestCost = ascent.bound();
      cheapest = ascent;
    }
    double[] netCost = netCosts(ascent);
    return new BendersCut(
        ascent.bound() - new BendersCut(0, netCost, false).sum(fleet), netCost, false);
  }

  private VolumeAscent ascentFor(BitSet fleet) {
    int[] counts = new int[instance.types.length];
    fleet.stream()
        .filter(each -> each < instance.vehicleCount())
        .forEach(each -> counts[instance.typeOf[each]]++);
    return new VolumeAscent(relaxation, new Counts(counts, counts), cheapest.prices, 0.2);
  }

  @Override
  public VolumeAscent of(BitSet fleet) {
    return planned.computeIfAbsent(
        fleet,
        unknown -> {
          Pricing pricing = new Pricing(relaxation, ascentFor(fleet), MOST_WORK, meter);
          long end = meter.spent() + MOST_WORK;
          while (!pricing.isUsable() && meter.spent() < end) {
            pricing.step();
          }
          return pricing.ascent;
        });
  }

  /**
   * Each vehicle fills its time with the trips that pay most, while its other limits have prices.
   */
  private double[] netCosts(VolumeAscent ascent) {
    relaxation.evaluate(ascent.prices, ascent.fleet, false);
    double[] prices = ascent.prices.clone();
    return byVehicle(
        type -> {
          DutyRules rules = instance.types[type];
          prices[relaxation.firstPrice[type]] = 0;
          knapsack.clear(rules.time().most);
          for (int rate = 0; rate < rules.rates.count; rate++) {
            int most = Math.max(1, instance.mostTrips(rules, rate));
            knapsack.add(
                rate,
                relaxation.earnings(type, rate, most, prices),
                0,
                rules.time().load(rate, most) / most,
                most);
          }
          knapsack.solve();
          meter.spend(40L * rules.rates.count);
          return relaxation.netFixedCost(type, prices, ascent.longest()) - knapsack.mostProfit;
        });
  }

  @Override
  public boolean tighten(double knownCost) {
    return false;
  }

  @Override
  public double[] openShare() {
    double[] left = root.ascent.running.clone();
    double[] share = new double[instance.vehicleCount() + 1];
    for (int vehicle = 0; vehicle < instance.vehicleCount(); vehicle++) {
      share[vehicle] = Math.max(0, Math.min(1, left[instance.typeOf[vehicle]]--));
    }
    return share;
  }

  @Override
  public BendersCut overall() {
    if (overall == null) {
      double[] netCost = netCosts(root.ascent);
      double[] share = openShare();
      double open =
          IntStream.range(0, share.length).mapToDouble(each -> share[each] * netCost[each]).sum();
      overall =
          new BendersCut(
              relaxation.evaluate(root.ascent.prices, root.ascent.fleet, false) - open,
              netCost,
              false);
    }
    return overall;
  }

  @Override
  public double bestCost() {
    return state.cost();
  }
}
