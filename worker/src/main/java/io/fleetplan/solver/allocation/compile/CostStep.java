package io.fleetplan.solver.allocation.compile;

import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.math.CommonUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Finds {@link Instance#costStep}: the greatest common divisor of all that a plan can pay. */
final class CostStep {
  /** The most steps in a total for which sums of doubles still tell neighbouring totals apart. */
  private static final double MOST_STEPS = 1e13;

  private final Instance instance;

  /** Pairs of a cost and the base cost that it is counted from. */
  private double[] costs = new double[64];

  private int size;

  /** By line, the dearest trip; and what the vehicles could cost beside their trips. */
  private final double[] dearest;

  private double mostCharges;

  private CostStep(Instance instance) {
    this.instance = instance;
    dearest = new double[instance.lineCount()];
  }

  static double of(Instance instance) {
    CostStep step = new CostStep(instance);
    for (int type = 0; type < instance.types.length; type++) {
      step.addType(instance.types[type], instance.counts[type]);
    }
    for (int line = 0; line < instance.lineCount(); line++) {
      step.addLine(line);
    }
    return step.divisor();
  }

  private void addType(DutyRules type, int count) {
    Rates rates = type.rates;
    double charges = type.charges.fixedCost();
    add(type.charges.fixedCost(), 0);
    for (int rate = 0; rate < rates.count; rate++) {
      Need need = instance.needs[rates.line[rate]];
      add(rates.cost[rate], need.baseCost());
      add(rates.setupCost[rate], 0);
      addProduct(need.unservedDemandCost(), rates.capacity[rate]);
      dearest[rates.line[rate]] = Math.max(dearest[rates.line[rate]], Math.abs(rates.cost[rate]));
      charges += rates.setupCost[rate];
      charges += need.isFlexible() ? Math.abs(rates.cost[rate]) * rates.maxTrips[rate] : 0;
    }
    for (int index = 0; index < type.current.size(); index++) {
      add(type.charges.changeCost(), 0);
      charges += type.charges.changeCost() * type.current.trips(index);
    }
    addProduct(type.charges.overtimeCost(), type.charges.regularTime());
    addProduct(type.charges.overtimeCost(), type.time().unit);
    addProduct(instance.longestTime.cost(), type.time().unit);
    double longest = type.time().most * type.time().unit;
    mostCharges += count * (charges + longest * type.charges.overtimeCost());
    mostCharges += longest * instance.longestTime.cost();
  }

  private void addLine(int line) {
    Need need = instance.needs[line];
    if (Double.isFinite(need.unservedCost())) {
      add(need.unservedCost(), need.baseCost());
      dearest[line] = Math.max(dearest[line], Math.abs(need.unservedCost()));
    }
    addProduct(need.unservedDemandCost(), need.demand());
    mostCharges += dearest[line] * need.trips();
    if (Double.isFinite(need.unservedDemandCost())) {
      mostCharges += need.unservedDemandCost() * need.demand();
    }
  }

  /** In decimals, since 0.1 x 0.3 is not 0.03 in doubles. */
  private void addProduct(double price, double amount) {
    if (price > 0 && amount > 0 && Double.isFinite(price)) {
      BigDecimal product = BigDecimal.valueOf(price).multiply(BigDecimal.valueOf(amount));
      add(product.round(MathContext.DECIMAL128).doubleValue(), 0);
    }
  }

  private void add(double cost, double base) {
    if (cost != base) {
      costs = size < costs.length ? costs : Arrays.copyOf(costs, 2 * size);
      costs[size++] = cost;
      costs[size++] = base;
    }
  }

  private double divisor() {
    OptionalDouble common = CommonUnit.factor(costs, size);
    if (common.isEmpty()) {
      return 0;
    }
    double factor = common.getAsDouble();
    long divisor = 0;
    for (int index = 0; index < size && divisor != 1; index += 2) {
      long steps = Math.round(costs[index] * factor) - Math.round(costs[index + 1] * factor);
      divisor = CommonUnit.gcd(Math.abs(steps), divisor);
    }
    // Without a divisor all plans cost the same, and any step is true.
    double step = divisor == 0 ? Math.max(1, mostCharges) : divisor / factor;
    return mostCharges / step <= MOST_STEPS ? step : 0;
  }
}
