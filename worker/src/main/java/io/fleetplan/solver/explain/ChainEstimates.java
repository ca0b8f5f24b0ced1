package io.fleetplan.solver.explain;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Marginal costs read off a plan, as shortest chains of moves. A full vehicle makes room by passing
 * trips on, until they reach one with time to spare:
 *
 * <pre>
 * tripCost[line]  = min over types of (cost + timePrice[type] * time)
 * timePrice[type] = min over its lines of (tripCost[line] on another type - cost) / time
 * </pre>
 *
 * <p>These treat time as divisible. Whole trips add a noise of about what a vehicle loses in the
 * plan, so a figure is given only where it is several times that.
 */
final class ChainEstimates {
  /** A figure must be this many times a vehicle's loss. Tuned against solving again. */
  private static final double CLEARANCE = 12;

  /** A chain ends on a vehicle whose spare time is this many of its trips. Tuned likewise. */
  private static final double SPARE_TRIPS = 1.5;

  /** Two reckonings of one figure agree within this share. */
  private static final double AGREEMENT = 0.1;

  /** The first time price, as a multiple of the dearest cost for a mean trip's time. */
  private static final double FIRST_PRICE = 100;

  // The passes may come after the time limit, so large problems get few.
  private static final int MOST_VISITS = 2_000_000;
  private static final int FEWEST_PASSES = 3;
  private static final int MOST_PASSES = 300;

  /** The two least values offered for each line, and the type that offered the least. */
  private static final class TwoLeast {
    final double[] least;
    private final double[] second;
    private final int[] type;

    TwoLeast(double[] start) {
      least = start.clone();
      second = start.clone();
      type = new int[start.length];
      Arrays.fill(type, -1);
    }

    void offer(int line, int itsType, double value) {
      if (value < least[line]) {
        second[line] = least[line];
        least[line] = value;
        type[line] = itsType;
      } else if (value < second[line]) {
        second[line] = value;
      }
    }

    double without(int line, int leftOut) {
      return type[line] == leftOut ? second[line] : least[line];
    }
  }

  private final Problem problem;
  private final Plan plan;
  private final RateTable rates;
  private final Openings openings;
  private final double gap;
  private final double[] unservedCost;

  /** By type: where its rates start. */
  private final int[] firstRate;

  /** By type: the cost of making room for one more unit of time; infinite if it cannot. */
  private final double[] timePrice;

  /**
   * For a problem with none of the further rules.
   *
   * @param gap how much cheaper than this plan the best one may be
   */
  ChainEstimates(Problem problem, Plan plan, double gap) {
    this.problem = problem;
    this.plan = plan;
    this.gap = gap;
    rates = problem.rates();
    openings = new Openings(problem, plan);
    unservedCost =
        problem.lines().stream()
            .mapToDouble(
                line -> Objects.requireNonNullElse(line.unservedCost(), Double.POSITIVE_INFINITY))
            .toArray();
    timePrice = new double[problem.types().size()];
    firstRate = IntStream.rangeClosed(0, timePrice.length).map(rates::firstOf).toArray();
  }

  /** Writes the figures that can be trusted, and leaves the others as they are. */
  void writeTo(double[] savings, double[] tripCosts) {
    double[] unsettled = settlePrices();
    double[] tripCost = tripCosts(false).least;
    double[] direct = tripCosts(true).least;
    double noise = CLEARANCE * lossOfAVehicle();
    for (int line = 0; line < tripCost.length; line++) {
      double figure = Math.min(tripCost[line], direct[line]);
      if (agree(tripCost[line], figure)
          && agree(unsettled[line], tripCost[line])
          && Math.abs(figure) >= noise) {
        tripCosts[line] = figure;
      }
    }
    TwoLeast negatedSavings = negatedRemovalSavings();
    for (int type = 0, vehicle = 0; type < timePrice.length; type++) {
      double gain = gainFromTime(type, negatedSavings);
      boolean isClear =
          agree(gain, timePrice[type]) && gain >= noise && openings.meanTime[type] >= 1;
      double longest = longestTrip(type);
      for (int end = vehicle + problem.types().get(type).size(); vehicle < end; vehicle++) {
        boolean mayOpen = plan.duty(vehicle).isIdle() && problem.types().get(type).fixedCost() > 0;
        if (!mayOpen && openings.spare[vehicle] >= longest && gain == 0) {
          savings[vehicle] = 0;
        } else if (!mayOpen && isClear && gain > 0) {
          savings[vehicle] = Math.min(gain, timePrice[type]);
        }
      }
    }
  }

  /**
   * Value iteration from above. A price that does not come down has no chain behind it.
   *
   * @return the trips' costs before the last pass
   */
  private double[] settlePrices() {
    double firstPrice = FIRST_PRICE * dearestTime();
    Arrays.setAll(timePrice, type -> hasSpareTime(type) ? 0 : firstPrice);
    int passes = Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, MOST_VISITS / (1 + rates.size())));
    TwoLeast tripCost;
    boolean changed;
    do {
      tripCost = tripCosts(false);
      changed = false;
      for (int type = 0; type < timePrice.length; type++) {
        double price = hasSpareTime(type) ? 0 : priceOfRoom(type, tripCost);
        changed |= price != timePrice[type];
        timePrice[type] = price;
      }
    } while (changed && --passes > 0);
    Arrays.setAll(
        timePrice,
        type -> timePrice[type] > firstPrice / 10 ? Double.POSITIVE_INFINITY : timePrice[type]);
    return tripCost.least;
  }

  private double dearestTime() {
    double dearest =
        Arrays.stream(unservedCost).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    for (double saving : openings.removalSaving) {
      dearest = Double.isFinite(saving) ? Math.max(dearest, Math.abs(saving)) : dearest;
    }
    return (dearest + Double.MIN_NORMAL)
        / Arrays.stream(openings.meanTime).filter(time -> time > 0).average().orElse(1);
  }

  private boolean hasSpareTime(int type) {
    return openings.mostSpare[type] >= SPARE_TRIPS * openings.meanTime[type];
  }

  /** With {@code direct}, only where a trip fits as the plan stands. */
  private TwoLeast tripCosts(boolean direct) {
    TwoLeast tripCost = new TwoLeast(unservedCost);
    for (int type = 0; type < timePrice.length; type++) {
      for (int rate = firstRate[type]; rate < firstRate[type + 1]; rate++) {
        double time = rates.value(Column.TIME, rate);
        boolean isFree = direct || time == 0 || hasSpareTime(type);
        if (!isFree || time <= openings.mostSpare[type]) {
          tripCost.offer(
              rates.line(rate),
              type,
              openings.addingCost[rate] + (isFree ? 0 : timePrice[type] * time));
        }
      }
    }
    return tripCost;
  }

  private double priceOfRoom(int type, TwoLeast tripCost) {
    double price = Double.POSITIVE_INFINITY;
    for (int rate = firstRate[type]; rate < firstRate[type + 1]; rate++) {
      if (canGiveTime(rate)) {
        double dearer = tripCost.without(rates.line(rate), type) - openings.removalSaving[rate];
        price = Math.min(price, dearer / rates.value(Column.TIME, rate));
      }
    }
    return Math.max(0, price);
  }

  private boolean canGiveTime(int rate) {
    return openings.removalSaving[rate] > Double.NEGATIVE_INFINITY
        && rates.value(Column.TIME, rate) > 0;
  }

  private TwoLeast negatedRemovalSavings() {
    double[] start = new double[unservedCost.length];
    Arrays.setAll(
        start,
        line -> openings.unserved[line] > 0 ? -unservedCost[line] : Double.POSITIVE_INFINITY);
    TwoLeast negated = new TwoLeast(start);
    for (int type = 0; type < timePrice.length; type++) {
      for (int rate = firstRate[type]; rate < firstRate[type + 1]; rate++) {
        if (canGiveTime(rate)) {
          double freed = timePrice[type] * rates.value(Column.TIME, rate);
          negated.offer(rates.line(rate), type, -(openings.removalSaving[rate] + freed));
        }
      }
    }
    return negated;
  }

  /** What a unit of time saves when it is spent on trips taken from other types. */
  private double gainFromTime(int type, TwoLeast negatedSavings) {
    double gain = 0;
    for (int rate = firstRate[type]; rate < firstRate[type + 1]; rate++) {
      double saved = -negatedSavings.without(rates.line(rate), type) - openings.addingCost[rate];
      if (saved > 0 && rates.value(Column.TIME, rate) > 0) {
        gain = Math.max(gain, saved / rates.value(Column.TIME, rate));
      }
    }
    return gain;
  }

  private double longestTrip(int type) {
    double longest = 0;
    for (int rate = firstRate[type]; rate < firstRate[type + 1]; rate++) {
      longest = Math.max(longest, rates.value(Column.TIME, rate));
    }
    return longest;
  }

  /** The price of its unused time, and its share of the gap. */
  private double lossOfAVehicle() {
    double loss = gap;
    for (int type = 0; type < timePrice.length; type++) {
      loss += Double.isFinite(timePrice[type]) ? timePrice[type] * openings.totalSpare[type] : 0;
    }
    return loss / Math.max(1, openings.vehiclesInUse);
  }

  private static boolean agree(double one, double other) {
    return Double.isFinite(one)
        && Double.isFinite(other)
        && Math.abs(one - other) <= AGREEMENT * Math.abs(other);
  }
}
