package io.fleetplan.solver.allocation.duties.replan;

import io.fleetplan.solver.search.PartSolver;
import java.util.ArrayList;
import java.util.List;

/**
 * Learns which solver, on which size of part, pays: each such method gets work in proportion to
 * what it has lately gained for its work, and never none.
 */
final class Methods {
  /** What a method has gained fades by this factor with each of its turns. */
  private static final double FADING = 0.85;

  /** Every method's claim includes this share of the best one's yield. */
  private static final double LEAST_CLAIM = 0.1;

  static final class Method {
    final PartSolver solver;
    final int size;
    private double gain;
    private double work = 1;

    /** Its work so far, each turn divided by its claim at the time. */
    private double pass;

    private Method(PartSolver solver, int size) {
      this.solver = solver;
      this.size = size;
    }

    private double recentYield() {
      return gain / work;
    }
  }

  private final List<Method> methods = new ArrayList<>();

  Methods(List<PartSolver> solvers, int vehicles, ReplanTuning tuning) {
    double size = tuning.smallestPart();
    for (int step = 0; step < tuning.sizes(); step++, size *= tuning.sizeGrowth()) {
      for (PartSolver solver : solvers) {
        methods.add(new Method(solver, (int) Math.min(vehicles, Math.round(size))));
      }
      if (size >= vehicles) {
        break;
      }
    }
  }

  Method next() {
    Method next = methods.get(0);
    for (Method method : methods) {
      next = method.pass < next.pass ? method : next;
    }
    return next;
  }

  void report(Method method, double gain, long work) {
    method.gain = FADING * method.gain + gain;
    method.work = FADING * method.work + work;
    double best = methods.stream().mapToDouble(Method::recentYield).max().orElse(0);
    method.pass += work / (LEAST_CLAIM + (best > 0 ? method.recentYield() / best : 1));
  }
}
