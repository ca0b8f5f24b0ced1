package io.fleetplan.solver.allocation.lines;

/**
 * Whole trips for a {@link LineKnapsack} that has just been relaxed. A depth-first search lists the
 * mixes of sizes by how far they depart from its fill, in reduced cost.
 */
public final class MixSearch {
  /** The first pass looks this share of a trip's cost above the relaxation. */
  private static final double FIRST_MARGIN = 0.01;

  private static final double MARGIN_GROWTH = 2.5;

  /**
   * Is shown a mix in the knapsack's trips, and answers with the dearest cost that is still wanted.
   */
  @FunctionalInterface
  public interface MixListener {
    double accept(double cost);
  }

  private final LineKnapsack line;

  // The knapsack's own arrays.
  private final double[] trips;
  private final double[] capacity;
  private final double[] min;
  private final double[] max;

  // By item; see prepare.
  private final double[] leastNet;
  private final double[] usual;
  private final double[] bestRunning;
  private final double[] firstStep;

  private final double[] relaxed;
  private final double[] best;
  private final int[] order;
  private int ordered;
  private int reducible;
  private double floor;

  /** The dearest cost that the listener wants. */
  private double wanted;

  /** The dearest cost that this pass looks at. */
  private double cutoff;

  /** Earlier passes have seen every mix that is cheaper. */
  private double searched;

  /** Cheaper mixes are not shown again. */
  private double shown;

  private boolean isWhole;
  private long lastStep;
  private MixListener listener = cost -> cost;

  public MixSearch(LineKnapsack line) {
    this.line = line;
    trips = line.trips;
    capacity = line.capacity;
    min = line.min;
    max = line.max;
    leastNet = new double[trips.length];
    usual = new double[trips.length];
    bestRunning = new double[trips.length];
    firstStep = new double[trips.length];
    relaxed = new double[trips.length];
    best = new double[trips.length];
    order = new int[trips.length];
  }

  /** An item's cost less the worth of what it gives. It is convex from one trip on. */
  private double net(int item, double count) {
    if (count == 0) {
      return 0;
    }
    double setups = count > line.maxEach[item] ? count / line.maxEach[item] : 1;
    return line.linearCost(item, count)
        + line.setup[item] * setups
        - (line.tripPrice + line.seatPrice * capacity[item]) * count;
  }

  /**
   * Finds the cheapest whole mix. If that takes too long the answer is the best so far, or else the
   * relaxation's.
   *
   * @return a bound on the cost of every mix
   */
  double solveWhole(int mostSteps) {
    System.arraycopy(trips, 0, relaxed, 0, line.size);
    boolean complete = search(mostSteps, this::keepBest, true);
    isWhole = wanted < Double.POSITIVE_INFINITY;
    System.arraycopy(isWhole ? best : relaxed, 0, trips, 0, line.size);
    return complete && isWhole ? wanted : Math.min(wanted, searched);
  }

  /** Whether the last {@link #solveWhole} found a whole mix. */
  boolean isWhole() {
    return isWhole;
  }

  private double keepBest(double cost) {
    System.arraycopy(trips, 0, best, 0, line.size);
    return cost;
  }

  /** Shows the mixes that are wanted, and says whether it saw them all. */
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
    floor = line.tripPrice * line.need.trips() + line.seatPrice * line.demand();
    ordered = 0;
    reducible = 0;
    double served = 0;
    double carried = 0;
    for (int item = 0; item < line.size; item++) {
      prepare(item);
      floor += leastNet[item];
      if (item != line.breakItem) {
        insertInOrder(item);
        served += usual[item];
        carried += usual[item] * capacity[item];
      }
    }
    line.steps += 4L * line.size;
    lastStep = line.steps + mostSteps;
    double trip =
        line.breakItem < 0
            ? 0
            : Math.abs(line.tripPrice) + line.seatPrice * capacity[line.breakItem];
    searched = Double.NEGATIVE_INFINITY;
    for (double margin = FIRST_MARGIN * trip; ; margin *= MARGIN_GROWTH) {
      double ceiling = margin > 0 && margin < trip ? floor + margin : Double.POSITIVE_INFINITY;
      cutoff = Math.min(wanted, ceiling);
      shown = mayRepeat ? Double.NEGATIVE_INFINITY : searched;
      depart(0, 0, served, carried);
      if (line.steps >= lastStep || wanted <= ceiling) {
        return line.steps < lastStep;
      }
      searched = ceiling;
    }
  }

  /** Finds the item's best number of trips, and the least that any other would lose. */
  private void prepare(int item) {
    double first = Math.max(1, min[item]);
    double running = better(item, first, max[item]);
    if (line.current[item] > first) {
      running = better(item, running, line.current[item]);
    }
    if (line.maxEach[item] < max[item] && line.setup[item] > 0) {
      running = better(item, running, line.maxEach[item]);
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
    return net(item, other) < net(item, one) - 1e-14 * Math.abs(line.unit[item]) ? other : one;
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
    for (int place = from; place < ordered && line.steps < lastStep; place++) {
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
        double forSeats = capacity[item] > 0 ? (line.demand() - otherCarried) / capacity[item] : 0;
        double useful = Math.max(line.need.trips() - otherServed, Math.ceil(forSeats));
        most = Math.min(most, Math.max(useful, line.current[item]));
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
    if (++line.steps >= lastStep || floor + more >= cutoff) {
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
    line.steps += 2;
    if (line.breakItem < 0) {
      offer(loss, served, carried);
      return;
    }
    int item = line.breakItem;
    double least = Math.max(min[item], line.need.trips() - served);
    double forSeats =
        capacity[item] > 0 ? Math.ceil((line.demand() - carried) / capacity[item]) : 0;
    completeWith(Math.max(least, forSeats), loss, served, carried);
    if (line.need.unservedDemandCost() < Double.POSITIVE_INFINITY && forSeats > least) {
      completeWith(forSeats - 1, loss, served, carried);
      completeWith(least, loss, served, carried);
      completeWith(Math.max(least, 1), loss, served, carried);
      completeWith(Math.max(least, Math.min(max[item], line.maxEach[item])), loss, served, carried);
    }
    if (line.current[item] > least) {
      completeWith(line.current[item], loss, served, carried);
    }
  }

  private void completeWith(double asked, double loss, double served, double carried) {
    double count = Math.min(asked, max[line.breakItem]);
    trips[line.breakItem] = count;
    offer(
        loss + net(line.breakItem, count) - leastNet[line.breakItem],
        served + count,
        carried + count * capacity[line.breakItem]);
  }

  private void offer(double loss, double served, double carried) {
    double lack = line.demand() - carried;
    double cost =
        floor + loss + line.tripPrice * (served - line.need.trips()) - line.seatPrice * lack;
    cost += lack > 0 ? lack * line.need.unservedDemandCost() : 0;
    if (served >= line.need.trips() && cost < cutoff && cost >= shown) {
      wanted = listener.accept(cost);
      cutoff = Math.min(cutoff, wanted);
    }
  }
}
