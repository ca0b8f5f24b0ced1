package io.fleetplan.solver.bound;

import io.fleetplan.solver.bound.NodeBound.Memo;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The flows that agree with some choices of which vehicles, or how many, are open. */
final class Region {
  private record Choice(Split split, boolean above, @Nullable Choice earlier) {}

  private final @Nullable Choice lastChoice;
  final Targets targets = new Targets();
  Memo memo;

  /** No flow of the region that beats the incumbent costs less. */
  long bound;

  /** The cost to beat when the region was last bounded as a whole; 0 before that. */
  long surveyedAgainst;

  /** The whole problem. */
  Region(long bound, Memo memo) {
    this(null, bound, memo);
  }

  private Region(@Nullable Choice lastChoice, long bound, Memo memo) {
    this.lastChoice = lastChoice;
    this.bound = bound;
    this.memo = memo;
  }

  boolean isWhole() {
    return lastChoice == null;
  }

  Region branch(Split split, boolean above) {
    Split copy = new Split();
    copy.set(split.variable, split.value, above);
    return new Region(new Choice(copy, above, lastChoice), bound, memo);
  }

  void apply(Domain domain) {
    Deque<Choice> earliestFirst = new ArrayDeque<>();
    for (Choice choice = lastChoice; choice != null; choice = choice.earlier()) {
      earliestFirst.push(choice);
    }
    for (Choice choice : earliestFirst) {
      domain.branch(choice.split(), choice.above());
    }
  }
}
