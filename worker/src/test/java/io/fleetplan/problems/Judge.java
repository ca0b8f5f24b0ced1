package io.fleetplan.problems;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks and prices a plan in exact decimals. */
public final class Judge {
  private static final BigDecimal BUDGET_ALLOWANCE = new BigDecimal("1.000000001");

  /**
   * What a plan is worth.
   *
   * @param faults the rules that it breaks; a budget may be exceeded by one part in 10^9
   * @param strictlyValid valid even without that allowance, so that it limits every lower bound
   */
  public record Verdict(double cost, List<String> faults, boolean strictlyValid) {}

  private final Problem problem;
  private final List<String> faults = new ArrayList<>();
  private final BigDecimal[] loads;
  private final boolean[] used;
  private final long[] served;
  private BigDecimal cost = BigDecimal.ZERO;
  private boolean overBudget;

  private Judge(Problem problem) {
    this.problem = problem;
    loads = new BigDecimal[problem.types().size()];
    Arrays.fill(loads, BigDecimal.ZERO);
    used = new boolean[loads.length];
    served = new long[problem.lines().size()];
  }

  public static Verdict verdict(Problem problem, Plan plan) {
    Judge judge = new Judge(problem);
    for (Rate rate : problem.rates()) {
      judge.addRate(rate, plan.duty(rate.type()).tripsOn(rate.line()));
    }
    for (int line = 0; line < problem.lines().size(); line++) {
      judge.addLine(line);
    }
    for (int vehicle = 0; vehicle < problem.types().size(); vehicle++) {
      judge.addVehicle(vehicle);
    }
    return new Verdict(
        judge.cost.doubleValue(), judge.faults, judge.faults.isEmpty() && !judge.overBudget);
  }

  /** The cost of a plan that must be valid. */
  public static double cost(Problem problem, Plan plan) {
    Verdict verdict = verdict(problem, plan);
    if (!verdict.faults().isEmpty()) {
      throw new AssertionError("The plan is invalid: " + verdict.faults());
    }
    return verdict.cost();
  }

  /** Whether a cost is above another by more than rounding. A cent shows in sums up to 10^13. */
  public static boolean exceeds(double cost, double other) {
    double size = Math.max(1, Math.abs(other));
    return cost > other + Math.min(1e-9 * size, 1e-3) + 2 * Math.ulp(size);
  }

  static BigDecimal product(long count, double amount) {
    return BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(count));
  }

  private void addRate(Rate rate, int trips) {
    if (trips < rate.minTrips() || trips > rate.maxTrips()) {
      faults.add(trips + " trips at " + rate);
    }
    if (trips > 0) {
      served[rate.line()] += trips;
      used[rate.type()] = true;
      loads[rate.type()] = loads[rate.type()].add(product(trips, rate.time()));
      cost = cost.add(product(trips, rate.cost()));
    }
    if (trips < rate.currentTrips()) {
      cost = cost.add(product((long) rate.currentTrips() - trips, problem.changeCost()));
    }
  }

  private void addLine(int index) {
    Line line = problem.lines().get(index);
    long unserved = line.trips() - served[index];
    boolean mayBeLeftOut = unserved > 0 && line.unservedCost() != null;
    if (unserved != 0 && !mayBeLeftOut) {
      faults.add(served[index] + " served and " + unserved + " unserved on " + line);
    } else if (mayBeLeftOut) {
      cost = cost.add(product(unserved, line.unservedCost()));
    }
  }

  private void addVehicle(int index) {
    VehicleType vehicle = problem.types().get(index);
    BigDecimal budget = BigDecimal.valueOf(vehicle.availableTime());
    overBudget |= loads[index].compareTo(budget) > 0;
    if (loads[index].compareTo(budget.multiply(BUDGET_ALLOWANCE)) > 0) {
      faults.add("a load of " + loads[index] + " on " + vehicle);
    }
    if (used[index]) {
      cost = cost.add(BigDecimal.valueOf(vehicle.fixedCost()));
    }
  }
}
