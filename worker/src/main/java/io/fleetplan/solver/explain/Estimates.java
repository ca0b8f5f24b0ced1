package io.fleetplan.solver.explain;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Prices;
import io.fleetplan.solver.compile.CompiledProblem;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Instance;
import io.fleetplan.solver.instance.Need;
import io.fleetplan.solver.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads marginal costs, in the caller's terms, off the linear relaxation. */
public final class Estimates {
  private Estimates() {}

  /** Null without a solved relaxation. */
  public static @Nullable Prices of(
      CompiledProblem compiled, SearchState state, @Nullable Duals duals, StopRule stop) {
    Duty[] plan = state.plan();
    if (duals == null || plan == null) {
      return null;
    }
    Instance instance = compiled.instance;
    Network network = duals.compiled.network();
    List<Double> savings = new ArrayList<>();
    double[] tripCost = Arrays.stream(instance.needs).mapToDouble(Need::unservedCost).toArray();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      double dual = duals.relaxation.timeDual[vehicle];
      double fixedShare =
          network.fixedCost[vehicle] / (double) Math.max(1, network.budget[vehicle]);
      savings.add(duals.compiled.callerDual(vehicle, Math.max(0, dual - fixedShare)));
      DutyRules rules = instance.rulesOf(vehicle);
      double unitCost = duals.compiled.callerDual(vehicle, dual) * rules.time().unit;
      for (int rate = 0; rate < rules.rates.count; rate++) {
        int line = rules.rates.line[rate];
        tripCost[line] =
            Math.min(
                tripCost[line], rules.rates.cost[rate] + unitCost * rules.time().perTrip[rate]);
      }
    }
    return new Prices(
        savings,
        IntStream.range(0, compiled.problem.lines().size())
            .mapToObj(line -> tripCost[compiled.lineOf(line)])
            .map(cost -> cost.isInfinite() ? Double.NaN : cost)
            .toList());
  }
}
