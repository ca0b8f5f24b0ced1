package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;
import java.util.Arrays;

/**
 * The range left to each variable at a node of the search, in exact integers, with undo.
 *
 * <p>The variables are the arcs' trips and then a switch for each vehicle: 1 if it is open, which
 * it must be to run a trip. A vehicle without a fixed cost is always open.
 */
final class Domain {
  final Network network;
  final int[] lower;
  final int[] upper;

  /** By line: the trips that the arcs' lower ends leave to be placed. */
  final long[] unplaced;

  /** By vehicle: the time that the arcs' lower ends leave. */
  final long[] room;

  final FreeArcs byLine;
  final FreeArcs byVehicle;

  /** By line: how far the arcs' upper ends exceed its trips. */
  private final long[] surplus;

  private final Meter meter;
  private long forcedCost;
  private int freeArcCount;
  private boolean crossed;

  /** Variable, old lower end and old upper end of each change. */
  private int[] trail = new int[3 * 256];

  private int trailSize;
  private final int longTrail;

  /** Lines, and vehicles numbered after them, whose rule has to be applied again. */
  private final int[] pending;

  private final boolean[] isPending;
  private int pendingCount;

  Domain(Network network, Meter meter) {
    this.network = network;
    this.meter = meter;
    int variables = network.arcCount + network.vehicleCount;
    lower = new int[variables];
    meter.spend(variables);
    upper = Arrays.copyOf(network.arcLimit, variables);
    meter.spend(variables);
    byLine = new FreeArcs(network.lineStart, at -> at, meter);
    byVehicle = new FreeArcs(network.vehicleStart, at -> network.vehicleArcs[at], meter);
    freeArcCount = network.arcCount;
    longTrail = 3 * (variables + 20_000);
    unplaced = new long[network.lineCount];
    surplus = new long[network.lineCount];
    room = network.budget.clone();
    pending = new int[network.lineCount + network.vehicleCount];
    isPending = new boolean[pending.length];
    for (int line = 0; line < network.lineCount; line++) {
      unplaced[line] = network.trips[line];
      surplus[line] = -unplaced[line];
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        surplus[line] += upper[arc];
      }
      meter.spend(byLine.count(line));
      schedule(line);
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      lower[switchOf(vehicle)] = network.fixedCost[vehicle] == 0 ? 1 : 0;
      upper[switchOf(vehicle)] = 1;
    }
  }

  int switchOf(int vehicle) {
    return network.arcCount + vehicle;
  }

  int range(int variable) {
    return upper[variable] - lower[variable];
  }

  /** The cost with every variable at its lower end. */
  long forcedCost() {
    return forcedCost;
  }

  int freeArcCount() {
    return freeArcCount;
  }

  /** Narrows a range as a branch must: whatever the length of the trail. */
  void restrict(int variable, long least, long most) {
    long newLower = Math.max(lower[variable], least);
    long newUpper = Math.min(upper[variable], most);
    if (newLower > newUpper) {
      crossed = true;
    } else if (newUpper - newLower < range(variable)) {
      record(variable);
      move(variable, (int) newLower, (int) newUpper);
      noteChange(variable);
    }
  }

  /**
   * Narrows a range by deduction. Wide ranges can shrink a trip at a time, so once the trail is
   * long only deductions that decide the variable are kept.
   */
  void tighten(int variable, long least, long most) {
    if (trailSize < longTrail
        || Math.max(lower[variable], least) >= Math.min(upper[variable], most)) {
      restrict(variable, least, most);
    }
  }

  /**
   * Keeps a variable as near its cheaper end as the headroom demands. Each unit above the lower end
   * costs {@code unitCost}; if that is negative, each unit below the upper end costs as much.
   */
  void limitByCost(int variable, double unitCost, double headroom) {
    if (Math.abs(unitCost) * range(variable) > headroom) {
      long affordable = (long) (headroom / Math.abs(unitCost));
      if (unitCost > 0) {
        tighten(variable, 0, lower[variable] + affordable);
      } else {
        tighten(variable, upper[variable] - affordable, Integer.MAX_VALUE);
      }
    }
  }

  /** Applies the lines' and the vehicles' rules until nothing changes; false if none can hold. */
  boolean propagate() {
    while (pendingCount > 0) {
      int rule = pending[--pendingCount];
      if (!crossed && rule < network.lineCount) {
        propagateLine(rule);
      } else if (!crossed) {
        propagateVehicle(rule - network.lineCount);
      }
      isPending[rule] = false;
    }
    return !crossed;
  }

  int mark() {
    return trailSize;
  }

  /** Returns to a mark that was taken after a successful propagation. */
  void undo(int mark) {
    while (trailSize > mark) {
      trailSize -= 3;
      int variable = trail[trailSize];
      if (variable < network.arcCount && range(variable) == 0) {
        byLine.restore(network.arcLine[variable]);
        byVehicle.restore(network.arcVehicle[variable]);
        freeArcCount++;
      }
      move(variable, trail[trailSize + 1], trail[trailSize + 2]);
    }
    while (pendingCount > 0) {
      isPending[pending[--pendingCount]] = false;
    }
    crossed = false;
  }

  /** Makes all changes so far permanent. */
  void commit() {
    trailSize = 0;
  }

  private void propagateLine(int line) {
    crossed = unplaced[line] < 0 || surplus[line] < 0;
    meter.spend(5 + 2L * byLine.count(line));
    for (int at = byLine.end[line] - 1; at >= byLine.start[line] && !crossed; at--) {
      int arc = byLine.arcs[at];
      if (range(arc) > Math.min(unplaced[line], surplus[line])) {
        tighten(arc, upper[arc] - surplus[line], lower[arc] + unplaced[line]);
      }
    }
  }

  private void propagateVehicle(int vehicle) {
    crossed = room[vehicle] < 0;
    boolean closed = upper[switchOf(vehicle)] == 0;
    meter.spend(5 + 2L * byVehicle.count(vehicle));
    for (int at = byVehicle.end[vehicle] - 1; at >= byVehicle.start[vehicle] && !crossed; at--) {
      int arc = byVehicle.arcs[at];
      if (closed) {
        tighten(arc, 0, 0);
      } else if (network.arcTime[arc] * range(arc) > room[vehicle]) {
        tighten(arc, 0, lower[arc] + room[vehicle] / network.arcTime[arc]);
      }
    }
  }

  private void record(int variable) {
    if (trailSize == trail.length) {
      trail = Arrays.copyOf(trail, 2 * trailSize);
    }
    trail[trailSize++] = variable;
    trail[trailSize++] = lower[variable];
    trail[trailSize++] = upper[variable];
  }

  private void move(int variable, int newLower, int newUpper) {
    long rise = (long) newLower - lower[variable];
    if (variable < network.arcCount) {
      int line = network.arcLine[variable];
      unplaced[line] -= rise;
      surplus[line] += (long) newUpper - upper[variable];
      room[network.arcVehicle[variable]] -= rise * network.arcTime[variable];
      forcedCost += rise * network.arcCost[variable];
    } else {
      forcedCost += rise * network.fixedCost[variable - network.arcCount];
    }
    lower[variable] = newLower;
    upper[variable] = newUpper;
    meter.spend(12);
  }

  private void noteChange(int variable) {
    if (variable >= network.arcCount) {
      schedule(network.lineCount + variable - network.arcCount);
      return;
    }
    int line = network.arcLine[variable];
    int vehicle = network.arcVehicle[variable];
    if (range(variable) == 0) {
      byLine.remove(line, variable);
      byVehicle.remove(vehicle, variable);
      freeArcCount--;
    }
    schedule(line);
    boolean lowerRose = lower[variable] > trail[trailSize - 2];
    if (lowerRose) {
      schedule(network.lineCount + vehicle);
      restrict(switchOf(vehicle), 1, 1);
    }
  }

  private void schedule(int rule) {
    if (!isPending[rule]) {
      isPending[rule] = true;
      pending[pendingCount++] = rule;
    }
  }
}
