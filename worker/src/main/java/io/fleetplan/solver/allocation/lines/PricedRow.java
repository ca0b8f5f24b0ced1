package io.fleetplan.solver.allocation.lines;

import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A row {@code load <= threshold} of one vehicle, whose excess has a price. Overtime and the
 * longest time are such rows too, with a ceiling on that price, and so is a floor, with its load
 * and threshold negated. All is in the limit's unit.
 *
 * @param ceiling what a unit of excess really costs; infinite where none is allowed
 * @param followsLongest whether the threshold is the fleet's longest time, and so not a constant
 * @param meanShare the load of an average trip, with its share of what the line takes once
 * @param meanStep the load of an average first trip on a line
 */
public record PricedRow(
    Limit limit,
    double threshold,
    double ceiling,
    boolean followsLongest,
    double meanShare,
    double meanStep) {

  /** A type's rows; the first is its time. */
  public static PricedRow[] of(Instance instance, DutyRules type) {
    List<PricedRow> rows = new ArrayList<>();
    for (Limit limit : type.limits) {
      PricedRow row = hard(instance, type, limit);
      if (rows.isEmpty() || limit.least == 0 || row.threshold >= (double) limit.most) {
        rows.add(row);
      }
      if (limit.least > 0) {
        rows.add(row.floor());
      }
    }
    PricedRow time = rows.get(0);
    double unit = type.time().unit;
    double regular = type.charges.regularTime() / unit;
    if (type.charges.overtimeCost() > 0 && regular < time.threshold) {
      rows.add(time.soft(regular, type.charges.overtimeCost() * unit, false));
    }
    if (instance.longestTime.cost() > 0 && type.rates.count > 0) {
      rows.add(time.soft(0, instance.longestTime.cost() * unit, true));
    }
    return rows.toArray(new PricedRow[0]);
  }

  private static PricedRow hard(Instance instance, DutyRules type, Limit limit) {
    double mostLoad = 0;
    double shares = 0;
    double steps = 0;
    int count = 0;
    for (int rate = 0; rate < type.rates.count; rate++) {
      int most = instance.mostTrips(type, rate);
      if (most > 0 && limit.load(rate, 1) > 0) {
        double load = (double) limit.load(rate, most);
        mostLoad += load;
        shares += load / most;
        steps += (double) limit.load(rate, 1);
        count++;
      }
    }
    return new PricedRow(
        limit,
        Math.min((double) limit.most, mostLoad),
        Double.POSITIVE_INFINITY,
        false,
        count == 0 ? 1 : shares / count,
        count == 0 ? 1 : steps / count);
  }

  private PricedRow floor() {
    Limit negated =
        new Limit(negated(limit.perTrip), negated(limit.perLine), 0, -limit.least, limit.unit);
    return new PricedRow(negated, (double) -limit.least, ceiling, false, meanShare, meanStep);
  }

  private static long[] negated(long[] amounts) {
    return Arrays.stream(amounts).map(amount -> -amount).toArray();
  }

  private PricedRow soft(double from, double price, boolean longest) {
    return new PricedRow(limit, from, price, longest, meanShare, meanStep);
  }
}
