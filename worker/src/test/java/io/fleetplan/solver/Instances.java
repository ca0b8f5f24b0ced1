package io.fleetplan.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.files.RequestFiles;
import io.fleetplan.model.Problem;
import io.fleetplan.planning.allocation.ProblemBuilder;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.List;

/** The way from a problem's name to its instance, for the tests of single engines. */
public final class Instances {
  private Instances() {}

  /** A problem that has a plan, and the least cost of one. */
  public record Solved(String name, Problem problem, CompiledProblem compiled, double leastCost) {
    public AllocationState newState() {
      return new AllocationState(compiled.instance);
    }

    /** Whether the state's plan is optimal. Its plan must be valid, and its bound true. */
    public boolean isReachedBy(AllocationState state) {
      Solves.assertAtMost("the bound", state.bound(), leastCost, problem);
      return state.plan() != null
          && !Judge.exceeds(Judge.cost(problem, compiled.plan(state.plan())), leastCost);
    }
  }

  public static Instance named(String name) {
    return InstanceCompiler.compile(Problems.named(name), StopRule.NEVER).instance;
  }

  public static Instance ofJson(String request) {
    Problem problem =
        ProblemBuilder.build(RequestFiles.read("fleet.json", request.getBytes(UTF_8)).get(0));
    return InstanceCompiler.compile(problem, StopRule.NEVER).instance;
  }

  /** Tiny problems with every mix of rules, solved by brute force. */
  public static List<Solved> solved(int seeds) {
    List<Solved> solved = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      for (String name : List.of("mixed-tiny-" + seed, "twins-tiny-" + seed)) {
        Problem problem = Problems.named(name);
        BruteForce.leastCost(problem)
            .ifPresent(
                cost ->
                    solved.add(
                        new Solved(
                            name,
                            problem,
                            InstanceCompiler.compile(problem, StopRule.NEVER),
                            cost)));
      }
    }
    assertThat(solved).hasSizeGreaterThan(seeds);
    return solved;
  }

  /** A state with first fit's plan, or the local search's where that finds none. */
  public static AllocationState firstFit(Instance instance) {
    AllocationState state = new AllocationState(instance);
    FirstPlan first = new FirstPlan(state, StopRule.NEVER);
    first.fit(null);
    if (state.plan() == null) {
      first.improve(1);
    }
    return state;
  }
}
