package io.fleetplan.solver.allocation.arcs.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An instance as arcs from lines to vehicles. A <em>flow</em> is an {@code int[]} of trips by arc.
 * It is valid if each line's arcs add up to its trips and no arc's limit or vehicle's budget is
 * exceeded.
 *
 * <p>The optional rules are already folded in. Minimum trips are taken off. Unserved trips go to an
 * extra vehicle, in no time. Trips of the plan in force have a second, cheaper arc, so a vehicle
 * can have two arcs on one line.
 *
 * <p>Times are in a unit of each vehicle's own, and cannot be compared between vehicles. All
 * numbers are zero or more, and no sum of times or costs within the arcs' limits exceeds 2^61. The
 * arrays are exposed for hot loops and are never written to.
 */
public final class Network {
  /** A little under 2^61, so that estimates in doubles err on the safe side. */
  static final double LARGEST_SUM = 2.3e18;

  public final int lineCount;
  public final int vehicleCount;
  public final int arcCount;

  /** By line; a line without trips has no arcs. */
  public final int[] trips;

  /** Line {@code j} has the arcs from {@code lineStart[j]} up to {@code lineStart[j + 1]}. */
  public final int[] lineStart;

  public final long[] budget;
  public final long[] fixedCost;

  /** Vehicle {@code i}'s part of {@link #vehicleArcs}, in the manner of {@link #lineStart}. */
  public final int[] vehicleStart;

  public final int[] vehicleArcs;

  public final int[] arcLine;
  public final int[] arcVehicle;
  public final long[] arcTime;
  public final long[] arcCost;

  /** At least 1, and no more than the line's trips or than fit the vehicle's budget. */
  public final int[] arcLimit;

  /** Takes over the arrays. The arcs must be ordered by line. */
  public Network(
      int[] trips,
      long[] budget,
      long[] fixedCost,
      int[] arcLine,
      int[] arcVehicle,
      long[] arcTime,
      long[] arcCost,
      int[] arcLimit) {
    this.lineCount = trips.length;
    this.vehicleCount = budget.length;
    this.arcCount = arcLine.length;
    this.trips = trips;
    this.budget = budget;
    this.fixedCost = fixedCost;

    this.arcLine = arcLine;
    this.arcVehicle = arcVehicle;
    this.arcTime = arcTime;
    this.arcCost = arcCost;
    this.arcLimit = arcLimit;
    this.lineStart = starts(arcLine, lineCount);
    this.vehicleStart = starts(arcVehicle, vehicleCount);
    this.vehicleArcs = new int[arcCount];
    int[] next = vehicleStart.clone();
    for (int arc = 0; arc < arcCount; arc++) {
      vehicleArcs[next[arcVehicle[arc]]++] = arc;
    }
  }

  private static int[] starts(int[] ownerByArc, int owners) {
    int[] start = new int[owners + 1];
    for (int owner : ownerByArc) {
      start[owner + 1]++;
    }
    for (int owner = 0; owner < owners; owner++) {
      start[owner + 1] += start[owner];
    }
    return start;
  }

  public int arcCountOf(int vehicle) {
    return vehicleStart[vehicle + 1] - vehicleStart[vehicle];
  }

  public int mostArcsOfAVehicle() {
    return IntStream.range(0, vehicleCount).map(this::arcCountOf).max().orElse(0);
  }

  /** The network of these arcs alone, which must be ordered by line. */
  public Network restrictedTo(int[] arcs) {
    return new Network(
        trips,
        budget,
        fixedCost,
        pick(arcLine, arcs),
        pick(arcVehicle, arcs),
        pick(arcTime, arcs),
        pick(arcCost, arcs),
        pick(arcLimit, arcs));
  }

  /** The same arcs with other budgets and no fixed costs. */
  public Network withFreeVehicles(long[] newBudget) {
    return new Network(
        trips, newBudget, new long[vehicleCount], arcLine, arcVehicle, arcTime, arcCost, arcLimit);
  }

  private static int[] pick(int[] byArc, int[] arcs) {
    return Arrays.stream(arcs).map(arc -> byArc[arc]).toArray();
  }

  private static long[] pick(long[] byArc, int[] arcs) {
    return Arrays.stream(arcs).mapToLong(arc -> byArc[arc]).toArray();
  }

  /** The cost of a flow, with the fixed cost of each vehicle that runs a trip. */
  public long cost(int[] flow) {
    long total = 0;
    boolean[] used = new boolean[vehicleCount];
    for (int arc = 0; arc < arcCount; arc++) {
      if (flow[arc] > 0) {
        int vehicle = arcVehicle[arc];
        total += flow[arc] * arcCost[arc] + (used[vehicle] ? 0 : fixedCost[vehicle]);
        used[vehicle] = true;
      }
    }
    return total;
  }

  public boolean isValid(int[] flow) {
    long[] load = new long[vehicleCount];
    for (int line = 0; line < lineCount; line++) {
      long served = 0;
      for (int arc = lineStart[line]; arc < lineStart[line + 1]; arc++) {
        if (flow[arc] == 0) {
          continue;
        }
        int vehicle = arcVehicle[arc];
        load[vehicle] += flow[arc] * arcTime[arc];
        served += flow[arc];
        if (flow[arc] < 0 || flow[arc] > arcLimit[arc] || load[vehicle] > budget[vehicle]) {
          return false;
        }
      }
      if (served != trips[line]) {
        return false;
      }
    }
    return true;
  }
}
