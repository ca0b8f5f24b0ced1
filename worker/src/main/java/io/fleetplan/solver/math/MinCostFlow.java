package io.fleetplan.solver.math;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cheapest circulation, by the network simplex method in whole numbers, and so exactly. Arcs
 * may be added between solves. The tree is kept strongly feasible, which rules out cycling.
 */
public final class MinCostFlow {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private static final int LEAST_BLOCK = 32;
  private static final long WORK_FOR_ARC = 2;
  private static final long WORK_FOR_NODE = 5;

  private final WorkMeter meter;
  private int arcs;
  private int[] tail = {};
  private int[] head = {};
  private int[] capacity = {};
  private int[] flow = {};
  private long[] cost = {};

  /** 1 if empty, -1 if full, and 0 in the tree or without any room. */
  private byte[] state = {};

  // The tree, whose nodes form a ring in preorder. Its root is one node beyond the others.
  private final long[] potential;
  private final int[] parent;
  private final int[] parentArc;
  private final int[] depth;
  private final int[] next;
  private final int[] previous;
  private int cursor;

  /** Reduced costs must fit a long: so must the sum of costs along any path. */
  public MinCostFlow(int nodes, WorkMeter meter) {
    this.meter = meter;
    potential = new long[nodes + 1];
    parent = new int[nodes + 1];
    parentArc = new int[nodes + 1];
    depth = new int[nodes + 1];
    next = IntStream.rangeClosed(0, nodes).map(node -> (node + 1) % (nodes + 1)).toArray();
    previous = IntStream.rangeClosed(0, nodes).map(node -> (node + nodes) % (nodes + 1)).toArray();
    for (int node = 0; node < nodes; node++) {
      // Nothing leaves the root, so these arcs never carry flow.
      parent[node] = nodes;
      parentArc[node] = add(node, nodes, UNLIMITED, 0);
      state[node] = 0;
      depth[node] = 1;
    }
  }

  /** Returns the arc's number. No cycle of unlimited arcs may have a negative cost. */
  public int add(int from, int to, int most, long unitCost) {
    if (arcs == tail.length) {
      int room = 2 * arcs + LEAST_BLOCK;
      tail = Arrays.copyOf(tail, room);
      head = Arrays.copyOf(head, room);
      capacity = Arrays.copyOf(capacity, room);
      flow = Arrays.copyOf(flow, room);
      cost = Arrays.copyOf(cost, room);
      state = Arrays.copyOf(state, room);
    }
    tail[arcs] = from;
    head[arcs] = to;
    capacity[arcs] = most;
    cost[arcs] = unitCost;
    state[arcs] = (byte) (most == 0 ? 0 : 1);
    return arcs++;
  }

  public int flow(int arc) {
    return flow[arc];
  }

  /** After a solve: negative if such an arc would make the flow cheaper. */
  public long reducedCost(int from, int to, long unitCost) {
    return unitCost + potential[from] - potential[to];
  }

  public void solve() {
    for (int arc = entering(); arc >= 0; arc = entering()) {
      pivot(arc);
    }
  }

  /** The most violated arc in the next block that has one. */
  private int entering() {
    int block = Math.max(LEAST_BLOCK, (int) Math.sqrt(arcs));
    int best = -1;
    long most = 0;
    for (int seen = 0; seen < arcs && best < 0; ) {
      int end = Math.min(arcs, cursor + block);
      for (int arc = cursor; arc < end; arc++) {
        long violation = state[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]);
        if (violation < most) {
          most = violation;
          best = arc;
        }
      }
      seen += end - cursor;
      cursor = end == arcs ? 0 : end;
      meter.spend(WORK_FOR_ARC * block);
    }
    return best;
  }

  private void pivot(int entering) {
    int direction = state[entering];
    int from = direction > 0 ? tail[entering] : head[entering];
    int to = direction > 0 ? head[entering] : tail[entering];
    // The cycle runs down the tree to "from", and up again from "to". The last bottleneck leaves.
    int roomDown = UNLIMITED;
    int roomUp = UNLIMITED;
    int blocksDown = -1;
    int blocksUp = -1;
    int down = from;
    int up = to;
    int length = 0;
    for (; down != up; length++) {
      if (depth[down] > depth[up]) {
        int room = room(down, false);
        blocksDown = room < roomDown ? down : blocksDown;
        roomDown = Math.min(room, roomDown);
        down = parent[down];
      } else {
        int room = room(up, true);
        blocksUp = room <= roomUp ? up : blocksUp;
        roomUp = Math.min(room, roomUp);
        up = parent[up];
      }
    }
    meter.spend(WORK_FOR_NODE * length);
    int amount = Math.min(capacity[entering], Math.min(roomDown, roomUp));
    if (amount > 0) {
      flow[entering] += direction * amount;
      push(from, up, -amount);
      push(to, up, amount);
    }
    boolean leavesUp = blocksUp >= 0 && roomUp == amount;
    if (!leavesUp && capacity[entering] == amount) {
      state[entering] = (byte) -direction;
      return;
    }
    int leaving = parentArc[leavesUp ? blocksUp : blocksDown];
    state[leaving] = (byte) (flow[leaving] == 0 ? 1 : -1);
    state[entering] = 0;
    rehang(leavesUp ? to : from, leavesUp ? from : to, entering, leaving);
  }

  private int room(int node, boolean upward) {
    int arc = parentArc[node];
    return (tail[arc] == node) == upward ? capacity[arc] - flow[arc] : flow[arc];
  }

  private void push(int from, int apex, int upward) {
    for (int node = from; node != apex; node = parent[node]) {
      flow[parentArc[node]] += tail[parentArc[node]] == node ? upward : -upward;
    }
  }

  /** Turns the subtree that was cut off about its new top, and mends its potentials. */
  private void rehang(int top, int holder, int entering, int leaving) {
    long reduced = reducedCost(tail[entering], head[entering], cost[entering]);
    long shift = head[entering] == top ? reduced : -reduced;
    int visited = 0;
    // Each node on the way up brings its old subtree, less the part that has moved already.
    int moved = -1;
    int before = -1;
    int beyond = -1;
    int end = -1;
    for (int node = top, above = holder, arc = entering; arc != leaving; ) {
      int oldDepth = depth[node];
      int deeper = depth[above] + 1 - oldDepth;
      before = previous[node];
      int at = node;
      do {
        potential[at] += shift;
        depth[at] += deeper;
        visited++;
        if (end >= 0) {
          link(end, at);
        }
        end = at;
        at = next[at] == moved ? beyond : next[at];
      } while (depth[at] > oldDepth);
      beyond = at;
      moved = node;
      int oldArc = parentArc[node];
      node = parent[node];
      parent[moved] = above;
      parentArc[moved] = arc;
      above = moved;
      arc = oldArc;
    }
    link(before, beyond);
    link(end, next[holder]);
    link(holder, top);
    meter.spend(WORK_FOR_NODE * visited);
  }

  private void link(int first, int second) {
    next[first] = second;
    previous[second] = first;
  }
}
