package io.fleetplan.solver.allocation.lines;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.math.simplex.DualSimplex.Outcome;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The best prices of a {@link LineRelaxation} with fractional trips, as the duals of its linear
 * programme. Where time is scarce all prices must rise together, and subgradient steps stall on
 * that ridge. The prices are only a proposal: the relaxation proves what they are worth.
 */
final class LinearPrices {
  private static final int MOST_ROWS = 700;
  private static final long WORK_A_RATE_AND_ROW = 10;
  private static final long WORK_A_COLUMN = 80;

  private record Column(double cost, double lower, double upper) {}

  private final LineRelaxation relaxation;
  private final Instance instance;
  private final List<Column> columns = new ArrayList<>();
  private final Row.Builder[] priced;
  private final Row.Builder[] served;
  private final Row.Builder[] carried;
  private final List<Row> rows = new ArrayList<>();
  private final int[] runningColumn;
  private final DualSimplex simplex;
  private Outcome outcome = Outcome.UNFINISHED;

  LinearPrices(LineRelaxation relaxation, Counts fleet, WorkMeter meter) {
    this.relaxation = relaxation;
    instance = relaxation.instance;
    priced = Row.builders(relaxation.priceCount - 1);
    served = Row.builders(instance.lineCount());
    carried = Row.builders(instance.lineCount());
    runningColumn = new int[instance.types.length];
    int longest = addLongest();
    for (int type = 0; type < instance.types.length; type++) {
      addType(type, fleet, longest);
      meter.spend(WORK_A_COLUMN * instance.types[type].rates.count);
    }
    for (int index = 0; index < priced.length; index++) {
      int resource = index - relaxation.firstShared;
      rows.add(priced[index].atMost(resource < 0 ? 0 : instance.sharedLimits[resource]));
    }
    for (int line = 0; line < served.length; line++) {
      addLine(line);
    }
    simplex =
        new DualSimplex(
            columns.stream().mapToDouble(Column::cost).toArray(),
            columns.stream().mapToDouble(Column::lower).toArray(),
            columns.stream().mapToDouble(Column::upper).toArray(),
            meter);
    rows.forEach(simplex::addRow);
  }

  /** Endless for a programme that is too large for a dense inverse. */
  static long expectedWork(LineRelaxation relaxation) {
    Instance instance = relaxation.instance;
    int rows = instance.lineCount() + relaxation.priceCount;
    long rates = Arrays.stream(instance.types).mapToLong(type -> type.rates.count).sum();
    return rows > MOST_ROWS ? Long.MAX_VALUE : WORK_A_RATE_AND_ROW * rates * rows;
  }

  private int add(double cost, double lower, double upper) {
    columns.add(new Column(cost, lower, upper));
    return columns.size() - 1;
  }

  /** Like every amount here it is counted in average trips, which keeps the columns to scale. */
  private int addLongest() {
    double least = instance.longestTime.least();
    double most = least;
    for (int type = 0; type < instance.types.length; type++) {
      most =
          Math.max(most, relaxation.rows[type][0].threshold() * instance.types[type].time().unit);
    }
    return add(instance.longestTime.cost() * meanTime(), least / meanTime(), 1 + most / meanTime());
  }

  private double meanTime() {
    return relaxation.meanShare[relaxation.priceCount - 1];
  }

  private void addType(int type, Counts fleet, int longest) {
    DutyRules rules = instance.types[type];
    double vehicles = fleet.most()[type];
    int running = add(rules.charges.fixedCost(), fleet.least()[type], vehicles);
    runningColumn[type] = running;
    use(running, rules.charges.uses(), 1);
    for (int row = 0; row < relaxation.rows[type].length; row++) {
      PricedRow each = relaxation.rows[type][row];
      Row.Builder terms = priced[relaxation.firstPrice[type] + row];
      double taken = 0;
      for (int index = 0; index < rules.pins.size(); index++) {
        taken += (double) each.limit().perLine[rules.rates.of(rules.pins.line(index))];
      }
      terms.add(running, taken - each.threshold());
      if (each.followsLongest()) {
        terms.add(longest, -vehicles * meanTime() / each.limit().unit);
      } else if (Double.isFinite(each.ceiling())) {
        double most = vehicles * relaxation.rows[type][0].threshold() / each.meanShare();
        terms.add(add(each.ceiling() * each.meanShare(), 0, most), -each.meanShare());
      }
    }
    for (int rate = 0; vehicles > 0 && rate < rules.rates.count; rate++) {
      int most = instance.mostTrips(rules, rate);
      int least = rules.rates.minTrips[rate];
      int kept = Math.min(most, rules.current.tripsOn(rules.rates.line[rate]));
      double setups = least > 0 ? 0 : 1.0 / Math.max(1, most);
      double cost = rules.rates.cost[rate] + setups * rules.rates.setupCost[rate];
      if (kept > 0) {
        double keeping = cost - rules.charges.changeCost();
        addTrips(
            add(keeping, vehicles * Math.min(least, kept), vehicles * kept), type, rate, setups);
      }
      if (most > kept) {
        int rest = add(cost, vehicles * Math.max(0, least - kept), vehicles * (most - kept));
        addTrips(rest, type, rate, setups);
      }
    }
  }

  private void addTrips(int column, int type, int rate, double setups) {
    Rates rates = instance.types[type].rates;
    served[rates.line[rate]].add(column, 1);
    carried[rates.line[rate]].add(column, rates.capacity[rate]);
    use(column, rates.uses[rate], 1);
    use(column, rates.setupUses[rate], setups);
    for (int row = 0; row < relaxation.rows[type].length; row++) {
      var limit = relaxation.rows[type][row].limit();
      double load = (double) limit.perTrip[rate] + setups * (double) limit.perLine[rate];
      priced[relaxation.firstPrice[type] + row].add(column, load);
    }
  }

  private void use(int column, Amounts uses, double times) {
    for (int index = 0; index < uses.size(); index++) {
      priced[relaxation.firstShared + uses.resource(index)].add(column, times * uses.amount(index));
    }
  }

  private void addLine(int line) {
    Need need = instance.needs[line];
    if (Double.isFinite(need.unservedCost())) {
      served[line].add(add(need.unservedCost(), 0, need.trips()), 1);
    }
    rows.add(served[line].between(need.trips(), need.mostOrEndless()));
    if (need.demand() > 0) {
      if (Double.isFinite(need.unservedDemandCost())) {
        carried[line].add(add(need.unservedDemandCost() * need.demand(), 0, 1), need.demand());
      }
      rows.add(carried[line].atLeast(need.demand() - need.demandSlack()));
    }
  }

  /** Works on the programme, and says whether that is over. */
  boolean advance(long work) {
    outcome = simplex.solve(Double.POSITIVE_INFINITY, work);
    return outcome != Outcome.UNFINISHED;
  }

  boolean isSolved() {
    return outcome == Outcome.OPTIMAL;
  }

  /** By type, how many vehicles run. */
  double[] running() {
    return Arrays.stream(runningColumn).mapToDouble(simplex::value).toArray();
  }

  /** Laid out as the relaxation's. */
  double[] prices() {
    double[] duals = new double[rows.size()];
    simplex.duals(duals, true);
    double[] prices = new double[relaxation.priceCount];
    for (int index = 0; index < priced.length; index++) {
      prices[index] = duals[index] < 0 && Double.isFinite(duals[index]) ? -duals[index] : 0;
    }
    return prices;
  }
}
