package io.fleetplan.solver.allocation.lines;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.LineIndex;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The Lagrangian function of an instance: {@code min cost + sum price (load - threshold)} over the
 * plans that serve each line. Vehicles of a type share their prices.
 *
 * <p>A vector of prices has the types' rows in turn, then the shared limits, and last the part of
 * the longest time's cost that no vehicle bears.
 */
public final class LineRelaxation {
  private static final int MOST_STEPS_A_LINE = 3000;

  /** More than the sums can err by, as a share of the sizes of their terms. */
  private static final double ROUNDING = 4e-12;

  public final Instance instance;

  /** By type. */
  public final PricedRow[][] rows;

  public final int[] firstPrice;
  public final int firstShared;
  public final int priceCount;

  /** By price: what an average trip adds to its row. */
  public final double[] meanShare;

  /** The cost of an average trip, with its share of all other costs. It is above zero. */
  public final double meanTripCost;

  /** No plan costs more. */
  public final double dearestPlan;

  /** Of the last evaluation: each row's excess, and how many vehicles of each type ran. */
  final double[] excess;

  final double[] running;
  double longest;
  private final double[] tripPrice;
  private final double[] seatPrice;

  private final int[] firstEntry;
  private final int[] entryType;
  private final int[] entryRate;
  private final int[] entryMost;
  private final int[] itemEntry;
  private final double[][] tripCost;
  private final double[][] setupCost;
  private final LineKnapsack knapsack;
  private final MixSearch mixes;
  private final WorkMeter meter;
  private double magnitude;

  public LineRelaxation(Instance instance, WorkMeter meter) {
    this.instance = instance;
    this.meter = meter;
    int types = instance.types.length;
    rows = new PricedRow[types][];
    firstPrice = new int[types + 1];
    LineIndex index = new LineIndex(instance, meter.stop);
    firstEntry = index.start;
    entryType = index.type;
    entryRate = index.rate;
    tripCost = new double[types][];
    setupCost = new double[types][];
    for (int type = 0; type < types; type++) {
      Rates rates = instance.types[type].rates;
      rows[type] = PricedRow.of(instance, instance.types[type]);
      firstPrice[type + 1] = firstPrice[type] + rows[type].length;
      tripCost[type] = new double[rates.count];
      setupCost[type] = new double[rates.count];

      meter.spend(60L * rates.count);
    }
    entryMost = new int[entryType.length];
    for (int line = 0; line < instance.lineCount(); line++) {
      Stopped.throwIf(meter.stop);
      for (int entry = firstEntry[line]; entry < firstEntry[line + 1]; entry++) {
        entryMost[entry] = instance.mostTrips(instance.types[entryType[entry]], entryRate[entry]);
      }
    }
    firstShared = firstPrice[types];
    priceCount = firstShared + instance.sharedLimits.length + 1;
    excess = new double[priceCount];
    running = new double[types];
    tripPrice = new double[instance.lineCount()];
    seatPrice = new double[instance.lineCount()];
    itemEntry = new int[types];
    knapsack = new LineKnapsack(types + 1);
    mixes = new MixSearch(knapsack);
    Magnitudes sizes = new Magnitudes(instance, rows);
    meanTripCost = sizes.meanTripCost;
    dearestPlan = sizes.dearestPlan;
    meanShare = new double[priceCount];
    for (int type = 0; type < types; type++) {
      for (int row = 0; row < rows[type].length; row++) {
        meanShare[firstPrice[type] + row] = rows[type][row].meanShare();
      }
    }
    System.arraycopy(sizes.meanUse, 0, meanShare, firstShared, sizes.meanUse.length);
    meanShare[priceCount - 1] = sizes.meanTime;
  }

  /**
   * A bound, safe against rounding, on the plans of a fleet. The prices of the longest time must
   * add up to its cost at most.
   *
   * @param wholeMixes whether lines with a demand get whole trips, which is slower and tighter
   */
  public double evaluate(double[] prices, Counts fleet, boolean wholeMixes) {
    Arrays.fill(excess, 0);
    double bound = prices[priceCount - 1] * instance.longestTime.least();
    magnitude = bound;
    for (int resource = 0; resource < instance.sharedLimits.length; resource++) {
      excess[firstShared + resource] = -instance.sharedLimits[resource];
      bound -= counted(prices[firstShared + resource] * instance.sharedLimits[resource]);
    }
    for (int type = 0; type < rows.length; type++) {
      bound += vehicleCost(type, prices, fleet);
      if (fleet.most()[type] > 0) {
        priceRates(type, prices);
      }
    }
    for (int line = 0; line < instance.lineCount(); line++) {
      bound += counted(lineCost(line, fleet, wholeMixes));
    }
    centreLongest(prices, fleet);
    return bound == Double.POSITIVE_INFINITY ? bound : bound - ROUNDING * magnitude;
  }

  private double counted(double term) {
    magnitude += Math.abs(term);
    return term;
  }

  /** What a vehicle of the type costs if it runs, less the worth of its limits. */
  public double netFixedCost(int type, double[] prices, double longestTime) {
    DutyRules.Charges charges = instance.types[type].charges;
    double net = charges.fixedCost() + sharedCost(charges.uses(), prices);
    for (int row = 0; row < rows[type].length; row++) {
      PricedRow each = rows[type][row];
      net -=
          prices[firstPrice[type] + row]
              * (each.followsLongest() ? longestTime / each.limit().unit : each.threshold());
    }
    return net;
  }

  /**
   * What one of so many trips at a rate brings at the last evaluation's duals, and these prices.
   */
  public double earnings(int type, int rate, int trips, double[] prices) {
    DutyRules rules = instance.types[type];
    Rates rates = rules.rates;
    int line = rates.line[rate];
    double cost =
        rates.cost[rate]
            + (rates.setupCost[rate] + sharedCost(rates.setupUses[rate], prices)) / trips
            + sharedCost(rates.uses[rate], prices);
    for (int row = 0; row < rows[type].length; row++) {
      cost +=
          prices[firstPrice[type] + row]
              * (double) rows[type][row].limit().load(rate, trips)
              / trips;
    }
    double saving = rules.current.tripsOn(line) > 0 ? rules.charges.changeCost() : 0;
    return tripPrice[line] + seatPrice[line] * rates.capacity[rate] + saving - cost;
  }

  private double vehicleCost(int type, double[] prices, Counts fleet) {
    DutyRules rules = instance.types[type];
    double net = netFixedCost(type, prices, 0);
    int count = net <= 0 ? fleet.most()[type] : fleet.least()[type];
    running[type] = count;
    magnitude += fleet.most()[type] * 2 * rules.charges.fixedCost();
    for (int row = 0; row < rows[type].length; row++) {
      excess[firstPrice[type] + row] = -count * rows[type][row].threshold();
      // A floor's worth may cancel that of a ceiling, here and in the trips' costs.
      double floor = Math.max(0, -rows[type][row].threshold());
      magnitude += 4 * floor * prices[firstPrice[type] + row] * fleet.most()[type];
    }
    use(rules.charges.uses(), count);
    double inForce = 0;
    for (int index = 0; index < rules.current.size(); index++) {
      inForce += rules.current.trips(index);
    }
    return counted(count * net)
        + counted(instance.counts[type] * inForce * rules.charges.changeCost());
  }

  private void priceRates(int type, double[] prices) {
    Rates rates = instance.types[type].rates;
    double[] trip = tripCost[type];
    double[] setup = setupCost[type];
    System.arraycopy(rates.cost, 0, trip, 0, rates.count);
    System.arraycopy(rates.setupCost, 0, setup, 0, rates.count);
    for (int row = 0; row < rows[type].length; row++) {
      double price = prices[firstPrice[type] + row];
      long[] perTrip = rows[type][row].limit().perTrip;
      long[] perLine = rows[type][row].limit().perLine;
      for (int rate = 0; price > 0 && rate < rates.count; rate++) {
        trip[rate] += price * (double) perTrip[rate];
        setup[rate] += price * (double) perLine[rate];
      }
    }
    for (int rate = 0; instance.sharedLimits.length > 0 && rate < rates.count; rate++) {
      trip[rate] += sharedCost(rates.uses[rate], prices);
      setup[rate] += sharedCost(rates.setupUses[rate], prices);
    }
    meter.spend(
        40 + (1L + rows[type].length + Math.min(4, instance.sharedLimits.length)) * rates.count);
  }

  private double sharedCost(Amounts uses, double[] prices) {
    return uses.dot(prices, firstShared);
  }

  private void use(Amounts uses, double times) {
    for (int index = 0; index < uses.size(); index++) {
      excess[firstShared + uses.resource(index)] += times * uses.amount(index);
    }
  }

  private double lineCost(int line, Counts fleet, boolean wholeMixes) {
    Need need = instance.needs[line];
    knapsack.start(need);
    int items = 0;
    for (int entry = firstEntry[line]; entry < firstEntry[line + 1]; entry++) {
      int type = entryType[entry];
      int vehicles = fleet.most()[type];
      if (vehicles > 0 && entryMost[entry] > 0) {
        DutyRules rules = instance.types[type];
        int rate = entryRate[entry];
        itemEntry[items++] = entry;
        double gain = gainsBySetup(type, rate) ? setupCost[type][rate] : 0;
        knapsack.add(
            vehicles,
            tripCost[type][rate] + gain,
            setupCost[type][rate] - gain,
            rules.rates.minTrips[rate],
            entryMost[entry],
            rules.rates.capacity[rate]);
        if (!rules.current.isIdle()) {
          knapsack.keepInForce(
              (double) vehicles * rules.current.tripsOn(line), rules.charges.changeCost());
        }
      }
    }
    if (need.trips() > 0 && Double.isFinite(need.unservedCost())) {
      knapsack.add(1, need.unservedCost(), 0, 0, need.trips(), 0);
    }
    double cost = knapsack.relax();
    tripPrice[line] = knapsack.tripPrice;
    seatPrice[line] = knapsack.seatPrice;
    if (cost < Double.POSITIVE_INFINITY) {
      magnitude += Math.abs(knapsack.tripPrice) * (need.isCapped() ? need.most() : need.trips());
      magnitude += knapsack.seatPrice * need.demand();
      boolean whole = false;
      if (wholeMixes && knapsack.hasMixes()) {
        cost = Math.max(cost, mixes.solveWhole(MOST_STEPS_A_LINE));
        whole = mixes.isWhole();
      }
      for (int item = 0; item < items; item++) {
        if (knapsack.trips[item] > 0) {
          load(itemEntry[item], knapsack.trips[item], whole, fleet);
        }
      }
    }
    meter.spend(40 + 10L * items + (need.isFlexible() ? 4 : 1) * knapsack.steps());
    return cost;
  }

  /** A set-up that helps to reach a floor may pay. Each trip then counts as having one. */
  private boolean gainsBySetup(int type, int rate) {
    return setupCost[type][rate] < 0 && instance.types[type].rates.minTrips[rate] == 0;
  }

  private void load(int entry, double trips, boolean whole, Counts fleet) {
    int type = entryType[entry];
    int rate = entryRate[entry];
    Rates rates = instance.types[type].rates;
    double setups =
        gainsBySetup(type, rate) ? trips : Math.max(whole ? 1 : 0, trips / entryMost[entry]);
    setups = rates.minTrips[rate] > 0 ? fleet.most()[type] : setups;
    for (int row = 0; row < rows[type].length; row++) {
      PricedRow priced = rows[type][row];
      excess[firstPrice[type] + row] +=
          trips * (double) priced.limit().perTrip[rate]
              + setups * (double) priced.limit().perLine[rate];
    }
    use(rates.uses[rate], trips);
    use(rates.setupUses[rate], setups);
    magnitude += trips * (Math.abs(rates.cost[rate]) + Math.abs(tripCost[type][rate]));
    magnitude += setups * Math.abs(setupCost[type][rate]);
  }

  /** Counts the vehicles' times from their mean by price, so that a step keeps the prices' sum. */
  private void centreLongest(double[] prices, Counts fleet) {
    double cost = instance.longestTime.cost();
    if (cost == 0) {
      return;
    }
    double paid = prices[priceCount - 1] * instance.longestTime.least();
    for (int type = 0; type < rows.length; type++) {
      int last = firstPrice[type + 1] - 1;
      paid += followsLongest(type) ? prices[last] * excess[last] : 0;
    }
    longest = paid / cost;
    excess[priceCount - 1] = instance.longestTime.least() - longest;
    for (int type = 0; type < rows.length; type++) {
      if (followsLongest(type)) {
        excess[firstPrice[type + 1] - 1] -=
            fleet.most()[type] * longest / instance.types[type].time().unit;
      }
    }
  }

  /** Whether the type's last row is that of the longest time. */
  boolean followsLongest(int type) {
    return rows[type][rows[type].length - 1].followsLongest();
  }
}
