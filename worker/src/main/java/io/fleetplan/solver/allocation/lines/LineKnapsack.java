package io.fleetplan.solver.allocation.lines;

import io.fleetplan.solver.allocation.instance.Need;
import java.util.Arrays;

/**
 * The cheapest way to serve one line when each vehicle's trips have a price of their own.
 *
 * <p>Item i costs {@code unit k + setup [k > 0] - saving min(k, current)} for k trips. A greedy
 * fill solves the relaxation and prices a trip and a seat. A {@link MixSearch} goes on from there
 * to whole trips.
 */
public final class LineKnapsack {
  private static final int BISECTIONS = 12;

  /** By item: the relaxation's answer, until a {@link MixSearch} writes its own. */
  public final double[] trips;

  final double[] unit;
  final double[] setup;
  final double[] capacity;
  final double[] min;
  final double[] max;
  final double[] maxEach;
  final double[] current;
  int size;
  long steps;
  Need need = Need.of(0);
  double tripPrice;
  double seatPrice;

  /** The item at which the fill ended; negative if it took nothing beyond the minimum trips. */
  int breakItem;

  private final double[] saving;
  private final double[] ratio;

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

  /** Solves the relaxation; infinite if the items cannot serve the line. */
  public double relax() {
    tripPrice = 0;
    seatPrice = 0;

    if (need.demand() == 0) {
      return fill(false) ? filledCost() : Double.POSITIVE_INFINITY;
    }
    if (!fill(true)) {
      return Double.POSITIVE_INFINITY;
    }
    double trips = sum(false);
    return trips < need.trips()
        ? priceTripsAndSeats()
        : trips > need.mostOrEndless() ? priceCap() : filledCost();
  }

  /** After {@link #relax}: whether a {@link MixSearch} can go on, which expects no trip to gain. */
  public boolean hasMixes() {
    return need.demand() > 0
        && tripPrice >= 0
        && (!need.takesSpare() || Arrays.stream(unit, 0, size).allMatch(cost -> cost >= 0));
  }

  /** The fill has too many trips, so each gets a toll. */
  private double priceCap() {
    tripPrice =
        -Arrays.stream(unit, 0, size).map(Math::abs).reduce(1e-9, Math::max) / (1 << BISECTIONS);
    for (int round = 0; round < 2 * BISECTIONS && sum(false) > need.most(); round++) {
      tripPrice *= 4;
      fill(true);
    }
    return bisect(tripPrice, 0, need.most());
  }

  /** The fill has too few trips, and both rows may bind. */
  private double priceTripsAndSeats() {
    seatPrice = 0;
    if (!fill(false)) {
      return Double.POSITIVE_INFINITY;
    }
    if (sum(true) >= demand()) {
      return filledCost();
    }
    return bisect(0, tripPrice, need.trips());
  }

  /** On the price of a trip, at which the fill takes ever more. */
  private double bisect(double low, double high, int wanted) {
    for (int round = 0; round < BISECTIONS; round++) {
      tripPrice = (low + high) / 2;
      fill(true);
      if (sum(false) < wanted) {
        low = tripPrice;
      } else {
        high = tripPrice;
      }
    }
    return filledCost() + tripPrice * (wanted - sum(false));
  }

  double demand() {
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
    while (left > 0 || need.isFlexible()) {
      steps += size;
      int next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int item = 0; item < size; item++) {
        if (ratio[item] < least) {
          least = ratio[item];
          next = item;
        }
      }
      boolean pays = need.isFlexible() && least < 0;
      if (left <= 0 && !pays) {
        break;
      }
      if (seats ? least >= need.unservedDemandCost() : next < 0) {
        price = seats ? need.unservedDemandCost() : least;
        break;
      }
      double weight = seats ? capacity[next] : 1;
      double room = (trips[next] < current[next] ? current[next] : max[next]) - trips[next];
      double wanted =
          !pays
              ? left
              : seats ? Double.POSITIVE_INFINITY : left + need.mostOrEndless() - need.trips();
      boolean last = room * weight >= wanted;
      trips[next] += last ? wanted / weight : room;
      left -= room * weight;
      ratio[next] = nextRatio(next, seats);
      price = pays && !last ? 0 : least;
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
    boolean leavesDemand = need.isFlexible() && seatPrice == need.unservedDemandCost();
    return leavesDemand ? total + seatPrice * Math.max(0, demand() - sum(true)) : total;
  }

  double linearCost(int item, double count) {
    double cost = unit[item] * count;
    return current[item] > 0 ? cost - saving[item] * Math.min(count, current[item]) : cost;
  }
}
