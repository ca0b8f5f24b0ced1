package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.exact.NodeBound.Memo;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The flows that agree with some choices of which vehicles, or how many, are open. */
final class OpenNode {
  private record Choice(Branch branch, boolean above, @Nullable Choice earlier) {}

  private final @Nullable Choice lastChoice;
  final PassTargets targets = new PassTargets();
  Memo memo;

  /** No flow of the open node that beats the incumbent costs less. */
  long bound;

  /** The cost to beat when the open node was last bounded as a whole; 0 before that. */
  long surveyedAgainst;

  /** The whole problem. */
  OpenNode(long bound, Memo memo) {
    this(null, bound, memo);
  }

  private OpenNode(@Nullable Choice lastChoice, long bound, Memo memo) {
    this.lastChoice = lastChoice;
    this.bound = bound;
    this.memo = memo;
  }

  boolean isWhole() {
    return lastChoice == null;
  }

  OpenNode branch(Branch branch, boolean above) {
    Branch copy = new Branch();
    copy.set(branch.variable, branch.value, above);
    return new OpenNode(new Choice(copy, above, lastChoice), bound, memo);
  }

  void apply(Domain domain) {
    Deque<Choice> earliestFirst = new ArrayDeque<>();
    for (Choice choice = lastChoice; choice != null; choice = choice.earlier()) {
      earliestFirst.push(choice);
    }
    for (Choice choice : earliestFirst) {
      domain.branch(choice.branch(), choice.above());
    }
  }
}
