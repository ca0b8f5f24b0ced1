package io.fleetplan.solver.allocation.arcs.exact;

import java.util.Arrays;

/**
 * A simplex basis: a key arc for each line, and one further variable, an extra, for each vehicle.
 *
 * <p>A key takes whatever trips its line's other arcs leave. An extra arc therefore moves time
 * between two vehicles, its own and its key's; a slack touches one. As a graph on the vehicles the
 * extras are trees that end in a loop or a cycle, and equations over them are solved by one walk,
 * with no inverse to drift.
 */
final class KeyBasis {
  private static final int NONE = Columns.NONE;

  /** By line; negative for a line without arcs. */
  final int[] key;

  final int[] extra;

  private final Columns columns;

  // By extra: its two ends, and its coefficient at each.
  private final int[] near;
  private final int[] far;
  private final double[] nearWeight;
  private final double[] farWeight;

  // By vehicle: the extra that leads toward the loop or cycle, and where it leads.
  private final int[] slot;
  private final int[] parent;
  private final double[] inverseWeight;
  private final double[] gain;

  private final int[] degree;
  private final int[] slotsXor;

  /** Leaves first, then the cycles one after another. */
  private final int[] order;

  private int treeSize;
  private int ordered;

  /** At a cycle's first place in the order: where it ends, and 1 / (1 - its gain). */
  private final int[] cycleEnd;

  private final double[] cycleFactor;

  KeyBasis(Columns columns) {
    this.columns = columns;
    int vehicles = columns.vehicleCount;
    key = new int[columns.lineCount];
    extra = new int[vehicles];
    near = new int[vehicles];
    far = new int[vehicles];
    nearWeight = new double[vehicles];
    farWeight = new double[vehicles];
    slot = new int[vehicles];
    parent = new int[vehicles];
    inverseWeight = new double[vehicles];
    gain = new double[vehicles];
    degree = new int[vehicles];
    slotsXor = new int[vehicles];
    order = new int[vehicles];
    cycleEnd = new int[vehicles];
    cycleFactor = new double[vehicles];
  }

  int lineOfExtra(int at) {
    return columns.line[extra[at]];
  }

  boolean isKey(int variable) {
    return columns.line[variable] != NONE && key[columns.line[variable]] == variable;
  }

  void exchange(int leaving, int entering) {
    int line = columns.line[leaving];
    boolean isKey = isKey(leaving);
    for (int at = 0; at < extra.length; at++) {
      if (isKey ? lineOfExtra(at) == line : extra[at] == leaving) {
        if (isKey) {
          key[line] = extra[at];
        }
        extra[at] = entering;
        return;
      }
    }
    key[line] = entering;
  }

  /** Orders the vehicles for solving; false if the basis is singular. */
  boolean factor() {
    Arrays.fill(degree, 0);
    Arrays.fill(slotsXor, 0);
    for (int at = 0; at < extra.length; at++) {
      link(at);
    }
    ordered = 0;
    for (int leaf = 0; leaf < extra.length; leaf++) {
      for (int vehicle = leaf; vehicle != NONE && degree[vehicle] == 1; ) {
        int at = slotsXor[vehicle];
        vehicle = attach(vehicle, at);
        if (vehicle != NONE) {
          degree[vehicle]--;
          slotsXor[vehicle] ^= at;
        }
      }
    }
    treeSize = ordered;
    for (int vehicle = 0; vehicle < extra.length; vehicle++) {
      if (degree[vehicle] != 0 && degree[vehicle] != 2) {
        return false;
      }
    }
    for (int at = 0; at < extra.length; at++) {
      if (far[at] != NONE && degree[near[at]] == 2 && degree[far[at]] == 2 && !orderCycle(at)) {
        return false;
      }
    }
    return ordered == extra.length;
  }

  /** Finds the extras' values that use up the given time of each vehicle, which is overwritten. */
  void solveValues(double[] time, double[] valueBySlot) {
    passOn(0, treeSize, time, valueBySlot);
    for (int from = treeSize; from < order.length; from = cycleEnd[from]) {
      double returning = 0;
      for (int at = from; at < cycleEnd[from]; at++) {
        returning = (returning + time[order[at]]) * gain[order[at]];
      }
      time[order[from]] += returning * cycleFactor[from];
      passOn(from, cycleEnd[from], time, valueBySlot);
    }
  }

  /** Finds the vehicles' duals at which the time that each extra moves has the given worth. */
  void solveDuals(double[] worthBySlot, double[] timeDual) {
    for (int from = treeSize; from < order.length; from = cycleEnd[from]) {
      timeDual[order[from]] = 0;
      dualsBack(from, cycleEnd[from], worthBySlot, timeDual);
      timeDual[order[from]] *= cycleFactor[from];
      dualsBack(from + 1, cycleEnd[from], worthBySlot, timeDual);
    }
    dualsBack(0, treeSize, worthBySlot, timeDual);
  }

  private void passOn(int from, int to, double[] time, double[] valueBySlot) {
    for (int at = from; at < to; at++) {
      int vehicle = order[at];
      valueBySlot[slot[vehicle]] = time[vehicle] * inverseWeight[vehicle];
      if (parent[vehicle] != NONE) {
        time[parent[vehicle]] += time[vehicle] * gain[vehicle];
      }
    }
  }

  private void dualsBack(int from, int to, double[] worthBySlot, double[] timeDual) {
    for (int at = to - 1; at >= from; at--) {
      int vehicle = order[at];
      double inherited = parent[vehicle] == NONE ? 0 : gain[vehicle] * timeDual[parent[vehicle]];
      timeDual[vehicle] = worthBySlot[slot[vehicle]] * inverseWeight[vehicle] + inherited;
    }
  }

  private void link(int at) {
    int variable = extra[at];
    far[at] = NONE;
    near[at] = columns.vehicle[variable];
    long time = columns.time[variable];
    nearWeight[at] = (double) time;
    if (columns.line[variable] != NONE) {
      int keyArc = key[columns.line[variable]];
      long keyTime = columns.time[keyArc];
      if (time == 0 || keyTime == 0 || near[at] == columns.vehicle[keyArc]) {
        near[at] = columns.vehicle[time == 0 ? keyArc : variable];
        nearWeight[at] = (double) (time - keyTime);
      } else {
        far[at] = columns.vehicle[keyArc];
        farWeight[at] = (double) -keyTime;
      }
    }
    degree[near[at]]++;
    slotsXor[near[at]] ^= at;
    if (far[at] != NONE) {
      degree[far[at]]++;
      slotsXor[far[at]] ^= at;
    }
  }

  /** Puts the vehicle next in the order, to be solved by this extra, and returns the other end. */
  private int attach(int vehicle, int at) {
    boolean isNear = near[at] == vehicle;
    order[ordered++] = vehicle;
    degree[vehicle] = 0;
    slot[vehicle] = at;
    parent[vehicle] = isNear ? far[at] : near[at];
    inverseWeight[vehicle] = 1 / (isNear ? nearWeight[at] : farWeight[at]);
    gain[vehicle] = -(isNear ? farWeight[at] : nearWeight[at]) * inverseWeight[vehicle];
    return parent[vehicle];
  }

  private boolean orderCycle(int at) {
    int from = ordered;
    double cycleGain = walkCycle(near[at], at);
    if (Math.abs(cycleGain) > 1) { // In the other direction rounding errors shrink.
      ordered = from;
      cycleGain = walkCycle(far[at], at);
    }
    cycleEnd[from] = ordered;
    cycleFactor[from] = 1 / (1 - cycleGain);
    return Double.isFinite(cycleFactor[from]);
  }

  private double walkCycle(int first, int firstSlot) {
    double cycleGain = 1;
    int vehicle = first;
    int at = firstSlot;
    do {
      int next = attach(vehicle, at);
      if (next == NONE) {
        return Double.NaN;
      }
      cycleGain *= gain[vehicle];
      vehicle = next;
      at ^= slotsXor[next];
    } while (vehicle != first);
    return cycleGain;
  }
}
