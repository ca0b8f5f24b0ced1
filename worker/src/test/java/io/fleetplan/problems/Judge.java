package io.fleetplan.problems;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.Resource;
import io.fleetplan.model.VehicleType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Checks and prices a plan in exact decimals, under every rule. */
public final class Judge {
  private static final BigDecimal ALLOWANCE = new BigDecimal("1e-9");

  /**
   * What a plan is worth.
   *
   * @param faults the rules that it breaks; a budget, limit, floor or demand may be missed by one
   *     part in 10^9
   * @param strictlyValid valid even without that allowance, so that it limits every lower bound
   */
  public record Verdict(double cost, List<String> faults, boolean strictlyValid) {}

  private final Problem problem;
  private final List<String> faults = new ArrayList<>();
  private final long[] served;
  private final BigDecimal[] carried;
  private final BigDecimal[] fleetUse;
  private BigDecimal longestTime = ZERO;
  private BigDecimal cost = ZERO;
  private boolean needsAllowance;

  private Judge(Problem problem) {
    this.problem = problem;
    served = new long[problem.lines().size()];
    carried = zeros(served.length);
    fleetUse = zeros(problem.resources().size());
  }

  public static Verdict verdict(Problem problem, Plan plan) {
    if (plan.vehicleCount() != problem.vehicleCount()) {
      String fault = plan.vehicleCount() + " duties for " + problem.vehicleCount() + " vehicles";
      return new Verdict(Double.NaN, List.of(fault), false);
    }
    Judge judge = new Judge(problem);
    judge.addVehicles(plan);
    for (int line = 0; line < problem.lines().size(); line++) {
      judge.addLine(line);
    }
    judge.addFleet();
    return new Verdict(
        judge.cost.doubleValue(), judge.faults, judge.faults.isEmpty() && !judge.needsAllowance);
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
    return amount == 0 ? ZERO : BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(count));
  }

  private void addVehicles(Plan plan) {
    Plan inForce = problem.planInForce();
    int vehicle = 0;
    for (int index = 0; index < problem.types().size(); index++) {
      VehicleType type = problem.types().get(index);
      List<Rate> rates = Plans.ratesOf(problem, index);
      for (int member = 0; member < type.size(); member++, vehicle++) {
        Duty before = inForce == null ? Duty.IDLE : inForce.duty(vehicle);
        addVehicle(type.vehicleId(member), type, rates, plan.duty(vehicle), before);
      }
    }
  }

  private void addVehicle(String id, VehicleType type, List<Rate> rates, Duty duty, Duty before) {
    BigDecimal time = ZERO;
    BigDecimal[] use = zeros(fleetUse.length);
    int lines = 0;
    for (Rate rate : rates) {
      int trips = duty.tripsOn(rate.line());
      if (trips < rate.minTrips() || trips > rate.maxTrips()) {
        faults.add(id + " runs " + trips + " trips at " + rate);
      }
      charge(Math.max(0, (long) before.tripsOn(rate.line()) - trips), problem.changeCost());
      if (trips > 0) {
        lines++;
        served[rate.line()] += trips;
        carried[rate.line()] = carried[rate.line()].add(product(trips, rate.capacity()));
        time = time.add(product(trips, rate.time())).add(product(1, rate.setupTime()));
        addUses(use, trips, rate.uses());
        addUses(use, 1, rate.setupUses());
        charge(trips, rate.cost());
        charge(1, rate.setupCost());
      }
    }
    if (lines < duty.size()) {
      faults.add(id + " has no rate for some of " + duty);
    }
    if (lines > TypeFields.maxLines(type)) {
      faults.add(id + " runs " + lines + " lines");
    }
    if (lines > 0) {
      charge(1, type.fixedCost());
      addUses(use, 1, type.uses());
      reach(id, "time", time, TypeFields.minTime(type));
      Amounts minimums = TypeFields.minimums(type);
      for (int index = 0; index < minimums.size(); index++) {
        int resource = minimums.resource(index);
        reach(id, problem.resources().get(resource).name(), use[resource], minimums.amount(index));
      }
    } else if (TypeFields.mustRun(type)) {
      faults.add(id + " must run");
    }
    addTime(id, type, time);
    Amounts limits = TypeFields.limits(type);
    for (int index = 0; index < limits.size(); index++) {
      keepLimit(id, limits.resource(index), use, limits.amount(index));
    }
    Arrays.setAll(fleetUse, resource -> fleetUse[resource].add(use[resource]));
  }

  private void addTime(String id, VehicleType type, BigDecimal time) {
    BigDecimal budget = BigDecimal.valueOf(type.availableTime());
    BigDecimal most = budget.add(product(1, type.maxOvertime()));
    keep(time, most, most, () -> "a load of " + time + " on " + id + " of " + type);
    cost = cost.add(time.subtract(budget).max(ZERO).multiply(product(1, type.overtimeCost())));
    longestTime = longestTime.max(time);
  }

  private void addLine(int index) {
    Line line = problem.lines().get(index);
    long unserved = line.trips() - served[index];
    if (unserved > 0 && line.unservedCost() != null) {
      charge(unserved, line.unservedCost());
    } else if (unserved > 0 || served[index] > mostTrips(line)) {
      faults.add(served[index] + " served and " + unserved + " unserved on " + line);
    }
    if (line.demand() == null) {
      return;
    }
    BigDecimal demand = BigDecimal.valueOf(line.demand());
    BigDecimal load = carried[index];
    if (line.unservedDemandCost() == null) {
      keep(demand, load, load.max(ONE), () -> "only " + load + " carried on " + line);
    } else {
      BigDecimal left = demand.subtract(load).max(ZERO);
      cost = cost.add(left.multiply(product(1, line.unservedDemandCost())));
    }
  }

  static long mostTrips(Line line) {
    if (line.maxTrips() != null) {
      return line.maxTrips();
    }
    return line.demand() == null ? line.trips() : Long.MAX_VALUE;
  }

  private void addFleet() {
    cost = cost.add(longestTime.multiply(product(1, problem.longestTimeCost())));
    for (int index = 0; index < fleetUse.length; index++) {
      Resource resource = problem.resources().get(index);
      reach("the fleet", resource.name(), fleetUse[index], resource.sharedMinimum());
      if (resource.sharedLimit() != null) {
        keepLimit("the fleet", index, fleetUse, resource.sharedLimit());
      }
    }
  }

  private void keepLimit(String user, int resource, BigDecimal[] use, double limit) {
    BigDecimal most = BigDecimal.valueOf(limit);
    String name = problem.resources().get(resource).name();
    keep(use[resource], most, most.max(ONE), () -> user + " uses " + use[resource] + " " + name);
  }

  private void reach(String user, String name, BigDecimal used, double least) {
    if (least > 0) {
      keep(
          BigDecimal.valueOf(least),
          used,
          used.max(ONE),
          () -> user + " uses only " + used + " " + name);
    }
  }

  /** The allowance is a share of {@code size}. */
  private void keep(BigDecimal amount, BigDecimal most, BigDecimal size, Supplier<String> fault) {
    if (amount.compareTo(most) > 0) {
      needsAllowance = true;
      if (amount.compareTo(most.add(size.multiply(ALLOWANCE))) > 0) {
        faults.add(fault.get());
      }
    }
  }

  private void charge(long count, double price) {
    if (count != 0) {
      cost = cost.add(product(count, price));
    }
  }

  private static void addUses(BigDecimal[] use, int count, Amounts uses) {
    for (int index = 0; index < uses.size(); index++) {
      int resource = uses.resource(index);
      use[resource] = use[resource].add(product(count, uses.amount(index)));
    }
  }

  private static BigDecimal[] zeros(int count) {
    BigDecimal[] zeros = new BigDecimal[count];
    Arrays.fill(zeros, ZERO);
    return zeros;
  }
}
