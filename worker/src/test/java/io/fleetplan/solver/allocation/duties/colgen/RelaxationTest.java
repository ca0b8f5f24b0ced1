package io.fleetplan.solver.allocation.duties.colgen;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import org.junit.jupiter.api.Test;

/** The root's own bound, which a solve never shows where it is above the best plan. */
class RelaxationTest {
  private static double rootBound(Problem problem, int cutRounds) {
    Instance instance = InstanceCompiler.compile(problem, StopRule.NEVER).instance;
    WorkMeter meter = new WorkMeter(StopRule.NEVER);
    ColumnGeneration root =
        new ColumnGeneration(new Master(instance, meter), new Pricer(1 << 16, meter));
    Relaxation relaxation = new Relaxation(root, new AllocationState(instance), cutRounds);
    boolean solved = false;
    for (int round = 0; round < 2000 && !solved; round++) {
      solved = relaxation.step(1e-6 * root.master.dutyCost());
    }
    return root.bound();
  }

  @Test
  void cutsRaiseManyBoundsAndNoneAboveAPlan() {
    SolverSettings brief = new SolverSettings(Scheme.HYBRID, true, null, 0L, 0, 0, 1);
    int raised = 0;
    for (int seed = 0; seed < 400; seed++) {
      Problem problem = Problems.named((seed % 2 == 0 ? "mixed-small-" : "mixed-tiny-") + seed);
      Solution<Plan> known = Solver.solve(problem, brief, StopRule.NEVER, SolverListener.NONE);
      if (known.plan() != null && Judge.verdict(problem, known.plan()).strictlyValid()) {
        double bound = rootBound(problem, 8);

        assertThat(Judge.exceeds(bound, Judge.cost(problem, known.plan())))
            .as("%s", problem)
            .isFalse();
        raised += Judge.exceeds(bound, rootBound(problem, 0)) ? 1 : 0;
      }
    }
    assertThat(raised).isGreaterThan(20);
  }

  @Test
  void cutsCloseMostOfTheGapThatSetUpsLeave() {
    Problem problem = Problems.named("typed-80x20-t4-k8-p10-s2+setup");
    SolverSettings settings = new SolverSettings(Scheme.HYBRID, true, null, 4L, 0, 0, 1);
    Solution<Plan> known = Solver.solve(problem, settings, StopRule.NEVER, SolverListener.NONE);
    double cost = Judge.cost(problem, known.plan());

    assertThat(cost - rootBound(problem, 8)).isBetween(0.0, (cost - rootBound(problem, 0)) / 2);
  }
}
