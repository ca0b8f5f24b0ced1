package io.fleetplan.solver.allocation.compile;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNullElse;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.RateTable;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.EvidentBound;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Instance.LongestTime;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compiles a problem: merges what is alike, and puts each vehicle's limits on a grid. */
public final class InstanceCompiler {

  private final Problem problem;
  private final StopRule stop;

  /** The plan in force, if leaving it costs anything. */
  private final @Nullable Plan charged;

  private final int[] firstAlike;
  private final int[] distinctTypes;
  private final int[] lineOf;

  private InstanceCompiler(Problem problem, StopRule stop) {
    this.problem = problem;
    this.stop = stop;
    charged = problem.changeCost() > 0 ? problem.planInForce() : null;
    firstAlike = AlikeVehicles.firstAlike(problem, stop);
    distinctTypes =
        IntStream.range(0, firstAlike.length).filter(type -> firstAlike[type] == type).toArray();
    lineOf = AlikeLines.firstAlike(problem, distinctTypes, charged);
    for (int line = 0, count = 0; line < lineOf.length; line++) {
      lineOf[line] = lineOf[line] == line ? count++ : lineOf[lineOf[line]];
    }
  }

  /** Null if the minimum trips alone break a rule. Throws {@link Stopped}. */
  public static @Nullable CompiledProblem compile(Problem problem, StopRule stop) {
    InstanceCompiler compiler = new InstanceCompiler(problem, stop);
    Instance instance = compiler.instance();
    return instance == null ? null : new CompiledProblem(problem, instance, compiler.lineOf);
  }

  private @Nullable Instance instance() {
    Need[] needs = needs();
    SharedRows shared = new SharedRows(problem.resources());
    TypeCompiler compiler =
        new TypeCompiler(problem, shared, lineOf, needs, mostInForce(needs.length));
    DutyRules[] terms = new DutyRules[firstAlike.length];
    for (int type : distinctTypes) {
      Stopped.throwIf(stop);
      DutyRules rules = compiler.compile(type);
      if (rules == null) {
        return null;
      }
      terms[type] = rules;
    }
    int[] typeOf = new int[problem.vehicleCount()];
    DutyRules[] types = splitByDutyInForce(terms, typeOf);
    double[] sharedLimits = shared.limits;
    double price = problem.longestTimeCost();
    LongestTime longest =
        new LongestTime(price, price > 0 ? EvidentBound.longestTime(needs, types) : 0);
    Instance stepless = new Instance(needs, types, typeOf, sharedLimits, longest, 0);
    return pinsFit(stepless)
        ? new Instance(needs, types, typeOf, sharedLimits, longest, CostStep.of(stepless))
        : null;
  }

  private Need[] needs() {
    int count = Arrays.stream(lineOf).max().orElse(-1) + 1;
    int[] trips = new int[count];
    for (int line = 0; line < lineOf.length; line++) {
      trips[lineOf[line]] += problem.lines().get(line).trips();
    }
    double[] someCost = new double[count];
    RateTable rates = problem.rates();
    Arrays.fill(someCost, POSITIVE_INFINITY);
    for (int type : distinctTypes) {
      for (int rate = rates.firstOf(type), end = rates.firstOf(type + 1); rate < end; rate++) {
        int line = lineOf[rates.line(rate)];
        double cost = rates.value(RateTable.Column.COST, rate);
        someCost[line] = Math.abs(cost) < Math.abs(someCost[line]) ? cost : someCost[line];
      }
    }
    Need[] needs = new Need[count];
    boolean hasFloors =
        problem.resources().stream().anyMatch(resource -> resource.sharedMinimum() > 0)
            || problem.types().stream()
                .flatMap(type -> type.limits().stream())
                .anyMatch(row -> row.floor() > 0);
    for (int index = 0; index < lineOf.length; index++) {
      Line line = problem.lines().get(index);
      double demand = requireNonNullElse(line.demand(), 0.0);
      double base = someCost[lineOf[index]];
      boolean isFlexible = line.demand() != null || line.most() > line.trips();
      needs[lineOf[index]] =
          new Need(
              trips[lineOf[index]],
              isFlexible ? line.most() : trips[lineOf[index]],
              requireNonNullElse(line.unservedCost(), POSITIVE_INFINITY),
              isFlexible,
              isFlexible && (hasFloors || line.maxTrips() != null),
              demand,
              demand * SharedRows.SUM_ROUNDING,
              requireNonNullElse(line.unservedDemandCost(), POSITIVE_INFINITY),
              !isFlexible && Double.isFinite(base) ? base : 0);
    }
    return needs;
  }

  private int[] mostInForce(int lines) {
    int[] most = new int[lines];
    for (int vehicle = 0; charged != null && vehicle < charged.vehicleCount(); vehicle++) {
      Duty duty = charged.duty(vehicle);
      for (int index = 0; index < duty.size(); index++) {
        int line = lineOf[duty.line(index)];
        most[line] = Math.max(most[line], duty.trips(index));
      }
    }
    return most;
  }

  /** Vehicles with the same terms differ if they would pay for leaving different duties. */
  private DutyRules[] splitByDutyInForce(DutyRules[] terms, int[] typeOf) {
    List<DutyRules> types = new ArrayList<>();
    Map<Integer, Map<Duty, Integer>> known = new HashMap<>();
    int vehicle = 0;
    for (int written = 0; written < firstAlike.length; written++) {
      for (int left = problem.types().get(written).size(); left > 0; left--, vehicle++) {
        Duty current = charged == null ? Duty.IDLE : charged.duty(vehicle).renumbered(lineOf);
        Integer type =
            known
                .computeIfAbsent(firstAlike[written], first -> new HashMap<>())
                .putIfAbsent(current, types.size());
        typeOf[vehicle] = type == null ? types.size() : type;
        if (type == null) {
          types.add(terms[firstAlike[written]].withCurrent(current));
        }
      }
    }
    return types.toArray(new DutyRules[0]);
  }

  private static boolean pinsFit(Instance instance) {
    Tally pinned = new Tally(instance);
    for (int type = 0; type < instance.types.length; type++) {
      pinned.add(instance.types[type], instance.types[type].pins, instance.counts[type]);
    }
    boolean fit = pinned.keepsCeilings(instance.sharedLimits);
    for (int line = 0; line < instance.lineCount(); line++) {
      fit &= pinned.served[line] <= instance.needs[line].mostOrEndless();
    }
    return fit;
  }
}
