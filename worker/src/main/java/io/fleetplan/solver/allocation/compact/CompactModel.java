package io.fleetplan.solver.allocation.compact;

import static io.fleetplan.solver.math.mip.Programme.ROUNDING;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.allocation.lines.Counts;
import io.fleetplan.solver.allocation.lines.PricedRow;
import io.fleetplan.solver.math.CompensatedSum;
import io.fleetplan.solver.math.mip.Model;
import io.fleetplan.solver.math.mip.Programme;
import io.fleetplan.solver.math.mip.Programme.Kind;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An instance as an integer programme with a column for each vehicle's trips on each line. Where
 * doubles cannot hold a rule exactly its row is loosened, so some best plan always satisfies it at
 * no more than its cost. Whether a plan is valid is for the instance to say.
 */
final class CompactModel implements Model {
  private static final int NONE = -1;

  /** Covers the instance's allowance on regular time, and the rounding of a row of times. */
  private static final double TIME_SLACK = 1e-14;

  /** The line is that of a column of trips, or of whether it is run; otherwise negative. */
  private record Column(
      Kind kind, int vehicle, int line, double cost, double lower, double upper) {}

  private final AllocationState state;
  private final Instance instance;
  private final WorkMeter meter;
  private final Programme programme;

  /** By vehicle, its first column. Vehicles of a type have the same columns in the same order. */
  private final int[] firstColumn;

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Row.Builder[] served;
  private final Row.Builder[] carried;
  private final Row.Builder[] shared;
  private final Row.Builder row = new Row.Builder();
  private final CompensatedSum offset = new CompensatedSum();
  private final int longest;
  private final boolean hasFloors;
  private double longestUnit = 1;

  CompactModel(AllocationState state, WorkMeter meter) {
    this.state = state;
    this.meter = meter;
    instance = state.instance;
    hasFloors = instance.hasFloors();
    served = Row.builders(instance.lineCount());
    carried = Row.builders(instance.lineCount());
    shared = Row.builders(instance.sharedLimits.length);
    longest = instance.longestTime.cost() > 0 ? addLongest() : NONE;
    boolean[] optional = Counts.optionalTypes(instance);
    firstColumn = new int[instance.vehicleCount() + 1];
    for (int vehicle = 0; vehicle < instance.vehicleCount(); vehicle++) {
      firstColumn[vehicle] = columns.size();
      addVehicle(vehicle, optional[instance.typeOf[vehicle]]);
      meter.spend(300L * instance.rulesOf(vehicle).rates.count);
    }
    firstColumn[instance.vehicleCount()] = columns.size();
    addFleetSize();

    for (int line = 0; line < instance.lineCount(); line++) {
      addLine(line);
    }
    for (int resource = 0; resource < shared.length; resource++) {
      double slack = ROUNDING * (columns.size() / 4.0 + 1);
      rows.add(
          shared[resource].atMost(
              instance.sharedLimits[resource] + slack * Math.abs(instance.sharedLimits[resource])));
    }
    programme =
        new Programme(
            columns.stream().mapToDouble(Column::cost).toArray(),
            columns.stream().mapToDouble(Column::lower).toArray(),
            columns.stream().mapToDouble(Column::upper).toArray(),
            columns.stream().map(Column::kind).toArray(Kind[]::new),
            offset.atLeast(ROUNDING));
    rows.forEach(programme::add);
    rows.clear();
  }

  /** Branching on how many vehicles run closes much of the gap that fixed costs leave. */
  private void addFleetSize() {
    IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).kind == Kind.MAJOR_SWITCH)
        .forEach(column -> row.add(column, 1));
    row.add(add(Kind.TOTAL, NONE, NONE, 0, 0, row.size()), -1);
    rows.add(row.between(0, 0));
  }

  private int add(Kind kind, int vehicle, int line, double cost, double lower, double upper) {
    columns.add(new Column(kind, vehicle, line, cost, lower, upper));
    return columns.size() - 1;
  }

  /** A power of two near a size, as the unit of a continuous column. */
  private static double unitNear(double size) {
    return size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
  }

  private int addLongest() {
    double least = instance.longestTime.least();
    double most = least;
    double trip = 0;
    for (DutyRules type : instance.types) {
      PricedRow time = PricedRow.of(instance, type)[0];
      most = Math.max(most, time.threshold() * type.time().unit * (1 + TIME_SLACK));
      trip +=
          time.threshold() > 0 ? time.meanShare() * type.time().unit / instance.types.length : 0;
    }
    longestUnit = unitNear(trip);
    double cost = instance.longestTime.cost() * longestUnit;
    return add(Kind.CONTINUOUS, NONE, NONE, cost, least / longestUnit, most / longestUnit);
  }

  private void addVehicle(int vehicle, boolean isOptional) {
    DutyRules type = instance.rulesOf(vehicle);
    int runs = NONE;
    if (isOptional) {
      runs = add(Kind.MAJOR_SWITCH, vehicle, NONE, type.charges.fixedCost(), 0, 1);
      use(runs, type.charges.uses());
    } else if (type.mustRun) {
      use(
          add(Kind.MAJOR_SWITCH, vehicle, NONE, type.charges.fixedCost(), 1, 1),
          type.charges.uses());
    }
    for (int index = 0; index < type.current.size(); index++) {
      offset.add(type.charges.changeCost() * type.current.trips(index));
    }
    for (int rate = 0; rate < type.rates.count; rate++) {
      addPair(vehicle, rate, runs);
    }
    int end = columns.size();
    for (PricedRow priced : PricedRow.of(instance, type)) {
      addLimit(vehicle, end, priced, runs);
    }
  }

  /** Trips in the plan in force have a cheaper column of their own. */
  private void addPair(int vehicle, int rate, int runs) {
    DutyRules type = instance.rulesOf(vehicle);
    Rates rates = type.rates;
    int most = instance.mostTrips(type, rate);
    int least = rates.minTrips[rate];
    if (most == 0 && least == 0) {
      return;
    }
    int line = rates.line[rate];
    // The row of time ties a trip to its vehicle. A link for each gives a bound too slowly.
    int link = least > 0 || type.time().perTrip[rate] > 0 ? NONE : runs;
    if (type.chargesVisit(rate)) {
      int isRun =
          add(Kind.MINOR_SWITCH, vehicle, line, rates.setupCost[rate], least > 0 ? 1 : 0, 1);
      link(isRun, link);
      use(isRun, rates.setupUses[rate]);
      link = isRun;
    }
    most = Math.max(most, least);
    int first = columns.size();
    int kept = Math.min(most, type.current.tripsOn(line));
    if (kept > 0) {
      double cost = rates.cost[rate] - type.charges.changeCost();
      offset.add(-ROUNDING * Math.abs(cost) * kept);
      addTrips(
          add(Kind.AMOUNT, vehicle, line, cost, Math.min(least, kept), kept), rates, rate, link);
    }
    if (most > kept) {
      int rest =
          add(Kind.AMOUNT, vehicle, line, rates.cost[rate], Math.max(0, least - kept), most - kept);
      addTrips(rest, rates, rate, link);
    }
    // A set-up that helps to reach a floor must not come without a trip.
    if (hasFloors && type.chargesVisit(rate)) {
      IntStream.range(first, columns.size()).forEach(column -> row.add(column, -1));
      row.add(link, 1);
      rows.add(row.atMost(0));
    }
  }

  private void addTrips(int column, Rates rates, int rate, int link) {
    served[rates.line[rate]].add(column, 1);
    carried[rates.line[rate]].add(column, rates.capacity[rate]);
    use(column, rates.uses[rate]);
    link(column, link);
  }

  /** {@code x <= upper y}. */
  private void link(int column, int to) {
    if (to != NONE) {
      row.add(column, 1);
      row.add(to, -columns.get(column).upper);
      rows.add(row.atMost(0));
    }
  }

  private void use(int column, Amounts uses) {
    for (int index = 0; index < uses.size(); index++) {
      shared[uses.resource(index)].add(column, uses.amount(index));
    }
  }

  /** {@code load - excess <= threshold y}, where the excess is overtime or the longest time. */
  private void addLimit(int vehicle, int end, PricedRow priced, int runs) {
    Limit limit = priced.limit();
    Rates rates = instance.rulesOf(vehicle).rates;
    for (int column = firstColumn[vehicle]; column < end; column++) {
      Column each = columns.get(column);
      if (each.line != NONE) {
        long[] amounts = each.kind == Kind.AMOUNT ? limit.perTrip : limit.perLine;
        row.add(column, (double) amounts[rates.of(each.line)]);
      }
    }
    double threshold = priced.threshold();
    if (priced.followsLongest()) {
      row.add(longest, -longestUnit / limit.unit * (1 + TIME_SLACK));
    } else if (Double.isFinite(priced.ceiling())) {
      double unit = unitNear(priced.meanShare());
      double most = PricedRow.of(instance, instance.rulesOf(vehicle))[0].threshold();
      double overtime = (most * (1 + TIME_SLACK) - threshold) / unit;
      row.add(add(Kind.CONTINUOUS, vehicle, NONE, priced.ceiling() * unit, 0, overtime), -unit);
      threshold *= 1 + TIME_SLACK;
    } else if (Math.abs(threshold) > 0x1p50) {
      threshold += Math.abs(threshold) * ROUNDING * (4 + rates.count);
    }
    if (runs != NONE) {
      row.add(runs, -threshold);
    }
    rows.add(row.atMost(runs == NONE ? threshold : 0));
  }

  private void addLine(int line) {
    Need need = instance.needs[line];
    if (need.trips() > 0 && Double.isFinite(need.unservedCost())) {
      served[line].add(add(Kind.AMOUNT, NONE, line, need.unservedCost(), 0, need.trips()), 1);
    }
    rows.add(served[line].between(need.trips(), need.mostOrEndless()));
    if (need.demand() > 0) {
      double slack =
          need.demandSlack() + ROUNDING * need.demand() * (1 + carried[line].size() / 4.0);
      if (Double.isFinite(need.unservedDemandCost())) {
        double unit = unitNear(need.demand() / 8);
        double cost = need.unservedDemandCost() * unit;
        carried[line].add(add(Kind.CONTINUOUS, NONE, NONE, cost, 0, need.demand() / unit), unit);
      }
      rows.add(carried[line].atLeast(need.demand() - slack));
    }
  }

  @Override
  public Programme programme() {
    return programme;
  }

  @Override
  public void offer(IntToDoubleFunction value) {
    Duty[] plan = new Duty[instance.vehicleCount()];
    Duty.Builder duty = new Duty.Builder();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      for (int column = firstColumn[vehicle]; column < firstColumn[vehicle + 1]; column++) {
        if (columns.get(column).kind == Kind.AMOUNT && value.applyAsDouble(column) > 0.5) {
          duty.add(columns.get(column).line, (int) Math.round(value.applyAsDouble(column)));
        }
      }
      plan[vehicle] = duty.build();
    }
    state.offer(plan);
    meter.spend(1000 + 4L * columns.size() + 100L * instance.lineCount());
  }

  /** Vehicles of one type are interchangeable while they have the same bounds throughout. */
  @Override
  public int[] orbit(int column, double[] lower, double[] upper) {
    int vehicle = columns.get(column).vehicle;
    if (vehicle == NONE || instance.counts[instance.typeOf[vehicle]] == 1) {
      return new int[] {column};
    }
    int from = firstColumn[vehicle];
    int to = firstColumn[vehicle + 1];
    IntStream.Builder orbit = IntStream.builder().add(column);
    for (int other = 0; other < instance.vehicleCount(); other++) {
      int first = firstColumn[other];
      int end = firstColumn[other + 1];
      if (other != vehicle
          && instance.typeOf[other] == instance.typeOf[vehicle]
          && Arrays.equals(lower, from, to, lower, first, end)
          && Arrays.equals(upper, from, to, upper, first, end)) {
        orbit.add(column - from + first);
      }
    }
    meter.spend(100 + columns.size() / 2);
    return orbit.build().toArray();
  }
}
