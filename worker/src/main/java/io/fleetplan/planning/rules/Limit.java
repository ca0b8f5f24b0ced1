package io.fleetplan.planning.rules;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.VehicleType;
import io.fleetplan.wire.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An upper limit of one problem, on each vehicle or on the fleet. With {@code x} the trips at each
 * rate, a vehicle's use is {@code sum perTrip x + sum perLine [x > 0] + perVehicle [any x > 0]}.
 */
public abstract class Limit {
  /** No limit. */
  public static final double NONE = Double.POSITIVE_INFINITY;

  /** More than all the trips of any valid request can take, so it stands for any larger limit. */
  public static final double AMPLE = 2 * Faults.MAX_MAGNITUDE * Limits.MAX_TRIPS * Limits.MAX_LINES;

  public static final String NOT_ENOUGH_TIME = "NOT_ENOUGH_TIME";

  /** As the request names it, such as {@code limits.km}. */
  public final String field;

  /** Of the reason that it is too low. */
  public final String code;

  final Problem problem;

  Limit(Problem problem, String field, String code) {
    this.problem = problem;
    this.field = field;
    this.code = code;
  }

  /** Every limit of the problem, with time first. */
  public static List<Limit> all(Problem problem) {
    return Rule.all().stream().flatMap(rule -> rule.limits(problem).stream()).toList();
  }

  public final boolean isTime() {
    return code.equals(NOT_ENOUGH_TIME);
  }

  public final boolean isShared() {
    return mostOfFleet() != NONE;
  }

  /** For each vehicle of the type. */
  public abstract double most(VehicleType type);

  public double mostOfFleet() {
    return NONE;
  }

  public double perTrip(int rate) {
    return 0;
  }

  public double perLine(int rate) {
    return 0;
  }

  public double perVehicle(VehicleType type) {
    return 0;
  }

  /**
   * A variant of the problem with this limit higher for everyone.
   *
   * @param by {@link #NONE} lifts it
   */
  public abstract Problem raised(Problem variant, double by);

  /**
   * A variant whose cheapest plan exceeds this limit least in all, if the model can express that.
   *
   * @param mostExcess what each vehicle may exceed it by
   */
  public @Nullable Problem priced(Problem variant, double mostExcess) {
    return null;
  }

  /** What each vehicle uses in a plan. */
  public final double[] uses(Plan plan) {
    double[] uses = new double[plan.vehicleCount()];
    int[] rateOfLine = new int[problem.lines().size()];
    RateTable rates = problem.rates();
    int vehicle = 0;
    for (int index = 0; index < problem.types().size(); index++) {
      VehicleType type = problem.types().get(index);
      for (int rate = rates.firstOf(index), end = rates.firstOf(index + 1); rate < end; rate++) {
        rateOfLine[rates.line(rate)] = rate;
      }
      for (int end = vehicle + type.size(); vehicle < end; vehicle++) {
        Duty duty = plan.duty(vehicle);
        uses[vehicle] = duty.isIdle() ? 0 : perVehicle(type);
        for (int entry = 0; entry < duty.size(); entry++) {
          int rate = rateOfLine[duty.line(entry)];
          uses[vehicle] += duty.trips(entry) * perTrip(rate) + perLine(rate);
        }
      }
    }
    return uses;
  }
}
