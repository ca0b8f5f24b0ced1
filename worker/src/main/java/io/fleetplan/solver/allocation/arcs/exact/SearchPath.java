package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.exact.NodeBound.Memo;
import java.util.ArrayList;
import java.util.List;

/** The splits that lead to the current node of a depth-first pass. */
final class SearchPath {
  private static final class Level {
    final Branch branch = new Branch();
    final Memo memo;
    int mark;
    boolean inSecondBranch;

    Level(Memo memo) {
      this.memo = memo;
    }
  }

  private final Domain domain;
  private final NodeBound nodeBound;
  private final int mostMemos;
  private final List<Level> levels = new ArrayList<>();
  private int depth;

  /** Levels deeper than {@code mostMemos} share their memos with earlier ones. */
  SearchPath(Domain domain, NodeBound nodeBound, int mostMemos) {
    this.domain = domain;
    this.nodeBound = nodeBound;
    this.mostMemos = mostMemos;
  }

  void clear() {
    depth = 0;
  }

  /** Goes into the first branch. */
  void descend(Branch branch) {
    if (depth == levels.size()) {
      levels.add(
          new Level(depth < mostMemos ? nodeBound.newMemo() : levels.get(depth % mostMemos).memo));
    }
    // Splits that shave a trip off a wide range could go on and on; halving keeps the path short.
    boolean halve = depth > 32 + 4L * domain.network.lineCount;
    int middle = domain.lower[branch.variable] + (domain.range(branch.variable) - 1) / 2;
    Level level = levels.get(depth++);
    if (halve && middle != branch.value) {
      level.branch.set(branch.variable, middle, branch.value > middle);
    } else {
      level.branch.set(branch.variable, branch.value, branch.aboveFirst);
    }
    level.mark = domain.mark();
    level.inSecondBranch = false;
    level.memo.save();
    domain.branch(level.branch, level.branch.aboveFirst);
  }

  /** Goes to the nearest branch that is still to be searched; false if there is none. */
  boolean backtrack() {
    while (depth > 0 && levels.get(depth - 1).inSecondBranch) {
      depth--;
    }
    if (depth == 0) {
      return false;
    }
    Level level = levels.get(depth - 1);
    level.inSecondBranch = true;
    domain.undo(level.mark);
    level.memo.restore();
    domain.branch(level.branch, !level.branch.aboveFirst);
    return true;
  }
}
