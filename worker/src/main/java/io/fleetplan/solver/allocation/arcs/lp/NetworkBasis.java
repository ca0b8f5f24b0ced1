package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.network.Network;

/**
 * A basis of the linear relaxation. Its rows are <em>nodes</em>: the vehicles, then the lines. Its
 * columns are the arcs, then each vehicle's unused time, then each vehicle's overload. A vehicle's
 * row is scaled so that its budget is 1.
 *
 * <p>Each node owns one basic column, whose other end is the node's parent. Following parents ends
 * in a column with one end or in a cycle, so equations are solved by walking, without a matrix.
 */
final class NetworkBasis {
  static final int NONE = -1;

  /** What is left of a sum after this much cancellation is taken for zero. */
  private static final double CANCELLED = 1e-10;

  private final Network network;
  private final int vehicles;

  /** By arc: the share of its vehicle's budget that one trip takes. */
  final double[] share;

  /** By node. */
  final int[] column;

  final double[] value;
  private final int[] parent;

  /** The column's coefficient in the node's row, and in its parent's. */
  private final double[] own;

  private final double[] passed;
  private final double[] cost;

  /** The nodes whose column changes along the current direction, and by how much. */
  final int[] touched;

  int touchedCount;
  private final double[] change;
  private final double[] turnover;
  private final int[] reachedFrom;

  private final int[] path;
  private final long[] visit;
  private long visits;

  NetworkBasis(Network network) {
    this.network = network;
    vehicles = network.vehicleCount;
    int nodes = vehicles + network.lineCount;
    share = new double[network.arcCount];
    for (int arc = 0; arc < share.length; arc++) {
      share[arc] =
          network.arcTime[arc] / (double) Math.max(1, network.budget[network.arcVehicle[arc]]);
    }
    column = new int[nodes];
    value = new double[nodes];
    parent = new int[nodes];
    own = new double[nodes];
    passed = new double[nodes];
    cost = new double[nodes];
    touched = new int[nodes];
    change = new double[nodes];
    turnover = new double[nodes];
    reachedFrom = new int[nodes];
    path = new int[nodes];
    visit = new long[nodes];
  }

  int lineNode(int line) {
    return vehicles + line;
  }

  int slackColumn(int vehicle) {
    return network.arcCount + vehicle;
  }

  int overloadColumn(int vehicle) {
    return network.arcCount + vehicles + vehicle;
  }

  void assign(int node, int newColumn, double newValue, double newCost) {
    column[node] = newColumn;
    value[node] = newValue;
    cost[node] = newCost;
    if (newColumn >= network.arcCount) {
      parent[node] = NONE;
      own[node] = newColumn == slackColumn(node) ? 1 : -1;
    } else if (node < vehicles) {
      parent[node] = lineNode(network.arcLine[newColumn]);
      own[node] = share[newColumn];
      passed[node] = 1;
    } else {
      parent[node] = share[newColumn] == 0 ? NONE : network.arcVehicle[newColumn];
      own[node] = 1;
      passed[node] = share[newColumn];
    }
  }

  /**
   * Fills in each vehicle's dual, for its whole budget, that leaves basic columns no reduced cost.
   */
  void computeDuals(double[] dual) {
    long done = ++visits;
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      if (visit[vehicle] >= done) {
        continue;
      }
      long walk = ++visits;
      int length = 0;
      int node = vehicle;
      for (; node != NONE && visit[node] < done; node = parent[node]) {
        visit[node] = walk;
        path[length++] = node;
      }
      if (node != NONE && visit[node] == walk) {
        dual[node] = dualOnCycle(node);
      }
      while (length > 0) {
        int next = path[--length];
        double above = parent[next] == NONE ? 0 : passed[next] * dual[parent[next]];
        dual[next] = (cost[next] - above) / own[next];
      }
    }
  }

  private double dualOnCycle(int start) {
    double constant = 0;
    double gain = 1;
    int node = start;
    do {
      constant += gain * cost[node] / own[node];
      gain *= -passed[node] / own[node];
      node = parent[node];
    } while (node != start);
    return constant / (1 - gain);
  }

  /** Finds how the basic columns make up for one more unit of the entering column. */
  void computeDirection(int entering) {
    for (int i = 0; i < touchedCount; i++) {
      change[touched[i]] = 0;
      turnover[touched[i]] = 0;
    }
    touchedCount = 0;
    if (entering >= network.arcCount) {
      int vehicle = (entering - network.arcCount) % vehicles;
      supply(vehicle, entering == slackColumn(vehicle) ? -1 : 1);
    } else {
      supply(lineNode(network.arcLine[entering]), -1);
      if (share[entering] > 0) {
        supply(network.arcVehicle[entering], -share[entering]);
      }
    }
  }

  private void supply(int start, double amount) {
    long walk = ++visits;
    int length = 0;
    int cycleStart = start;
    for (; cycleStart != NONE && visit[cycleStart] != walk; cycleStart = parent[cycleStart]) {
      visit[cycleStart] = walk;
      path[length++] = cycleStart;
    }
    for (int i = 0; i < length; i++) {
      int node = path[i];
      if (node == cycleStart) {
        double gain = 1;
        for (int k = i; k < length; k++) {
          gain *= -passed[path[k]] / own[path[k]];
        }
        amount /= 1 - gain;
      }
      double step = amount / own[node];
      if (turnover[node] == 0) {
        touched[touchedCount++] = node;
        reachedFrom[node] = start;
      }
      change[node] += step;
      turnover[node] += Math.abs(step) + Double.MIN_NORMAL;
      amount = -step * passed[node];
    }
  }

  /** The change in a touched node's column along the current direction. */
  double change(int node) {
    return Math.abs(change[node]) <= CANCELLED * turnover[node] ? 0 : change[node];
  }

  /** Brings a column in for the one that a touched node owns, by turning round the path to it. */
  void replace(int leavingNode, int entering, double enteringValue, double enteringCost) {
    int node = reachedFrom[leavingNode];
    while (true) {
      int oldParent = parent[node];
      int oldColumn = column[node];
      double oldValue = value[node];
      double oldCost = cost[node];
      assign(node, entering, enteringValue, enteringCost);
      if (node == leavingNode) {
        return;
      }
      node = oldParent;
      entering = oldColumn;
      enteringValue = oldValue;
      enteringCost = oldCost;
    }
  }
}
