package io.fleetplan.solver.allocation.rules.mip;

import static io.fleetplan.solver.allocation.rules.mip.Programme.ROUNDING;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.CompensatedSum;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.allocation.lines.Fleet;
import io.fleetplan.solver.allocation.lines.PricedRow;
import io.fleetplan.solver.allocation.rules.mip.Programme.Kind;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * An instance as an integer programme with a column for each vehicle's trips on each line. Where
 * doubles cannot hold a rule exactly its row is loosened, so some best plan always satisfies it at
 * no more than its cost. Whether a plan is valid is for the instance to say.
 */
final class CompactModel {
  private static final int NONE = -1;

  /** Covers the instance's allowance on regular time, and the rounding of a row of times. */
  private static final double TIME_SLACK = 1e-14;

  /** The line is that of a column of trips, or of whether it is run; otherwise negative. */
  private record Column(
      Kind kind, int vehicle, int line, double cost, double lower, double upper) {}

  final Instance instance;
  final Programme programme;

  /** By vehicle, its first column. Vehicles of a type have the same columns in the same order. */
  final int[] firstColumn;

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Row.Builder[] served;
  private final Row.Builder[] carried;
  private final Row.Builder[] shared;
  private final Row.Builder row = new Row.Builder();
  private final CompensatedSum offset = new CompensatedSum();
  private final int longest;
  private double longestUnit = 1;

  CompactModel(Instance instance, WorkMeter meter) {
    this.instance = instance;
    served = Row.builders(instance.lineCount());
    carried = Row.builders(instance.lineCount());
    shared = Row.builders(instance.sharedLimits.length);
    longest = instance.longestTime.cost() > 0 ? addLongest() : NONE;
    boolean[] optional = Fleet.optionalTypes(instance);
    firstColumn = new int[instance.vehicleCount() + 1];
    for (int vehicle = 0; vehicle < instance.vehicleCount(); vehicle++) {
      firstColumn[vehicle] = columns.size();
      addVehicle(vehicle, optional[instance.typeOf[vehicle]]);
      meter.spend(300L * instance.rulesOf(vehicle).rates.count);
    }
    firstColumn[instance.vehicleCount()] = columns.size();
    for (int line = 0; line < instance.lineCount(); line++) {
      addLine(line);
    }
    for (int resource = 0; resource < shared.length; resource++) {
      double slack = ROUNDING * (columns.size() / 4.0 + 1);
      rows.add(shared[resource].atMost(instance.sharedLimits[resource] * (1 + slack)));
    }
    programme =
        new Programme(
            columns.stream().mapToDouble(Column::cost).toArray(),
            columns.stream().mapToDouble(Column::lower).toArray(),
            columns.stream().mapToDouble(Column::upper).toArray(),
            columns.stream().map(Column::kind).toArray(Kind[]::new),
            new ArrayList<>(),
            offset.atLeast(ROUNDING));
    rows.forEach(programme::add);
    rows.clear();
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
      runs = add(Kind.VEHICLE_RUNS, vehicle, NONE, type.charges.fixedCost(), 0, 1);
      use(runs, type.charges.uses());
    } else if (!type.pins.isIdle()) {
      use(
          add(Kind.VEHICLE_RUNS, vehicle, NONE, type.charges.fixedCost(), 1, 1),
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
    int link = least > 0 ? NONE : runs;
    if (type.chargesVisit(rate)) {
      int isRun = add(Kind.LINE_IS_RUN, vehicle, line, rates.setupCost[rate], least > 0 ? 1 : 0, 1);
      link(isRun, link);
      link = isRun;
    }
    most = Math.max(most, least);
    int kept = Math.min(most, type.current.tripsOn(line));
    if (kept > 0) {
      double cost = rates.cost[rate] - type.charges.changeCost();
      offset.add(-ROUNDING * Math.abs(cost) * kept);
      addTrips(
          add(Kind.TRIPS, vehicle, line, cost, Math.min(least, kept), kept), rates, rate, link);
    }
    if (most > kept) {
      int rest =
          add(Kind.TRIPS, vehicle, line, rates.cost[rate], Math.max(0, least - kept), most - kept);
      addTrips(rest, rates, rate, link);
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
        long[] amounts = each.kind == Kind.TRIPS ? limit.perTrip : limit.perLine;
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
    } else if (threshold > 0x1p50) {
      threshold *= 1 + ROUNDING * (4 + rates.count);
    }
    if (runs != NONE) {
      row.add(runs, -threshold);
    }
    rows.add(row.atMost(runs == NONE ? threshold : 0));
  }

  private void addLine(int line) {
    Need need = instance.needs[line];
    if (need.trips() > 0 && Double.isFinite(need.unservedCost())) {
      served[line].add(add(Kind.TRIPS, NONE, line, need.unservedCost(), 0, need.trips()), 1);
    }
    rows.add(
        served[line].between(
            need.trips(), need.hasDemand() ? Double.POSITIVE_INFINITY : need.trips()));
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

  /** Negative for a column of the whole fleet. */
  int vehicleOf(int column) {
    return columns.get(column).vehicle;
  }

  /** Negative for a column of no one line. */
  int lineOf(int column) {
    return columns.get(column).line;
  }

  /** The plan for a programme's values, rounded. */
  Duty[] plan(Programme part, IntToDoubleFunction value) {
    Duty[] plan = new Duty[instance.vehicleCount()];
    Duty.Builder duty = new Duty.Builder();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      for (int column = firstColumn[vehicle]; column < firstColumn[vehicle + 1]; column++) {
        if (programme.kind[column] == Kind.TRIPS) {
          int own = part.columnOf[column];
          double trips = own < 0 ? part.fixedValue[column] : value.applyAsDouble(own);
          if (trips > 0.5) {
            duty.add(lineOf(column), (int) Math.round(trips));
          }
        }
      }
      plan[vehicle] = duty.build();
    }
    return plan;
  }

  /** A plan's values in the integer columns, cut to their bounds. */
  double[] values(Duty[] plan) {
    double[] values = new double[columns.size()];
    double[] servedTrips = new double[instance.lineCount()];
    double left = 0;
    for (int column = 0; column < values.length; column++) {
      Column each = columns.get(column);
      if (each.kind == Kind.VEHICLE_RUNS) {
        left = plan[each.vehicle].isIdle() ? 0 : 1;
      } else if (each.line == NONE) {
        left = 0;
      } else if (each.vehicle == NONE) {
        left = each.upper - servedTrips[each.line];
      } else if (continuesPair(column)) {
        left -= values[column - 1];
      } else {
        left = plan[each.vehicle].tripsOn(each.line);
      }
      values[column] = Math.max(each.lower, Math.min(each.upper, left));
      if (each.kind == Kind.TRIPS) {
        servedTrips[each.line] += values[column];
      }
    }
    return values;
  }

  private boolean continuesPair(int column) {
    Column each = columns.get(column);
    Column before = columns.get(Math.max(0, column - 1));
    return column > 0
        && before.kind == Kind.TRIPS
        && before.line == each.line
        && before.vehicle == each.vehicle;
  }
}
