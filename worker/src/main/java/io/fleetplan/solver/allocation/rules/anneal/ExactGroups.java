package io.fleetplan.solver.allocation.rules.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Large neighbourhood search: a group of vehicles shares its trips anew by an exact method. Groups
 * grow while they are solved to the end, and shrink while they are not.
 */
final class ExactGroups {
  private static final double FEWEST_VEHICLES = 2;
  private static final double GROWTH = 1.04;
  private static final long LEAST_WORK = 1_000_000;
  private static final int GROUPS_IN_THE_WORK_SO_FAR = 40;
  private static final long WORK_AN_ENTRY = 100;

  private final AllocationState state;
  private final Instance instance;
  private final Neighbourhoods neighbourhoods;
  private final GroupSolver solver;
  private final Dice dice;
  private final WorkMeter meter;
  private double size = 3;
  private long spent;

  ExactGroups(
      AllocationState state,
      Neighbourhoods neighbourhoods,
      GroupSolver solver,
      Dice dice,
      WorkMeter meter) {
    this.state = state;
    this.neighbourhoods = neighbourhoods;
    this.solver = solver;
    this.dice = dice;
    this.meter = meter;
    instance = state.instance;
  }

  /** Tries one group of a valid plan, and offers the state what it finds. */
  void improve(Duty[] plan, double[] prices, double scale) {
    boolean[] open = new boolean[plan.length + 1];
    Arrays.fill(open, true);
    boolean[] free = neighbourhoods.draw(plan, open, prices, (int) (size + dice.uniform()), scale);
    int[] group = IntStream.range(0, plan.length).filter(vehicle -> free[vehicle]).toArray();
    Part part = new Part(instance, plan, Tally.of(instance, plan), group);
    meter.spend(WORK_AN_ENTRY * (plan.length + instance.lineCount() + part.instance.pairCount()));
    AllocationState partState = new AllocationState(part.instance);
    partState.offer(part.incumbent);
    double before = partState.cost();
    long work = solver.solve(partState, Math.max(LEAST_WORK, spent / GROUPS_IN_THE_WORK_SO_FAR));
    spent += work;
    meter.spend(work);
    size = partState.isProved() ? size * GROWTH : size / GROWTH;
    size = Math.max(FEWEST_VEHICLES, Math.min(plan.length - 1, size));
    Duty[] found = partState.plan();
    if (found != null && partState.cost() < before) {
      Duty[] better = plan.clone();
      for (int index = 0; index < group.length; index++) {
        better[group[index]] = part.lift(found[index]);
      }
      state.offer(better);
    }
  }
}
