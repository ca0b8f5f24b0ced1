package io.fleetplan.planning.allocation;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.Resource;
import io.fleetplan.model.Row;
import io.fleetplan.model.Row.Term;
import io.fleetplan.model.Row.Use;
import io.fleetplan.model.VehicleType;
import io.fleetplan.planning.rules.Faults;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one name in all of a problem's types, or one of its shared limits. A floor counts
 * here as a ceiling on the negated sum, so raising it lowers the floor.
 */
final class Limit {
  /** No limit. */
  static final double NONE = Double.POSITIVE_INFINITY;

  private static final Row ABSENT = new Row("", 0, NONE, 0, Term.ZERO, Term.ZERO);

  /** As the request names it, such as {@code limits.km}. */
  final String field;

  final boolean isShared;
  final boolean isFloor;

  private final Problem problem;

  /** The fleet's, or any of the types'. */
  private final Row row;

  private Limit(Problem problem, Row row, boolean isShared) {
    this.field = row.name();
    this.problem = problem;
    this.row = row;
    this.isShared = isShared;
    isFloor = row.floor() > 0;
  }

  /** Every limit of the problem: time, then those of each resource, then the others. */
  static List<Limit> all(Problem problem) {
    List<Limit> all = new ArrayList<>();
    for (int index = 0; index < problem.resources().size(); index++) {
      Resource resource = problem.resources().get(index);
      Double most = resource.sharedLimit();
      if (most != null) {
        String name = "sharedLimits." + resource.name();
        all.add(new Limit(problem, Row.ofResource(name, index, 0).withCeiling(most), true));
      }
      if (resource.sharedMinimum() > 0) {
        Row row = Row.ofResource("sharedMinimums." + resource.name(), index, 0);
        all.add(new Limit(problem, row.withFloor(resource.sharedMinimum()), true));
      }
    }
    Map<String, Row> byName = new LinkedHashMap<>();
    problem.types().forEach(type -> type.rows().forEach(row -> byName.put(row.name(), row)));
    byName.values().forEach(row -> all.add(new Limit(problem, row, false)));
    all.sort(Comparator.comparingInt(limit -> limit.isTime() ? -1 : limit.resource()));
    return all;
  }

  /** Beyond every resource if the limit is on none. */
  private int resource() {
    return row.perTrip() instanceof Use use ? use.resource() : Integer.MAX_VALUE;
  }

  boolean isTime() {
    return field.equals(VehicleType.TIME);
  }

  /** For each vehicle of the type. */
  double most(VehicleType type) {
    return isTime() ? type.mostTime() : most(own(type));
  }

  private static double most(Row row) {
    return row.floor() > 0 ? -row.floor() : row.ceiling();
  }

  private Row own(VehicleType type) {
    for (Row own : type.limits()) {
      if (own.name().equals(field)) {
        return own;
      }
    }
    return ABSENT;
  }

  double mostOfFleet() {
    return isShared ? most(row) : NONE;
  }

  double perTrip(int rate) {
    return row.perTrip().at(problem.rates(), rate);
  }

  double perSetup(int rate) {
    return row.perSetup().at(problem.rates(), rate);
  }

  double perVehicle(VehicleType type) {
    return isShared ? type.uses().amountOf(resource()) : own(type).perVehicle();
  }

  /**
   * A variant of the problem with this limit higher for everyone.
   *
   * @param by {@link #NONE} lifts it
   */
  Problem raised(Problem variant, double by) {
    if (!isShared) {
      return Variants.withTypes(variant, type -> raised(type, most(type) + by));
    }
    List<Resource> resources = new ArrayList<>(variant.resources());
    Resource old = resources.get(resource());
    Double ceiling = by == NONE ? null : row.ceiling() + by;
    resources.set(
        resource(),
        isFloor
            ? new Resource(old.name(), old.sharedLimit(), Math.max(0, row.floor() - by))
            : new Resource(old.name(), ceiling, old.sharedMinimum()));
    return Variants.with(variant, variant.types(), resources);
  }

  private VehicleType raised(VehicleType type, double most) {
    return isTime()
        ? type.withTime(Math.min(most, Faults.AMPLE), 0, 0)
        : type.withLimits(
            type.limits().stream()
                .map(own -> own.name().equals(field) ? raised(own, most) : own)
                .filter(own -> most(own) != NONE)
                .toList());
  }

  private Row raised(Row own, double most) {
    return isFloor ? own.withFloor(Math.max(0, -most)) : own.withCeiling(most);
  }

  /**
   * A variant whose cheapest plan exceeds this limit least in all, if the model can express that.
   *
   * @param mostExcess what each vehicle may exceed it by
   */
  @Nullable Problem priced(Problem variant, double mostExcess) {
    if (isTime()) {
      return Variants.withTypes(
          Variants.withCosts(variant, rate -> 0, type -> 0),
          type -> type.withTime(most(type), mostExcess, 1));
    }
    return isCostOfFleet()
        ? Variants.withCosts(raised(variant, NONE), this::perTrip, this::perVehicle)
        : null;
  }

  /** Whether costs of trips and vehicles can stand for what the fleet uses. */
  boolean isCostOfFleet() {
    return isShared
        && !isFloor
        && IntStream.range(0, problem.rates().size()).allMatch(rate -> perSetup(rate) == 0);
  }

  /** What each vehicle uses in a plan. */
  double[] uses(Plan plan) {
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
          uses[vehicle] += duty.trips(entry) * perTrip(rate) + perSetup(rate);
        }
        if (isFloor) {
          boolean isExempt = duty.isIdle() && !isShared && !row.equals(Row.MUST_RUN);
          uses[vehicle] = isExempt ? -NONE : -uses[vehicle];
        }
      }
    }
    return uses;
  }
}
