package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.PendingUse;
import java.util.Arrays;

/**
 * A plan that serves every line but may break the {@link SoftRows}. Its energy is the sum of its
 * trips' priced costs, the rows' strains and the cost of the demand that it leaves behind.
 */
final class SoftPlan {
  final Pairs pairs;
  final SoftRows rows;

  /** By pair. */
  final int[] trips;

  final double[] pricedTrip;
  final double[] pricedSetup;

  /** By vehicle, the sum over its rows. */
  final double[] strain;

  /** By line. Unserved trips count as served. */
  final int[] served;

  final double[] carried;

  private final Instance instance;
  private final int rowsEach;
  private final int[] linesRun;
  private final PendingUse pending;
  private final PendingUse.Effect sharedStrainChange;
  private int brokenRows;

  /** Of the trips, set-ups and changes alone, and of the demand left behind. */
  private double cost;

  SoftPlan(Pairs pairs, SoftRows rows) {
    this.pairs = pairs;
    this.rows = rows;
    instance = pairs.instance;
    rowsEach = pairs.rowsEach;
    trips = new int[pairs.count];
    pricedTrip = new double[pairs.count];
    pricedSetup = new double[pairs.count];
    strain = new double[pairs.nobody + 1];
    linesRun = new int[pairs.nobody + 1];
    served = new int[instance.lineCount()];
    carried = new double[served.length];
    pending = new PendingUse(instance);
    sharedStrainChange =
        (resource, use) -> {
          int row = rows.firstShared + resource;
          return rows.strain(row, rows.excess[row] + use) - rows.strain(row, rows.excess[row]);
        };
  }

  /** Takes the duties of the open vehicles, whose one-off uses all count. Lines may lack trips. */
  void load(Duty[] plan, boolean[] open) {
    Arrays.fill(trips, 0);
    Arrays.fill(served, 0);
    Arrays.fill(carried, 0);
    Arrays.fill(linesRun, 0);
    cost = 0;
    brokenRows = 0;
    for (int row = 0; row < rows.excess.length; row++) {
      // A vehicle that may not run has no floor.
      boolean isClosed = row < rows.firstShared && !open[row / rowsEach];
      rows.excess[row] = isClosed ? -Math.abs(rows.threshold[row]) : -rows.threshold[row];
      brokenRows += rows.isHard[row] && rows.excess[row] > 0 ? 1 : 0;
    }
    for (Need need : instance.needs) {
      cost += lackCost(need, 0);
    }
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      DutyRules type = instance.rulesOf(vehicle);
      for (int index = 0; index < type.current.size(); index++) {
        cost += type.charges.changeCost() * type.current.trips(index);
      }
      if (open[vehicle]) {
        use(type.charges.uses(), 1);
        for (int index = 0; index < plan[vehicle].size(); index++) {
          add(pairs.of(vehicle, plan[vehicle].line(index)), plan[vehicle].trips(index));
        }
      }
    }
  }

  /** The duties for these trips by pair. */
  Duty[] duties(int[] tripsByPair) {
    Duty.Builder[] builders = new Duty.Builder[pairs.nobody + 1];
    Arrays.setAll(builders, vehicle -> new Duty.Builder());
    for (int pair = 0; pair < pairs.count; pair++) {
      if (tripsByPair[pair] > 0) {
        builders[pairs.vehicle[pair]].add(pairs.line[pair], tripsByPair[pair]);
      }
    }
    Duty[] duties = new Duty[pairs.nobody];
    Arrays.setAll(duties, vehicle -> builders[vehicle].build());
    return duties;
  }

  void reprice(int pair) {
    double trip = pairs.cost[pair];
    double setup = pairs.setupCost[pair];
    int first = pairs.vehicle[pair] * rowsEach;
    for (int row = 0; row < rowsEach; row++) {
      trip += rows.price[first + row] * pairs.perTrip[pair * rowsEach + row];
      setup += rows.price[first + row] * pairs.perLine[pair * rowsEach + row];
    }
    if (pairs.sharesLimits) {
      trip += pairs.uses[pair].dot(rows.price, rows.firstShared);
      setup += pairs.setupUses[pair].dot(rows.price, rows.firstShared);
    }
    pricedTrip[pair] = trip;
    pricedSetup[pair] = setup;
  }

  void restrain() {
    for (int vehicle = 0; vehicle < pairs.nobody; vehicle++) {
      strain[vehicle] = 0;
      for (int row = vehicle * rowsEach; row < (vehicle + 1) * rowsEach; row++) {
        strain[vehicle] += rows.strain(row, rows.excess[row]);
      }
    }
  }

  /** 1 if the change makes the vehicle run the line, -1 if it ends that, and otherwise 0. */
  private int opening(int pair, int change) {
    int before = trips[pair];
    return Integer.signum(before + change) - Integer.signum(before);
  }

  double pricedChange(int pair, int change) {
    return pricedTrip[pair] * change
        + pricedSetup[pair] * opening(pair, change)
        + changeCost(pair, change);
  }

  private double changeCost(int pair, int change) {
    int current = pairs.current[pair];
    if (current == 0) {
      return 0;
    }
    int kept = Math.min(current, trips[pair] + change) - Math.min(current, trips[pair]);
    return -kept * pairs.changeCost[pairs.vehicle[pair]];
  }

  /** The strain that the pair's vehicle would have. */
  double strainAfter(int pair, int change) {
    double opening = opening(pair, change);
    int first = pairs.vehicle[pair] * rowsEach;
    int amounts = pair * rowsEach;
    double after = strainAfter(first, amounts, change, opening);
    for (int row = 1; row < rowsEach; row++) {
      after += strainAfter(first + row, amounts + row, change, opening);
    }
    return after;
  }

  private double strainAfter(int row, int amounts, double change, double opening) {
    double load = change * pairs.perTrip[amounts] + opening * pairs.perLine[amounts];
    return rows.strain(row, rows.excess[row] + load);
  }

  /** Notes a change's use of the shared resources, for {@link #sharedStrainChange}. */
  void noteUse(int pair, int change) {
    pending.add(pairs.uses[pair], change);
    pending.add(pairs.setupUses[pair], opening(pair, change));
  }

  /** What the noted uses would add to the energy. It forgets them. */
  double sharedStrainChange() {
    return pending.take(sharedStrainChange);
  }

  /** The cost of the demand left behind, where some may be. */
  static double lackCost(Need need, double carried) {
    double price = need.unservedDemandCost();
    return price < Double.POSITIVE_INFINITY ? price * need.shortfall(carried) : 0;
  }

  void add(int pair, int change) {
    int opening = opening(pair, change);
    int vehicle = pairs.vehicle[pair];
    int line = pairs.line[pair];
    cost += pairs.cost[pair] * change + pairs.setupCost[pair] * opening + changeCost(pair, change);
    trips[pair] += change;
    served[line] += change;
    linesRun[vehicle] += opening;
    if (pairs.capacity[pair] > 0) {
      cost -= lackCost(instance.needs[line], carried[line]);
      carried[line] += change * pairs.capacity[pair];
      cost += lackCost(instance.needs[line], carried[line]);
    }
    double after = 0;
    for (int index = 0; index < rowsEach; index++) {
      int row = vehicle * rowsEach + index;
      int amounts = pair * rowsEach + index;
      shift(row, change * pairs.perTrip[amounts] + opening * pairs.perLine[amounts]);
      after += rows.strain(row, rows.excess[row]);
    }
    strain[vehicle] = after;
    if (pairs.sharesLimits) {
      use(pairs.uses[pair], change);
      use(pairs.setupUses[pair], opening);
    }
  }

  private void use(Amounts uses, int times) {
    for (int index = 0; index < uses.size(); index++) {
      shift(rows.firstShared + uses.resource(index), times * uses.amount(index));
    }
  }

  private void shift(int row, double load) {
    double before = rows.excess[row];
    rows.excess[row] = before + load;
    if (rows.isHard[row]) {
      brokenRows += (before + load > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    }
  }

  /** The vehicle's row with the most strain. */
  int worstRow(int vehicle) {
    int worst = vehicle * rowsEach;
    double most = -1;
    for (int row = worst; rowsEach > 1 && row < (vehicle + 1) * rowsEach; row++) {
      double each = rows.strain(row, rows.excess[row]);
      worst = each > most ? row : worst;
      most = Math.max(most, each);
    }
    return worst;
  }

  boolean keepsLimits() {
    return brokenRows == 0;
  }

  /** What the plan would really cost, but for errors of rounding. */
  double trueCost() {
    double total = cost;
    double longest = instance.longestTime.least();
    for (int vehicle = 0; vehicle < pairs.nobody; vehicle++) {
      if (linesRun[vehicle] > 0) {
        DutyRules type = instance.rulesOf(vehicle);
        double load = rows.excess[vehicle * rowsEach] + rows.threshold[vehicle * rowsEach];
        total += type.charges.fixedCost() + type.overtimeCost((long) load);
        double time = load * type.time().unit;
        longest = time > longest ? time : longest;
      }
    }
    return total + longest * instance.longestTime.cost();
  }
}
