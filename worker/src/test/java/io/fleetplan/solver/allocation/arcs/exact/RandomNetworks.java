package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.SplittableRandom;

/**
 * Seeded networks that mix ordinary numbers with awkward ones. About a third have no valid flow.
 */
final class RandomNetworks {
  private final SplittableRandom random;
  private final int timeStyle;
  private final int costStyle;

  private RandomNetworks(long seed) {
    random = new SplittableRandom(seed);
    timeStyle = random.nextInt(7);
    costStyle = random.nextInt(6);
  }

  static Network of(long seed, int mostVehicles, int mostLines, int mostTrips) {
    return new RandomNetworks(seed).build(mostVehicles, mostLines, mostTrips);
  }

  private Network build(int mostVehicles, int mostLines, int mostTrips) {
    int vehicles = 1 + Math.max(random.nextInt(mostVehicles), random.nextInt(mostVehicles));
    int lines = 1 + Math.max(random.nextInt(mostLines), random.nextInt(mostLines));
    int kinds = random.nextInt(3) == 0 ? 1 + random.nextInt(vehicles) : vehicles;
    int tripsUpTo = random.nextInt(3) == 0 ? 1 : mostTrips;
    boolean irregular = random.nextInt(3) == 0;
    long longest = (1L << 61) / (2L * vehicles * lines * mostTrips);
    int[] trips = new int[lines];
    long[][] time = new long[kinds][lines];
    long[][] cost = new long[kinds][lines];
    long[] budget = new long[vehicles];
    for (int line = 0; line < lines; line++) {
      trips[line] = random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(tripsUpTo);
      for (int kind = 0; kind < kinds; kind++) {
        time[kind][line] = time(longest);
        cost[kind][line] = cost(time[kind][line], longest);
      }
      for (int left = trips[line], part; left > 0; left -= part) {
        int vehicle = random.nextInt(vehicles);
        part = 1 + random.nextInt(left);
        budget[vehicle] += part * time[vehicle % kinds][line];
      }
    }
    loosen(budget);
    NetworkBuilder builder = new NetworkBuilder(trips, budget, fixedCosts(vehicles, longest));
    for (int line = 0; line < lines; line++) {
      for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        int kind = vehicle % kinds;
        int copies = irregular ? new int[] {0, 1, 1, 1, 2, 2}[random.nextInt(6)] : 1;
        for (int copy = 0; copy < copies; copy++) {
          int limit = irregular ? 1 + random.nextInt(2 * trips[line] + 1) : trips[line];
          builder.arc(line, vehicle, time[kind][line], cost[kind][line] >> copy, limit);
        }
      }
    }
    return builder.build();
  }

  /** The budgets fit some flow exactly; some stay so, some gain slack, and some fall just short. */
  private void loosen(long[] budget) {
    int style = random.nextInt(5);
    for (int vehicle = 0; vehicle < budget.length; vehicle++) {
      long change =
          switch (style) {
            case 0 -> 0;
            case 1 -> -random.nextInt(2);
            case 2 -> -random.nextLong(1 + budget[vehicle] / 4);
            default -> random.nextLong(3 + budget[vehicle] / 2);
          };
      budget[vehicle] = Math.max(0, budget[vehicle] + change);
    }
  }

  private long[] fixedCosts(int vehicles, long largest) {
    long[] fixedCost = new long[vehicles];
    boolean charged = random.nextInt(3) == 0;
    for (int vehicle = 0; charged && vehicle < vehicles; vehicle++) {
      fixedCost[vehicle] = random.nextInt(4) * cost(0, largest);
    }
    return fixedCost;
  }

  private long time(long longest) {
    return switch (timeStyle) {
      case 0 -> random.nextInt(4);
      case 1 -> 1 + random.nextLong(longest);
      case 2 -> longest / 4 * random.nextInt(1, 4) + random.nextInt(3);
      case 3 -> random.nextBoolean() ? random.nextInt(5) : 1 + random.nextLong(longest);
      case 4 -> random.nextInt(100_000, 900_000);
      default -> random.nextInt(5, 60);
    };
  }

  private long cost(long time, long largest) {
    return switch (costStyle) {
      case 0 -> random.nextInt(3);
      case 1 -> random.nextInt(3) * Math.min(largest / 4, 100_000_000_000L) + random.nextInt(4);
      case 2 -> largest / 8 * random.nextInt(3) + random.nextInt(4);
      case 3 -> 70 - Math.min(60, time) + random.nextInt(10);
      default -> random.nextInt(50);
    };
  }
}
