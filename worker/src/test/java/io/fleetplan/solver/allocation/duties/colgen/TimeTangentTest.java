package io.fleetplan.solver.allocation.duties.colgen;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import org.junit.jupiter.api.Test;

class TimeTangentTest {
  private static final SolverSettings SHORT =
      new SolverSettings(Scheme.HYBRID, true, null, 3L, 0, 0, 1);

  @Test
  void noTangentPassesAboveAPlanAndManyTouchTheBest() {
    int touching = 0;
    for (int seed = 0; seed < 600; seed++) {
      Problem problem = Problems.named("mixed-tiny-" + seed);
      double price = problem.longestTimeCost();
      if (price == 0) {
        continue;
      }
      Solution<Plan> best = Solver.solve(problem, SHORT, StopRule.NEVER, SolverListener.NONE);
      if (best.plan() == null) {
        continue;
      }
      CompiledProblem compiled = InstanceCompiler.compile(problem, StopRule.NEVER);
      Duty[] plan = compiled.duties(best.plan());
      double cost = Judge.cost(problem, best.plan());
      for (double slope : new double[] {price / 2, price, 2 * price}) {
        double bound =
            drawn(compiled.instance, slope).total(price, compiled.instance.longestTime(plan));

        assertThat(Judge.exceeds(bound, cost)).as("seed %s, slope %s", seed, slope).isFalse();
        touching += slope != price && cost - bound <= 0.01 * Math.abs(cost) ? 1 : 0;
      }
    }
    assertThat(touching).isGreaterThan(20);
  }

  private static TimeTangent drawn(Instance instance, double slope) {
    TimeTangent tangent = new TimeTangent(instance, slope, new WorkMeter(StopRule.NEVER));
    boolean drawn = false;
    while (!drawn) {
      drawn = tangent.step();
    }
    return tangent;
  }
}
