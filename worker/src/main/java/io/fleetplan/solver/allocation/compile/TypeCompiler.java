package io.fleetplan.solver.allocation.compile;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.Row;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.DutyRules.Charges;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a problem's types into {@link DutyRules}, with each limit on a grid of whole numbers. */
final class TypeCompiler {
  private final Problem problem;
  private final RateTable table;
  private final int[] lineOf;
  private final boolean[] joinsAnother;
  private final Need[] needs;
  private final int[] mostInForce;
  private final SharedRows shared;

  // Every type that leaves a column unused shares these.
  private final int[] zeroInts;
  private final long[] zeroLongs;
  private final double[] zeroDoubles;
  private final Amounts[] noUses;

  /**
   * Prepares for a problem whose lines have been compiled.
   *
   * @param lineOf for each of the problem's lines, the instance's
   * @param mostInForce by the instance's line, the most trips of a vehicle's duty in force
   */
  TypeCompiler(Problem problem, SharedRows shared, int[] lineOf, Need[] needs, int[] mostInForce) {
    this.problem = problem;
    this.table = problem.rates();
    this.lineOf = lineOf;
    this.needs = needs;
    this.mostInForce = mostInForce;
    joinsAnother = new boolean[lineOf.length];
    for (int line = 0, seen = 0; line < lineOf.length; line++) {
      joinsAnother[line] = lineOf[line] < seen;
      seen = Math.max(seen, lineOf[line] + 1);
    }
    this.shared = shared;
    zeroInts = new int[needs.length];
    zeroLongs = new long[needs.length];
    zeroDoubles = new double[needs.length];
    noUses = new Amounts[needs.length];
    Arrays.fill(noUses, Amounts.NONE);
  }

  /** Null if the type's minimum trips break one of its own rules. */
  @Nullable DutyRules compile(int index) {
    VehicleType type = problem.types().get(index);
    Amounts once = shared.of(type.uses());
    List<Row> rows = joined(type, shared.timesForFloors(once) > 0);
    int first = table.firstOf(index);
    int end = table.firstOf(index + 1);
    int[] usable = new int[end - first];
    int[] most = new int[usable.length];
    int count = 0;
    for (int rate = first; rate < end; rate++) {
      int trips = joinsAnother[table.line(rate)] ? 0 : mostTrips(rate, rows);
      if (trips < table.value(Column.MIN_TRIPS, rate)) {
        return null;
      }
      if (trips > 0) {
        usable[count] = rate;
        most[count++] = trips;
      }
    }
    usable = Arrays.copyOf(usable, count);
    List<Limit> limits = new ArrayList<>();
    for (Row row : rows) {
      Limit limit = onGrid(row, usable, most);
      if (limits.isEmpty() || limit.least > 0 || canBind(limit, most, count)) {
        limits.add(limit);
      }
    }
    Charges charges =
        new Charges(
            type.fixedCost(),
            once,
            type.availableTime(),
            type.maxOvertime() > 0 ? type.overtimeCost() : 0,
            problem.changeCost());
    DutyRules rules =
        new DutyRules(
            rates(usable, most),
            limits.toArray(new Limit[0]),
            charges,
            type.limits().contains(Row.MUST_RUN));
    boolean canRun = count > 0 || !rules.mustRun;
    return canRun && limits.stream().allMatch(limit -> rules.load(limit, rules.pins) <= limit.most)
        ? rules
        : null;
  }

  /**
   * One row for each sum, with its floor and its ceiling. A vehicle that counts toward a minimum of
   * the fleet needs a trip for that, which is a floor too.
   */
  private static List<Row> joined(VehicleType type, boolean gainsByRunning) {
    Map<List<Row.Term>, Row> bySum = new LinkedHashMap<>();
    for (Row row :
        gainsByRunning
            ? Stream.concat(type.rows().stream(), Stream.of(Row.MUST_RUN)).toList()
            : type.rows()) {
      bySum.merge(
          List.of(row.perSetup(), row.perTrip()),
          row,
          (one, other) ->
              one.withFloor(Math.max(one.floor(), other.floor()))
                  .withCeiling(Math.min(one.ceiling(), other.ceiling())));
    }
    return List.copyOf(bySum.values());
  }

  /** What a row leaves for the set-ups and the trips. */
  private static double room(Row row) {
    return TimeGrid.rest(row.ceiling(), row.perVehicle());
  }

  private int mostTrips(int rate, List<Row> rows) {
    int line = lineOf[table.line(rate)];
    int most = needs[line].most();
    if (!needs[line].isCapped()) {
      most =
          Math.max(
              needs[line].neededTrips(table.value(Column.CAPACITY, rate)),
              Math.max(mostInForce[line], (int) table.value(Column.MIN_TRIPS, rate)));
      most = needs[line].takesSpare() ? Math.max(most, tripsForFloors(rate, rows)) : most;
    }
    most = Math.min(most, (int) table.value(Column.MAX_TRIPS, rate));
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      double room = TimeGrid.rest(room(row), row.perSetup().at(table, rate));
      if (room < 0) {
        return 0;
      }
      most = Math.min(most, TimeGrid.tripsThatFit(row.perTrip().at(table, rate), room));
    }
    return most;
  }

  /** With more than this, one trip fewer would still keep every floor. */
  private int tripsForFloors(int rate, List<Row> rows) {
    double trips = shared.timesForFloors(shared.of(table.uses(rate)));
    for (Row row : rows) {
      double each = row.perTrip().at(table, rate);
      trips = each > 0 ? Math.max(trips, row.floor() / each) : trips;
    }
    return (int) (trips * (1 + SharedRows.SUM_ROUNDING) + 1);
  }

  private Limit onGrid(Row row, int[] usable, int[] most) {
    double[] amounts = new double[2 * usable.length];
    double mostLoad = 0;
    boolean perLine = false;
    for (int rate = 0; rate < usable.length; rate++) {
      double once = row.perSetup().at(table, usable[rate]);
      amounts[rate] = row.perTrip().at(table, usable[rate]);
      amounts[usable.length + rate] = once;
      mostLoad += most[rate] * amounts[rate] + once;
      perLine |= once > 0;
    }
    TimeGrid grid = TimeGrid.of(amounts, perLine ? amounts.length : usable.length, mostLoad);
    long[] byTrip = new long[usable.length];
    long[] byLine = perLine ? new long[usable.length] : zeroLongs;
    for (int rate = 0; rate < usable.length; rate++) {
      byTrip[rate] = grid.time(amounts[rate]);
      if (perLine) {
        byLine[rate] = grid.time(amounts[usable.length + rate]);
      }
    }
    double floor =
        row.floor() - row.perVehicle() - (row.perVehicle() > 0 ? 2 * Math.ulp(row.floor()) : 0);
    long least =
        floor > 0
            ? grid.floor(floor, Arrays.stream(most).asDoubleStream().sum() + usable.length)
            : 0;
    return new Limit(byTrip, byLine, least, grid.budget(Math.max(0, room(row))), grid.unit());
  }

  private static boolean canBind(Limit limit, int[] most, int count) {
    long mostLoad = 0;
    for (int rate = 0; rate < count; rate++) {
      mostLoad += limit.load(rate, most[rate]);
    }
    return mostLoad > limit.most;
  }

  private Rates rates(int[] usable, int[] most) {
    int[] line = new int[usable.length];
    int[] minTrips = table.hasMinTrips() ? new int[usable.length] : zeroInts;

    for (int rate = 0; rate < usable.length; rate++) {
      line[rate] = lineOf[table.line(usable[rate])];
      if (table.hasMinTrips()) {
        minTrips[rate] = (int) table.value(Column.MIN_TRIPS, usable[rate]);
      }
    }
    return new Rates(
        line,
        column(Column.COST, usable),
        column(Column.SETUP_COST, usable),
        minTrips,
        most,
        column(Column.CAPACITY, usable),
        uses(table::uses, usable),
        uses(table::setupUses, usable));
  }

  private Amounts[] uses(IntFunction<Amounts> byRate, int[] usable) {
    return shared.limits.length == 0
        ? noUses
        : Arrays.stream(usable).mapToObj(byRate).map(shared::of).toArray(Amounts[]::new);
  }

  private double[] column(Column column, int[] usable) {
    if (!table.isSet(column)) {
      return zeroDoubles;
    }
    double[] values = new double[usable.length];
    for (int rate = 0; rate < usable.length; rate++) {
      values[rate] = table.value(column, usable[rate]);
    }
    return values;
  }
}
