package io.fleetplan.solver.math.mip;

import io.fleetplan.solver.math.mip.Programme.Kind;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Searches one programme for plans that beat the state's. It cuts at the root, and then plunges
 * from the open node with the least bound. A node is closed only by a safe bound, by propagation,
 * or when all its columns are fixed and the state has judged them.
 */
public final class BranchAndCut {
  /** Beyond this many open nodes the search goes depth first, which keeps its memory bounded. */
  private static final int MOST_OPEN_NODES = 20_000;

  /** The length of a plunge, as a share of the search so far. */
  private static final double PLUNGE = 0.2;

  private static final int CUT_ROUNDS = 15;

  /** A round of cuts must gain this share of what all have. */
  private static final double LEAST_CUT_GAIN = 0.03;

  /** Of a cost step: a little under one, so that rounding loses no plan that is a step cheaper. */
  private static final double ALMOST_A_STEP = 0.98;

  /** From this fraction on, a switch is tried as on first. */
  private static final double LIKELY_USED = 0.3;

  /** Its parent's bounds, with these columns at least, or at most, a value. */
  private static final class Node {
    final @Nullable Node parent;
    final int[] columns;
    final boolean up;
    final double value;
    final int depth;
    double bound = Double.NEGATIVE_INFINITY;

    /** The parent's objective, and how far the branch moves the column from there. */
    double estimate;

    double change;

    /** The trail before this node's bounds, while it is on the path. */
    int mark;

    Node(@Nullable Node parent, int[] columns, boolean up, double value) {
      this.parent = parent;
      this.columns = columns;
      this.up = up;
      this.value = value;
      depth = parent == null ? 0 : parent.depth + 1;
    }
  }

  private final NodeRelaxation relaxation;

  private final Model model;
  private final Programme programme;
  private final Domain domain;
  private final SearchState<?> state;
  private final PseudoCosts pseudoCosts;
  private final WorkMeter meter;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
  private final Deque<Node> stack = new ArrayDeque<>();
  private final List<Node> path = new ArrayList<>();

  private @Nullable Node current;
  private long leaves;
  private double endOfPlunge;
  private int cutRoundsLeft = CUT_ROUNDS;
  private double lastRootEstimate = Double.NEGATIVE_INFINITY;
  private double firstRootEstimate = Double.NaN;

  public BranchAndCut(Model model, SearchState<?> state, WorkMeter meter) {
    this.model = model;
    this.state = state;
    this.meter = meter;
    programme = model.programme();
    pseudoCosts = new PseudoCosts(programme);
    relaxation = new NodeRelaxation(programme, meter);
    domain = relaxation.domain;
    if (domain.propagate()) {
      current = new Node(null, new int[0], false, 0);
      path.add(current);
    }
  }

  public boolean isExhausted() {
    return current == null && open.isEmpty() && stack.isEmpty();
  }

  /** On the programme's plans that beat the state's; infinite if there is none. */
  public double bound() {
    double least = current == null ? Double.POSITIVE_INFINITY : current.bound;
    Node first = open.peek();
    least = first == null ? least : Math.min(least, first.bound);
    for (Node node : stack) {
      least = Math.min(least, node.bound);
    }
    return least;
  }

  public void advance(long work) {
    long begun = meter.spent();
    while (!isExhausted() && meter.spent() - begun < work) {
      Node node = current;
      if (node == null) {
        enter(next());
      } else if (relaxation.solve(dearestWanted(), work - (meter.spent() - begun))) {
        conclude(node);
      }
    }
  }

  /**
   * A near node has a near basis, so a plunge goes on for a while before the least bound's turn.
   */
  private Node next() {
    leaves++;
    if (stack.isEmpty() || (leaves > endOfPlunge && open.size() < MOST_OPEN_NODES)) {
      endOfPlunge = (1 + PLUNGE) * leaves;
      open.addAll(stack);
      stack.clear();
      return open.remove();
    }
    return stack.pop();
  }

  /** No plan that beats the state's costs more than this. */
  private double dearestWanted() {
    double step = state.costStep();
    return step > 0 ? state.cost() - ALMOST_A_STEP * step : state.cutoff();
  }

  private boolean isHopeless(double bound) {
    return bound >= dearestWanted();
  }

  /** Walks the domain to a node, which becomes the current one unless that empties it. */
  private void enter(Node node) {
    current = null;
    if (isHopeless(node.bound)) {
      return;
    }
    Deque<Node> way = new ArrayDeque<>();
    Node shared = node;
    while (shared.parent != null
        && (shared.depth >= path.size() || !path.get(shared.depth).equals(shared))) {
      way.push(shared);
      shared = shared.parent;
    }
    retreatTo(shared.depth);
    for (Node step : way) {
      step.mark = domain.mark();
      path.add(step);
      for (int column : step.columns) {
        domain.narrow(
            column, step.up ? step.value : 0, step.up ? Double.POSITIVE_INFINITY : step.value);
      }
      if (!domain.propagate()) {
        retreatTo(step.depth - 1);
        return;
      }
    }
    meter.spend(150);
    current = node;
  }

  private void retreatTo(int depth) {
    if (path.size() > depth + 1) {
      domain.undo(path.get(depth + 1).mark);
      path.subList(depth + 1, path.size()).clear();
    }
  }

  private void conclude(Node node) {

    node.bound = Math.max(node.bound, relaxation.bound());
    if (node.change > 0) {
      double reached = Math.min(Math.max(relaxation.estimate(), node.bound), state.cost());
      pseudoCosts.learn(
          node.columns[0], node.up, Math.max(0, reached - node.estimate) / Math.sqrt(node.change));
      node.change = 0;
    }
    if (isHopeless(node.bound)) {
      current = null;
      return;
    }
    if (cutRoundsLeft >= 0 && cutsAgain()) {
      return;
    }
    int column =
        relaxation.isSolved()
            ? pseudoCosts.choose(relaxation, Math.max(1e-9, state.cost() - node.bound))
            : -1;
    meter.spend(programme.size());
    if (column < 0 && closesAsPlan(node)) {
      current = null;
      return;
    }
    relaxation.proof.fix(domain, dearestWanted());
    if (!domain.propagate()) {
      abandon(node);
    } else if (column < 0 || isInside(column)) {
      branch(node, column);
    }
  }

  private boolean isInside(int column) {
    double value = relaxation.simplex.value(column);
    return value > domain.lower[column] && value < domain.upper[column];
  }

  private void abandon(Node node) {
    current = null;
    retreatTo(Math.max(0, node.depth - 1));
  }

  /** Goes on cutting while a round gains a fair share of what all have. */
  private boolean cutsAgain() {
    double estimate = relaxation.estimate();
    firstRootEstimate = Double.isNaN(firstRootEstimate) ? estimate : firstRootEstimate;
    boolean gains = estimate - lastRootEstimate > LEAST_CUT_GAIN * (estimate - firstRootEstimate);
    lastRootEstimate = estimate;

    if (relaxation.isSolved() && gains && cutRoundsLeft-- > 0 && relaxation.addCuts()) {
      return true;
    }
    relaxation.dropSlackCuts();
    cutRoundsLeft = -1;
    return false;
  }

  /** Offers the relaxation's point, and says whether the node then holds nothing better. */
  private boolean closesAsPlan(Node node) {
    if (relaxation.isSolved()) {
      model.offer(relaxation.simplex::value);
      node.bound = Math.max(node.bound, relaxation.boundByDuals(true));
    }
    if (!isHopeless(node.bound)) {
      node.bound = Math.max(node.bound, relaxation.boundByCosts());
      relaxation.boundByDuals(true);
    }
    return isHopeless(node.bound);
  }

  /**
   * Without a fractional column it splits any that is not fixed, since nothing was proved. The
   * branch below holds for the column's whole orbit: a plan with any of those above has a mirror
   * image with this one above.
   */
  private void branch(Node node, int fractional) {
    int column = fractional >= 0 ? fractional : unfixedColumn();
    if (column < 0) {
      model.offer(each -> domain.lower[each]);
      current = null;
      return;
    }
    double value = relaxation.simplex.value(column);
    double lower = domain.lower[column];
    double upper = domain.upper[column];
    double split = Math.floor(fractional >= 0 ? value : (lower + upper) / 2);
    Node down = new Node(node, model.orbit(column, domain.lower, domain.upper), false, split);
    Node up = new Node(node, new int[] {column}, true, split + 1);
    for (Node child : List.of(down, up)) {
      child.bound = node.bound;
      child.estimate = relaxation.estimate();
      child.change = fractional >= 0 ? Math.abs(child.value - value) : 0;
    }
    boolean upFirst = value - split > (programme.kind[column] == Kind.AMOUNT ? 0.5 : LIKELY_USED);
    stack.push(upFirst ? down : up);
    // Major choices move the bound most, so they are searched best first.
    if (node.columns.length > 0
        && programme.kind[node.columns[0]].compareTo(Kind.MAJOR_SWITCH) >= 0) {
      stack.push(upFirst ? up : down);
      endOfPlunge = 0;
      current = null;
    } else {
      enter(upFirst ? up : down);
    }
  }

  private int unfixedColumn() {
    int best = -1;
    for (int column = 0; column < programme.size(); column++) {
      if (programme.isInteger(column)
          && !domain.isFixed(column)
          && (best < 0 || urgency(column) > urgency(best))) {
        best = column;
      }
    }
    meter.spend(3L * programme.size());
    return best;
  }

  @SuppressWarnings("EnumOrdinal") // The kinds are declared in order of urgency.
  private double urgency(int column) {
    return programme.kind[column].ordinal()
        + (relaxation.simplex.value(column) > domain.lower[column] ? Kind.values().length : 0);
  }
}
