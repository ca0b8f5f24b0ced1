package io.fleetplan.solver.lines;

import io.fleetplan.solver.instance.Need;

/**
 * The cheapest way to serve one line when each vehicle's trips have a price of their own.
 *
 * <p>Item i costs {@code unit k + setup [k > 0] - saving min(k, current)} for k trips. A greedy
 * fill solves the relaxation and prices a trip and a seat. For a line with a demand, a depth-first
 * search then lists the whole mixes by how far they depart from that fill, in reduced cost.
 */
public final class LineKnapsack {
  /** The first pass looks this share of a trip's cost above the relaxation. */
  private static final double FIRST_MARGIN = 0.01;

  private static final double MARGIN_GROWTH = 2.5;

  /** Is shown a mix in {@link #trips}, and answers with the dearest cost that is still wanted. */
  @FunctionalInterface
  public interface MixListener {
    double accept(double cost);
  }

  /** By item: the answer, which is fractional where only the relaxation was solved. */
  public final double[] trips;

  private final double[] unit;
  private final double[] setup;
  private final double[] saving;
  private final double[] capacity;
  private final double[] min;
  private final double[] max;
  private final double[] maxEach;
  private final double[] current;

  private final double[] ratio;
  private final double[] leastNet;
  private final double[] usual;
  private final double[] bestRunning;
  private final double[] firstStep;
  private final double[] best;
  private final int[] order;
  private int size;
  private long steps;

  private Need need = new Need(0, 0, false, 0, 0, 0, 0);
  private double tripPrice;
  private double seatPrice;
  private int breakItem;
  private int ordered;
  private int reducible;
  private double floor;

  /** The dearest cost that the listener wants, and that this pass does. */
  private double wanted;

  private double cutoff;

  /** Earlier passes have seen every mix that is cheaper; those below the second are not shown. */
  private double searched;

  private double shown;
  private boolean isWhole;
  private long lastStep;
  private MixListener listener = cost -> cost;

  public LineKnapsack(int mostItems) {
    trips = new double[mostItems];
    unit = new double[mostItems];
    setup = new double[mostItems];
    saving = new double[mostItems];
    capacity = new double[mostItems];
    min = new double[mostItems];
    max = new double[mostItems];
    maxEach = new double[mostItems];
    current = new double[mostItems];
    ratio = new double[mostItems];
    leastNet = new double[mostItems];
    usual = new double[mostItems];
    bestRunning = new double[mostItems];
    firstStep = new double[mostItems];
    best = new double[mostItems];
    order = new int[mostItems];
  }

  public void start(Need lineNeed) {
    need = lineNeed;
    size = 0;
    steps = 0;
  }

  /** Adds an item for this many vehicles that are alike; the amounts are each one's. */
  public void add(
      int vehicles, double tripCost, double setupCost, int least, int most, double seats) {
    unit[size] = tripCost;
    setup[size] = least > 0 ? setupCost * vehicles : setupCost;
    capacity[size] = seats;
    min[size] = (double) least * vehicles;
    max[size] = (double) most * vehicles;
    maxEach[size] = least > 0 ? Double.POSITIVE_INFINITY : most;
    current[size++] = 0;
  }

  /** The last item's first trips each save this much, being in the plan in force. */
  public void keepInForce(double tripsInForce, double changeCost) {
    current[size - 1] = Math.min(tripsInForce, max[size - 1]);
    saving[size - 1] = changeCost;
  }

  /** Items and mixes looked at since {@link #start}. */
  public long steps() {
    return steps;
  }

  public double tripPrice() {
    return tripPrice;
  }

  public double seatPrice() {
    return seatPrice;
  }

  /** Solves the relaxation; infinite if the items cannot serve the line. */
  public double relax() {
    tripPrice = 0;
    seatPrice = 0;
    isWhole = false;
    if (!need.hasDemand()) {
      return fill(false) ? filledCost() : Double.POSITIVE_INFINITY;
    }
    if (!fill(true)) {
      return Double.POSITIVE_INFINITY;
    }
    return sum(false) >= need.trips() ? filledCost() : priceTripsAndSeats();
  }

  /** Both rows may bind: bisects on the price of a trip, at which the fill takes ever more. */
  private double priceTripsAndSeats() {
    seatPrice = 0;
    if (!fill(false)) {
      return Double.POSITIVE_INFINITY;
    }
    if (sum(true) >= demand()) {
      return filledCost();
    }
    double low = 0;
    double high = tripPrice;
    for (int round = 0; round < 12; round++) {
      tripPrice = (low + high) / 2;
      fill(true);
      if (sum(false) < need.trips()) {
        low = tripPrice;
      } else {
        high = tripPrice;
      }
    }
    return filledCost() + tripPrice * (need.trips() - sum(false));
  }

  private double demand() {
    return need.demand() - need.demandSlack();
  }

  private double sum(boolean seats) {
    double sum = 0;
    for (int item = 0; item < size; item++) {
      sum += seats ? trips[item] * capacity[item] : trips[item];
    }
    return sum;
  }

  /** Takes the cheapest seats, or trips, until there are enough, and notes their price. */
  private boolean fill(boolean seats) {
    double left = seats ? demand() : need.trips();
    for (int item = 0; item < size; item++) {
      trips[item] = min[item];
      left -= seats ? min[item] * capacity[item] : min[item];
      ratio[item] = nextRatio(item, seats);
    }
    breakItem = -1;
    double price = 0;
    while (left > 0 || need.hasDemand()) {
      steps += size;
      int next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int item = 0; item < size; item++) {
        if (ratio[item] < least) {
          least = ratio[item];
          next = item;
        }
      }
      boolean pays = need.hasDemand() && least < 0;
      if (left <= 0 && !pays) {
        break;
      }
      if (seats ? least >= need.unservedDemandCost() : next < 0) {
        price = seats ? need.unservedDemandCost() : least;
        break;
      }
      double weight = seats ? capacity[next] : 1;
      double room = (trips[next] < current[next] ? current[next] : max[next]) - trips[next];
      boolean last = !pays && room * weight >= left;
      trips[next] += last ? left / weight : room;
      left = last ? 0 : left - room * weight;
      ratio[next] = nextRatio(next, seats);
      price = pays ? 0 : least;
      breakItem = capacity[next] > 0 || !seats ? next : breakItem;
      if (last) {
        break;
      }
    }
    if (seats) {
      seatPrice = price;
    } else {
      tripPrice = price;
    }
    return price < Double.POSITIVE_INFINITY;
  }

  private double nextRatio(int item, boolean seats) {
    if (trips[item] >= max[item]) {
      return Double.POSITIVE_INFINITY;
    }
    double slope = setup[item] == 0 ? unit[item] : unit[item] + setup[item] / maxEach[item];
    slope -= trips[item] < current[item] ? saving[item] : 0;
    if (!seats) {
      return slope;
    }
    slope -= tripPrice;
    if (capacity[item] == 0) {
      return slope < 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return slope / capacity[item];
  }

  private double filledCost() {
    double total = 0;
    for (int item = 0; item < size; item++) {
      if (trips[item] > 0) {
        double setups = min[item] > 0 ? 1 : trips[item] / maxEach[item];
        total += linearCost(item, trips[item]) + setup[item] * setups;
      }
    }
    boolean leavesDemand = need.hasDemand() && seatPrice == need.unservedDemandCost();
    return leavesDemand ? total + seatPrice * Math.max(0, demand() - sum(true)) : total;
  }

  private double linearCost(int item, double count) {
    double cost = unit[item] * count;
    return current[item] > 0 ? cost - saving[item] * Math.min(count, current[item]) : cost;
  }

  /** An item's cost less the worth of what it gives. It is convex from one trip on. */
  private double net(int item, double count) {
    if (count == 0) {
      return 0;
    }
    double setups = count > maxEach[item] ? count / maxEach[item] : 1;
    return linearCost(item, count)
        + setup[item] * setups
        - (tripPrice + seatPrice * capacity[item]) * count;
  }

  /**
   * After {@link #relax}, finds the cheapest whole mix. If that takes too long the answer is the
   * best so far, or else the relaxation's.
   *
   * @return a bound on the cost of every mix
   */
  public double solveWhole(int mostSteps) {
    System.arraycopy(trips, 0, ratio, 0, size);
    boolean complete = search(mostSteps, this::keepBest, true);
    isWhole = wanted < Double.POSITIVE_INFINITY;
    System.arraycopy(isWhole ? best : ratio, 0, trips, 0, size);
    return complete && isWhole ? wanted : Math.min(wanted, searched);
  }

  /** Whether {@link #trips} is a whole mix. */
  boolean isWhole() {
    return isWhole;
  }

  private double keepBest(double cost) {
    System.arraycopy(trips, 0, best, 0, size);
    return cost;
  }

  /** After {@link #relax}, shows the mixes that are wanted, and says whether it saw them all. */
  public boolean listMixes(int mostSteps, MixListener mixes) {
    return search(mostSteps, mixes, false);
  }

  /**
   * Iterative deepening on the cost: left alone, a depth-first search spends its steps on dear
   * mixes of the first few items.
   */
  private boolean search(int mostSteps, MixListener mixes, boolean mayRepeat) {
    listener = mixes;
    wanted = Double.POSITIVE_INFINITY;
    floor = tripPrice * need.trips() + seatPrice * demand();
    ordered = 0;
    reducible = 0;
    double served = 0;
    double carried = 0;
    for (int item = 0; item < size; item++) {
      prepare(item);
      floor += leastNet[item];
      if (item != breakItem) {
        insertInOrder(item);
        served += usual[item];
        carried += usual[item] * capacity[item];
      }
    }
    steps += 4L * size;
    lastStep = steps + mostSteps;
    double trip = breakItem < 0 ? 0 : Math.abs(tripPrice) + seatPrice * capacity[breakItem];
    searched = Double.NEGATIVE_INFINITY;
    for (double margin = FIRST_MARGIN * trip; ; margin *= MARGIN_GROWTH) {
      double ceiling = margin > 0 && margin < trip ? floor + margin : Double.POSITIVE_INFINITY;
      cutoff = Math.min(wanted, ceiling);
      shown = mayRepeat ? Double.NEGATIVE_INFINITY : searched;
      depart(0, 0, served, carried);
      if (steps >= lastStep || wanted <= ceiling) {
        return steps < lastStep;
      }
      searched = ceiling;
    }
  }

  /** Finds the item's best number of trips, and the least that any other would lose. */
  private void prepare(int item) {
    double first = Math.max(1, min[item]);
    double running = better(item, first, max[item]);
    if (current[item] > first) {
      running = better(item, running, current[item]);
    }
    if (maxEach[item] < max[item] && setup[item] > 0) {
      running = better(item, running, maxEach[item]);
    }
    bestRunning[item] = running;
    double net = net(item, running);
    // A tie goes to the fill, so that items that are alike do not all start full.
    boolean idle = min[item] == 0 && (net >= 0 || trips[item] == 0);
    leastNet[item] = min[item] == 0 ? Math.min(0, net) : net;
    usual[item] = idle ? 0 : running;
    firstStep[item] = idle ? net - leastNet[item] : -1;
    trips[item] = usual[item];
  }

  private double better(int item, double one, double other) {
    return net(item, other) < net(item, one) - 1e-14 * Math.abs(unit[item]) ? other : one;
  }

  /** Items that can lose trips come first; the others follow by what their first step costs. */
  private void insertInOrder(int item) {
    int place = ordered++;
    for (; place > 0 && firstStep[order[place - 1]] > firstStep[item]; place--) {
      order[place] = order[place - 1];
    }
    order[place] = item;
    reducible += firstStep[item] < 0 ? 1 : 0;
  }

  private void depart(int from, double loss, double served, double carried) {
    complete(loss, served, carried);
    for (int place = from; place < ordered && steps < lastStep; place++) {
      int item = order[place];
      boolean onlyAdds = place >= reducible;
      if (onlyAdds && floor + loss + firstStep[item] >= cutoff) {
        return;
      }
      double before = usual[item];
      double otherServed = served - before;
      double otherCarried = carried - before * capacity[item];
      double most = max[item];
      if (onlyAdds) {
        double forSeats = capacity[item] > 0 ? (demand() - otherCarried) / capacity[item] : 0;
        double useful = Math.max(need.trips() - otherServed, Math.ceil(forSeats));
        most = Math.min(most, Math.max(useful, current[item]));
      }
      double centre = Math.min(most, bestRunning[item]);
      for (double count = centre; count >= Math.max(1, min[item]); count--) {
        if (!tryCount(place, count, loss, otherServed, otherCarried)) {
          break;
        }
      }
      for (double count = centre + 1; count <= most; count++) {
        if (!tryCount(place, count, loss, otherServed, otherCarried)) {
          break;
        }
      }
      if (min[item] == 0 && before > 0) {
        tryCount(place, 0, loss, otherServed, otherCarried);
      }
      trips[item] = before;
    }
  }

  private boolean tryCount(int place, double count, double loss, double served, double carried) {
    int item = order[place];
    double more = loss + net(item, count) - leastNet[item];
    if (++steps >= lastStep || floor + more >= cutoff) {
      return false;
    }
    if (count != usual[item]) {
      trips[item] = count;
      depart(place + 1, more, served + count, carried + count * capacity[item]);
    }
    return true;
  }

  /** Lets the item at which the fill ended take what is left. */
  private void complete(double loss, double served, double carried) {
    steps += 2;
    if (breakItem < 0) {
      offer(loss, served, carried);
      return;
    }
    int item = breakItem;
    double least = Math.max(min[item], need.trips() - served);
    double forSeats = capacity[item] > 0 ? Math.ceil((demand() - carried) / capacity[item]) : 0;
    completeWith(Math.max(least, forSeats), loss, served, carried);
    if (need.unservedDemandCost() < Double.POSITIVE_INFINITY && forSeats > least) {
      completeWith(forSeats - 1, loss, served, carried);
      completeWith(least, loss, served, carried);
      completeWith(Math.max(least, 1), loss, served, carried);
      completeWith(Math.max(least, Math.min(max[item], maxEach[item])), loss, served, carried);
    }
    if (current[item] > least) {
      completeWith(current[item], loss, served, carried);
    }
  }

  private void completeWith(double asked, double loss, double served, double carried) {
    double count = Math.min(asked, max[breakItem]);
    trips[breakItem] = count;
    offer(
        loss + net(breakItem, count) - leastNet[breakItem],
        served + count,
        carried + count * capacity[breakItem]);
  }

  private void offer(double loss, double served, double carried) {
    double lack = demand() - carried;
    double cost = floor + loss + tripPrice * (served - need.trips()) - seatPrice * lack;
    cost += lack > 0 ? lack * need.unservedDemandCost() : 0;
    if (served >= need.trips() && cost < cutoff && cost >= shown) {
      wanted = listener.accept(cost);
      cutoff = Math.min(cutoff, wanted);
    }
  }
}
