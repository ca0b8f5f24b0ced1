package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.duties.colgen.Branching.Branch;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.instance.AllocationState;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Best-first branch and price on sums over types. A node whose sums are all whole is not split
 * further: its bound stands, and dives look for its plan.
 */
final class Tree {
  /** The share of the gap that a node may leave to gain. */
  private static final double NODE_SLACK = 0.005;

  private static final int MOST_OPEN_NODES = 20_000;

  private static final class Node {
    final @Nullable Node parent;
    final Branch branch;
    final double bound;
    final double parentValue;
    final long number;

    /** Null if there was no room to keep it; the node then starts from the root's. */
    @Nullable ColumnGeneration start;

    Node(@Nullable Node parent, Branch branch, double bound, double parentValue, long number) {
      this.parent = parent;
      this.branch = branch;
      this.bound = bound;
      this.parentValue = parentValue;
      this.number = number;
    }
  }

  private final ColumnGeneration root;
  private final AllocationState state;
  private final Branching branching;
  private final long mostKeptBytes;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.<Node>comparingDouble(node -> node.bound)
              .thenComparingDouble(node -> node.parentValue)
              .thenComparingLong(node -> -node.number));

  private @Nullable Node node;
  private @Nullable Relaxation relaxation;
  private double leafBound = Double.POSITIVE_INFINITY;
  private long keptBytes;
  private long nodes;

  /** The solved master that is most worth a dive: the last whole one, or else the last one. */
  private ColumnGeneration promising;

  private boolean promisingIsWhole;

  Tree(ColumnGeneration root, AllocationState state) {
    this.root = root;
    this.state = state;
    branching = new Branching(state.instance);
    mostKeptBytes = new DutyMemory(state.instance.vehicleCount()).keptBytes();
    promising = root;
    split(null, root, root.bound());
  }

  boolean isFinished() {
    return node == null && (open.isEmpty() || open.size() > MOST_OPEN_NODES);
  }

  /** No plan below the cutoff costs less. */
  double bound() {
    double bound = Math.min(leafBound, node == null ? Double.POSITIVE_INFINITY : node.bound);
    return open.isEmpty() ? bound : Math.min(bound, open.element().bound);
  }

  ColumnGeneration takePromising() {
    promisingIsWhole = false;
    return promising;
  }

  void step() {
    if (node == null || relaxation == null) {
      start(open.remove());
      return;
    }
    Master master = relaxation.generation.master;
    double gap = Math.min(state.cost() - root.bound(), master.dutyCost());
    if (relaxation.step(NODE_SLACK * gap)) {
      if (relaxation.bound() < state.cutoff()) {
        branching.learn(node.branch, master.value() - node.parentValue);
        split(node, relaxation.generation, Math.max(node.bound, relaxation.generation.bound()));
      } else {
        branching.learn(node.branch, Math.min(gap, state.cost() - node.parentValue));
      }
      node = null;
    }
  }

  private void start(Node next) {
    ColumnGeneration start = next.start;
    next.start = null;
    keptBytes -= start == null ? 0 : start.master.bytes() / 2;
    if (state.instance.roundUp(next.bound) >= state.cutoff()) {
      return;
    }
    Deque<Branch> branches = new ArrayDeque<>();
    for (Node each = next; each != null; each = start == null ? each.parent : null) {
      branches.push(each.branch);
    }
    ColumnGeneration generation = (start == null ? root : start).copy();
    branches.forEach(branch -> generation.master.addRow(branching.row(branch)));
    node = next;
    relaxation = new Relaxation(generation, state, 1);
  }

  private void split(@Nullable Node parent, ColumnGeneration solved, double bound) {
    Branch down = branching.choose(solved.master);
    if (down == null || !promisingIsWhole) {
      promising = solved;
      promisingIsWhole = down == null;
    }
    if (down == null) {
      leafBound = Math.min(leafBound, bound);
      return;
    }
    boolean keep = keptBytes + solved.master.bytes() <= mostKeptBytes;
    for (int sign = -1; sign <= 1; sign += 2) {
      Branch branch = new Branch(down.sum(), sign, down.value());
      Node child = new Node(parent, branch, bound, solved.master.value(), nodes++);
      child.start = keep ? solved : null;
      keptBytes += keep ? solved.master.bytes() / 2 : 0;
      open.add(child);
    }
  }
}
