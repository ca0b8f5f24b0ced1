package io.fleetplan.solver.explain;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.Shortage;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.lp.LinearProgram;
import io.fleetplan.solver.lp.Relaxation;
import io.fleetplan.solver.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The least time that a fleet lacks even if trips may be split: the linear program {@code min sum
 * overload}, with each type's vehicles pooled into one.
 *
 * <p>It reads the problem and not its instance, whose grid rounds each budget down to whole trips'
 * times: a planner adds time to the budgets as they were written. Rules other than time, pins and
 * caps are left out, which can only make the figure smaller.
 */
public final class TimeShortage {
  /** A weight this far below the largest is a rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The units of time in all the trips that a type could be given. */
  private static final double UNITS_IN_MOST_LOAD = 0x1p60;

  private final Problem problem;

  /** By line: the trips that must run beside the pinned ones. */
  private final int[] trips;

  // By type, in the caller's unit.
  private final double[] available;
  private final double[] timeUnit;

  private TimeShortage(Problem problem, StopRule stop) {
    this.problem = problem;
    trips =
        problem.lines().stream()
            .mapToInt(line -> line.unservedCost() == null ? line.trips() : 0)
            .toArray();
    available = problem.types().stream().mapToDouble(type -> type.size() * budget(type)).toArray();
    timeUnit = new double[available.length];
    for (int index = 0; index < problem.rates().size(); index++) {
      Stopped.throwAtTimes(index, stop);
      Rate rate = problem.rates().get(index);
      long pinned = (long) rate.minTrips() * problem.types().get(rate.type()).size();
      available[rate.type()] -= pinned * rate.time();
      trips[rate.line()] = (int) Math.max(0, trips[rate.line()] - pinned);
    }
  }

  /** Null if fractional trips would fit, or if the stop rule cuts the reckoning short. */
  public static @Nullable Shortage of(Problem problem, StopRule stop) {
    try {
      return new TimeShortage(problem, stop).solve(stop);
    } catch (Stopped cutShort) {
      return null;
    }
  }

  private @Nullable Shortage solve(StopRule stop) {
    Network network = network(stop);
    Relaxation proof = new LinearProgram(network, type -> timeUnit[type]).solve(stop);
    Stopped.throwIf(stop);
    if (proof.outcome != Relaxation.Outcome.INFEASIBLE) {
      return null;
    }
    double[] load = new double[available.length];
    for (int arc = 0; arc < network.arcCount; arc++) {
      load[network.arcVehicle[arc]] += proof.flow[arc] * network.arcTime[arc];
    }
    double missing = 0;

    for (int type = 0; type < load.length; type++) {
      missing += Math.max(0, load[type] * timeUnit[type] - available[type]);
    }
    return missing > 0 ? new Shortage(weighty(proof.lineDual), missing) : null;
  }

  /** One vehicle for each type, and no costs. */
  private Network network(StopRule stop) {
    RateTable rates = problem.rates();
    int[] next = new int[trips.length + 1];
    for (int index = 0; index < rates.size(); index++) {
      Stopped.throwAtTimes(index, stop);
      Rate rate = rates.get(index);
      next[rate.line() + 1] += room(rate) > 0 ? 1 : 0;
      timeUnit[rate.type()] += room(rate) * (rate.time() / UNITS_IN_MOST_LOAD);
    }
    Arrays.parallelPrefix(next, Integer::sum);
    long[] budget = new long[available.length];
    for (int type = 0; type < budget.length; type++) {
      timeUnit[type] = Math.max(Double.MIN_NORMAL, timeUnit[type]);
      double units = Math.max(0, available[type]) * (1 + NEGLIGIBLE) / timeUnit[type];
      budget[type] = (long) Math.min(2 * UNITS_IN_MOST_LOAD, units);
    }
    int arcs = next[trips.length];
    int[] line = new int[arcs];
    int[] type = new int[arcs];
    long[] time = new long[arcs];
    int[] limit = new int[arcs];
    for (int index = 0; index < rates.size(); index++) {
      Stopped.throwAtTimes(index, stop);
      Rate rate = rates.get(index);
      if (room(rate) > 0) {
        int arc = next[rate.line()]++;
        line[arc] = rate.line();
        type[arc] = rate.type();
        time[arc] = (long) (rate.time() / timeUnit[rate.type()]);
        limit[arc] = room(rate);
      }
    }
    return new Network(
        trips,
        budget,
        new long[budget.length],
        Network.distinctTypes(budget.length),
        line,
        type,
        time,
        new long[arcs],
        limit);
  }

  /** The trips that a type's vehicles may add to their pins; none if not even one fits. */
  private int room(Rate rate) {
    VehicleType type = problem.types().get(rate.type());
    double left = available[rate.type()] / Math.max(1, type.size());
    if (rate.time() > left + NEGLIGIBLE * budget(type)) {
      return 0;
    }
    return (int)
        Math.min(trips[rate.line()], (long) type.size() * (rate.maxTrips() - rate.minTrips()));
  }

  private static double budget(VehicleType type) {
    return type.availableTime() + type.maxOvertime();
  }

  private static List<Integer> weighty(double[] weights) {
    double least = NEGLIGIBLE * Arrays.stream(weights).max().orElse(0);
    return IntStream.range(0, weights.length)
        .filter(index -> weights[index] > least)
        .boxed()
        .toList();
  }
}
