package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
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

  private final WorkMeter meter;
  private long forcedCost;
  private int freeArcCount;
  private boolean crossed;

  /** Variable, old lower end and old upper end of each change. */
  private int[] trail = new int[3 * 256];

  private int trailSize;
  private final int longTrail;

  /** A ring of the lines, and the vehicles numbered after them, whose rule is due again. */
  private final int[] pending;

  private final boolean[] isPending;
  private int firstPending;
  private int pendingCount;

  Domain(Network network, WorkMeter meter) {

    this.network = network;
    this.meter = meter;
    int variables = network.arcCount + network.vehicleCount;
    int lines = network.lineCount;
    lower = new int[variables];
    meter.spend(variables);
    upper = Arrays.copyOf(network.arcLimit, variables);
    meter.spend(variables);
    Arrays.fill(upper, network.arcCount, variables, 1);
    int[] lineStart = network.lineStart;
    byLine = new FreeArcs(lineStart, at -> at, meter);
    byVehicle = new FreeArcs(network.vehicleStart, at -> network.vehicleArcs[at], meter);
    freeArcCount = network.arcCount;
    longTrail = 3 * (variables + 20_000);
    unplaced = new long[lines];
    surplus = new long[lines];
    room = network.budget.clone();
    pending = new int[lines + network.vehicleCount];
    isPending = new boolean[pending.length];
    for (int line = 0; line < lines; line++) {
      unplaced[line] = network.trips[line];
      surplus[line] = -unplaced[line];
      for (int variable = lineStart[line]; variable < lineStart[line + 1]; variable++) {
        surplus[line] += upper[variable];
      }
      meter.spend(5 + byLine.count(line));
      schedule(line);
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      restrict(switchOf(vehicle), network.fixedCost[vehicle] == 0 ? 1 : 0, 1);
    }
    commit();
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

  /** Enters one branch of a split. */
  void branch(Branch branch) {
    if (branch.above()) {
      restrict(branch.variable(), branch.value() + 1L, Integer.MAX_VALUE);
    } else {
      restrict(branch.variable(), 0, branch.value());
    }
  }

  /** Narrows a range as a branch must: whatever the length of the trail. */
  private void restrict(int variable, long least, long most) {
    long newLower = Math.max(lower[variable], least);
    long newUpper = Math.min(upper[variable], most);
    if (newLower > newUpper) {
      crossed = true;
    } else if (newUpper - newLower < range(variable)) {
      boolean lowerRose = newLower > lower[variable];
      record(variable);
      move(variable, (int) newLower, (int) newUpper);
      noteChange(variable, lowerRose);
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
      int rule = nextPending();
      if (!crossed && rule < unplaced.length) {
        propagateLine(rule);
      } else if (!crossed) {
        propagateVehicle(rule - unplaced.length);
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
      if (range(variable) == 0 && variable < network.arcCount) {
        byLine.restore(network.arcLine[variable]);
        byVehicle.restore(network.arcVehicle[variable]);
        freeArcCount++;
      }
      move(variable, trail[trailSize + 1], trail[trailSize + 2]);
    }
    while (pendingCount > 0) {
      isPending[nextPending()] = false;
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
      unplaced[network.arcLine[variable]] -= rise;
      surplus[network.arcLine[variable]] += (long) newUpper - upper[variable];
      room[network.arcVehicle[variable]] -= rise * network.arcTime[variable];
      forcedCost += rise * network.arcCost[variable];
    } else {
      forcedCost += rise * network.fixedCost[variable - network.arcCount];
    }
    lower[variable] = newLower;
    upper[variable] = newUpper;
    meter.spend(20);
  }

  private void noteChange(int variable, boolean lowerRose) {
    if (variable < network.arcCount) {
      int vehicle = network.arcVehicle[variable];
      schedule(network.arcLine[variable]);
      if (range(variable) == 0) {
        byLine.remove(network.arcLine[variable], variable);
        byVehicle.remove(vehicle, variable);
        freeArcCount--;
      }
      if (lowerRose) {
        schedule(unplaced.length + vehicle);
        restrict(switchOf(vehicle), 1, 1);
      }
    } else if (!lowerRose) {
      schedule(unplaced.length + variable - network.arcCount);
    }
  }

  private void schedule(int rule) {
    if (!isPending[rule]) {
      isPending[rule] = true;
      int place = firstPending + pendingCount++;
      pending[place < pending.length ? place : place - pending.length] = rule;
    }
  }

  private int nextPending() {
    int rule = pending[firstPending];
    firstPending = firstPending + 1 == pending.length ? 0 : firstPending + 1;
    pendingCount--;
    return rule;
  }
}
