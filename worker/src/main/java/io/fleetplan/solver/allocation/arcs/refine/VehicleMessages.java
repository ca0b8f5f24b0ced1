package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.math.knapsack.LoadTable;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The vehicles' half of message passing: what each count of a choice costs the vehicle's other
 * choices, given its budget. A surcharge on time first makes the choices' favourite counts nearly
 * fill the budget; only the most undecided ones then need a knapsack table around that load.
 */
final class VehicleMessages {
  private static final int MOST_ITEMS = 32;

  /** A longer trip makes the table count time in coarser steps. */
  private static final int LONGEST_TRIP_STEPS = 128;

  /** The table spans this many of the longest trip on either side. */
  private static final double SPAN = 1.3;

  /** The table's whole-number costs in one scale. */
  private static final float TABLE_UNITS = 1024;

  /** A count this many scales dearer than the favourite stays out of the table. */
  private static final float DECIDED = 26;

  private static final float LARGEST_MESSAGE = 50;

  /** In scales for a step, at the least. */
  private static final double OVERLOAD_COST = 33;

  /** The favourites are near enough to the budget within this share of the table's half width. */
  private static final double AIM = 0.24;

  /** In scales for a step; more would overflow the table. */
  private static final double MOST_UNUSED_COST = 1e3;

  /** The search for a surcharge: its first stride in scales for half a window, and its length. */
  private static final float FIRST_STRIDE = 0.2f;

  private static final int MOST_STRIDES = 12;

  private final Network network;
  private final CoreProblem core;
  private final Neighbourhood free;
  private final float[] toVehicle;
  private final float[] fromVehicle;
  private final LoadTable table =
      new LoadTable(MOST_ITEMS, 2 * (int) (SPAN * LONGEST_TRIP_STEPS) + 3);

  /** By vehicle: the time in a step, the window's half width, and costs in scales for a step. */
  private final double[] stepTime;

  private final int[] halfWidth;
  private final float[] unusedCost;
  private final float[] overloadCost;
  private final float[] surcharge;

  /** By place in the neighbourhood's vehicle order: a trip's steps, and the favourite count. */
  private final float[] steps;

  private final int[] favourite;
  private final long[] byMargin;
  private final int[] answers = new int[Neighbourhood.MOST_ADDED + 1];
  private long choicesVisited;

  VehicleMessages(CoreProblem core, Neighbourhood free, float[] toVehicle, float[] fromVehicle) {
    this.network = core.network;
    this.core = core;
    this.free = free;
    this.toVehicle = toVehicle;
    this.fromVehicle = fromVehicle;
    stepTime = new double[network.vehicleCount];
    halfWidth = new int[network.vehicleCount];
    unusedCost = new float[network.vehicleCount];
    overloadCost = new float[network.vehicleCount];
    surcharge = new float[network.vehicleCount];
    steps = new float[network.arcCount];
    favourite = new int[network.arcCount];
    byMargin = new long[2 * network.lineCount];
  }

  /** Prepares for a newly opened neighbourhood. */
  void reset(double scale) {
    Arrays.fill(fromVehicle, 0);
    Arrays.fill(surcharge, 0);
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      long longest = 1;
      for (int at = free.vehicleStart[vehicle]; at < free.vehicleStart[vehicle + 1]; at++) {
        longest = Math.max(longest, network.arcTime[free.arc[free.vehicleChoices[at]]]);
      }
      stepTime[vehicle] = Math.max(1, longest / (double) LONGEST_TRIP_STEPS);
      halfWidth[vehicle] = (int) Math.ceil(SPAN * longest / stepTime[vehicle]);
      unusedCost[vehicle] =
          (float) Math.min(MOST_UNUSED_COST, core.timeDual[vehicle] * stepTime[vehicle] / scale);
      overloadCost[vehicle] = (float) (OVERLOAD_COST * Math.max(1, unusedCost[vehicle] / 2));
      for (int at = free.vehicleStart[vehicle]; at < free.vehicleStart[vehicle + 1]; at++) {
        steps[at] =
            (float) (network.arcTime[free.arc[free.vehicleChoices[at]]] / stepTime[vehicle]);
      }
    }
  }

  /** The cost in scales of leaving this much time unused or, if negative, of the overload. */
  double penalty(int vehicle, long unused) {
    double unusedSteps = unused / stepTime[vehicle];
    return unused < 0
        ? overloadCost[vehicle] * Math.ceil(-unusedSteps)
        : unusedCost[vehicle] * unusedSteps;
  }

  /** Answers the messages of all the vehicle's choices. */
  void send(int vehicle) {
    int first = free.vehicleStart[vehicle];
    int count = free.vehicleStart[vehicle + 1] - first;
    double unused = settleSurcharge(vehicle);
    int items = rankByMargin(vehicle);
    int middle = halfWidth[vehicle];
    fillFinalCosts(vehicle, unused, table.start(2 * middle + 1, middle));
    for (int item = 0; item < items; item++) {
      addForward(vehicle, item);
    }
    int least = table.costWith(items, 0);
    for (int item = items - 1; item >= 0; item--) {
      answerFromTable(vehicle, item, least);
    }
    for (int rank = items; rank < count; rank++) {
      int at = (int) byMargin[rank];
      for (int trips = 0; trips <= free.most(free.vehicleChoices[at]); trips++) {
        answers[trips] = table.costFrom(middle + shift(at, trips));
      }
      deliver(vehicle, at);
    }
    choicesVisited += 10 + 4L * count;
  }

  /** Returns the steps that the favourite counts leave unused. */
  private double settleSurcharge(int vehicle) {
    float lowest = -unusedCost[vehicle];
    float low = lowest;
    float high = overloadCost[vehicle];
    float stride = FIRST_STRIDE / halfWidth[vehicle];
    for (int round = 0; ; round++, stride *= 3) {
      float charge = surcharge[vehicle];
      double unused = chooseFavourites(vehicle) / stepTime[vehicle];
      if (Math.abs(unused) < AIM * halfWidth[vehicle]
          || round == MOST_STRIDES
          || (unused > 0 && charge == lowest)) {
        return unused;
      }
      if (unused < 0) {
        low = charge;
        surcharge[vehicle] = Math.min(charge + stride, (low + high) / 2);
      } else {
        high = charge;
        surcharge[vehicle] = Math.max(charge - stride, low == lowest ? low : (low + high) / 2);
      }
    }
  }

  private long chooseFavourites(int vehicle) {
    long unused = free.room[vehicle];
    float charge = surcharge[vehicle];
    for (int at = free.vehicleStart[vehicle]; at < free.vehicleStart[vehicle + 1]; at++) {
      int choice = free.vehicleChoices[at];
      int start = free.costStart[choice];
      int most = free.costStart[choice + 1] - start;
      float perTrip = charge * steps[at];
      float least = toVehicle[start] + perTrip;
      int best = least < 0 ? 1 : 0;
      least *= best;
      for (int trips = 2; trips <= most; trips++) {
        float cost = toVehicle[start + trips - 1] + perTrip * trips;
        best = cost < least ? trips : best;
        least = cost < least ? cost : least;
      }
      favourite[at] = best;
      unused -= best * network.arcTime[free.arc[choice]];
    }
    choicesVisited += free.vehicleStart[vehicle + 1] - free.vehicleStart[vehicle];
    return unused;
  }

  /** Puts the most undecided choices first, and returns how many of them enter the table. */
  private int rankByMargin(int vehicle) {
    int items = 0;
    int rest = free.vehicleStart[vehicle + 1] - free.vehicleStart[vehicle];
    for (int at = free.vehicleStart[vehicle]; at < free.vehicleStart[vehicle + 1]; at++) {
      float margin = DECIDED;
      for (int trips = 0; trips <= free.most(free.vehicleChoices[at]); trips++) {
        float extra = trips == favourite[at] ? DECIDED : extraCost(vehicle, at, trips);
        margin = extra < margin ? extra : margin;
      }
      long entry = (long) (margin * 65_536) << 32 | at;
      if (margin == DECIDED || (items == MOST_ITEMS && entry > byMargin[items - 1])) {
        byMargin[--rest] = entry;
        continue;
      }
      if (items == MOST_ITEMS) {
        byMargin[--rest] = byMargin[--items];
      }
      int place = items++;
      for (; place > 0 && byMargin[place - 1] > entry; place--) {
        byMargin[place] = byMargin[place - 1];
      }
      byMargin[place] = entry;
    }
    return items;
  }

  private void fillFinalCosts(int vehicle, double unused, int[] row) {
    int width = 2 * halfWidth[vehicle] + 1;
    int lastFitting =
        (int) Math.max(-1, Math.min(width - 1, halfWidth[vehicle] + Math.floor(unused)));
    int largest = LoadTable.UNREACHABLE / 2;
    float perUnused = TABLE_UNITS * (unusedCost[vehicle] + surcharge[vehicle]);
    float perOverload = TABLE_UNITS * (overloadCost[vehicle] - surcharge[vehicle]);
    long stepDown = Math.round(perUnused);
    long stepUp = Math.round(perOverload);
    long cost = 0;
    for (int load = lastFitting; load >= 0; load--, cost += stepDown) {
      row[load] = (int) Math.min(largest, cost);
    }
    cost = stepUp;
    for (int load = lastFitting + 1; load < width; load++, cost += stepUp) {
      row[load] = (int) Math.min(largest, cost);
    }
  }

  private void addForward(int vehicle, int item) {
    int at = (int) byMargin[item];
    boolean firstOption = true;
    for (int trips = 0; trips <= free.most(free.vehicleChoices[at]); trips++) {
      float extra = extraCost(vehicle, at, trips);
      if (trips != favourite[at] && extra < DECIDED) {
        table.addForward(item, firstOption, shift(at, trips), (int) (extra * TABLE_UNITS));
        firstOption = false;
      }
    }
  }

  private void answerFromTable(int vehicle, int item, int least) {
    int at = (int) byMargin[item];
    boolean firstOption = true;
    boolean favouriteIsBest = true;
    for (int trips = 0; trips <= free.most(free.vehicleChoices[at]); trips++) {
      if (trips != favourite[at]) {
        answers[trips] = table.costWith(item, shift(at, trips));
        float extra = extraCost(vehicle, at, trips);
        if (extra < DECIDED) {
          table.addBackward(firstOption, (int) (extra * TABLE_UNITS));
          firstOption = false;
          favouriteIsBest &= answers[trips] + (int) (extra * TABLE_UNITS) > least;
        }
      }
    }
    answers[favourite[at]] = favouriteIsBest ? least : table.costWith(item, 0);
    table.stepBack();
    deliver(vehicle, at);
  }

  private void deliver(int vehicle, int at) {
    int choice = free.vehicleChoices[at];
    int most = free.most(choice);
    int least = answers[0];
    for (int trips = 1; trips <= most; trips++) {
      least = Math.min(least, answers[trips]);
    }
    int ceiling = least + (int) (LARGEST_MESSAGE * TABLE_UNITS);
    int forNone = Math.min(ceiling, answers[0]);
    for (int trips = 1, index = free.costStart[choice]; trips <= most; trips++, index++) {
      fromVehicle[index] =
          (Math.min(ceiling, answers[trips]) - forNone) / TABLE_UNITS
              + surcharge[vehicle] * steps[at] * trips;
    }
  }

  /** What a count costs above the favourite one, surcharge included. */
  private float extraCost(int vehicle, int at, int trips) {
    int start = free.costStart[free.vehicleChoices[at]] - 1;
    int best = favourite[at];
    float extra =
        (trips == 0 ? 0 : toVehicle[start + trips])
            - (best == 0 ? 0 : toVehicle[start + best])
            + surcharge[vehicle] * steps[at] * (trips - best);
    return extra > 0 ? extra : 0;
  }

  private int shift(int at, int trips) {
    return Math.round(steps[at] * (trips - favourite[at]));
  }

  /** So far, in the unit of {@link WorkMeter}. */
  long work() {
    return table.work + 8 * choicesVisited;
  }
}
