package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.allocation.lines.PricedRow;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * Every pair of a vehicle and a line that it can run, in flat arrays and grouped by line. Unserved
 * trips go to one more vehicle, which has no limits.
 */
final class Pairs {
  final Instance instance;

  /** The index of the vehicle that stands for unserved trips. */
  final int nobody;

  final int count;

  /** Every vehicle has this many rows; those that it has no use for are empty. */
  final int rowsEach;

  final int[] firstOfLine;
  final int[] vehicle;
  final int[] line;
  final int[] min;
  final int[] max;
  final int[] current;
  final double[] cost;
  final double[] setupCost;
  final double[] capacity;
  final Amounts[] uses;
  final Amounts[] setupUses;

  /** By {@code pair * rowsEach + row}. */
  final double[] perTrip;

  final double[] perLine;

  /** By vehicle. */
  final double[] changeCost;

  /** Whether running a line at all costs or takes anything. */
  final boolean hasSetups;

  final boolean sharesLimits;

  Pairs(Instance instance, PricedRow[][] rows, WorkMeter meter) {
    this.instance = instance;
    nobody = instance.vehicleCount();
    rowsEach = Arrays.stream(rows).mapToInt(each -> each.length).max().orElse(1);
    sharesLimits = instance.sharesLimits();
    firstOfLine = firstOfLine(instance);
    count = firstOfLine[instance.lineCount()];
    vehicle = new int[count];
    line = new int[count];
    min = new int[count];
    max = new int[count];
    current = new int[count];
    cost = new double[count];
    setupCost = new double[count];
    capacity = new double[count];
    uses = new Amounts[count];
    setupUses = new Amounts[count];
    perTrip = new double[count * rowsEach];
    perLine = new double[count * rowsEach];
    changeCost = new double[nobody + 1];
    int[] next = firstOfLine.clone();
    boolean setups = false;
    for (int each = 0; each < nobody; each++) {
      setups |= addVehicle(each, rows[instance.typeOf[each]], next);
      meter.spend((12L + 4L * rowsEach) * instance.rulesOf(each).rates.count);
    }
    hasSetups = setups;
    for (int each = 0; each < instance.lineCount(); each++) {
      if (mayGoUnserved(instance.needs[each])) {
        int pair = next[each];
        vehicle[pair] = nobody;
        line[pair] = each;
        max[pair] = instance.needs[each].trips();
        cost[pair] = instance.needs[each].unservedCost();
        uses[pair] = Amounts.NONE;
        setupUses[pair] = Amounts.NONE;
      }
    }
  }

  private static boolean mayGoUnserved(Need need) {
    return need.trips() > 0 && Double.isFinite(need.unservedCost());
  }

  private static int[] firstOfLine(Instance instance) {
    int[] first = new int[instance.lineCount() + 1];
    for (int type = 0; type < instance.types.length; type++) {
      for (int line : instance.types[type].rates.line) {
        first[line + 1] += instance.counts[type];
      }
    }
    for (int line = 0; line < instance.lineCount(); line++) {
      first[line + 1] += first[line] + (mayGoUnserved(instance.needs[line]) ? 1 : 0);
    }
    return first;
  }

  private boolean addVehicle(int index, PricedRow[] rows, int[] next) {
    DutyRules type = instance.rulesOf(index);
    Rates rates = type.rates;
    changeCost[index] = type.charges.changeCost();
    boolean setups = false;
    for (int rate = 0; rate < rates.count; rate++) {
      int pair = next[rates.line[rate]]++;
      vehicle[pair] = index;
      line[pair] = rates.line[rate];
      min[pair] = rates.minTrips[rate];
      max[pair] = instance.mostTrips(type, rate);
      current[pair] = type.current.tripsOn(line[pair]);
      cost[pair] = rates.cost[rate];
      setupCost[pair] = rates.setupCost[rate];
      capacity[pair] = rates.capacity[rate];
      uses[pair] = rates.uses[rate];
      setupUses[pair] = rates.setupUses[rate];
      setups |= type.chargesVisit(rate);
      for (int row = 0; row < rows.length; row++) {
        perTrip[pair * rowsEach + row] = (double) rows[row].limit().perTrip[rate];
        perLine[pair * rowsEach + row] = (double) rows[row].limit().perLine[rate];
      }
    }
    return setups;
  }

  /** Negative if the vehicle cannot run the line. */
  int of(int wantedVehicle, int wantedLine) {
    int first = firstOfLine[wantedLine];
    int end = firstOfLine[wantedLine + 1];
    int last = Math.min(first + wantedVehicle, end - 1);
    if (last >= first && vehicle[last] == wantedVehicle) {
      return last;
    }
    return Arrays.binarySearch(vehicle, first, last + 1, wantedVehicle);
  }
}
