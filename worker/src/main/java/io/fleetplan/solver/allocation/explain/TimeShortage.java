package io.fleetplan.solver.allocation.explain;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.Shortage;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.explain.PooledProgram.Arc;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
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

  private final Problem problem;

  /** By line: the trips that must run beside the pinned ones. */
  private final int[] trips;

  /** By type, less the pins' time. */
  private final double[] available;

  private TimeShortage(Problem problem, StopRule stop) {
    this.problem = problem;
    trips =
        problem.lines().stream()
            .mapToInt(line -> line.unservedCost() == null ? line.trips() : 0)
            .toArray();
    available =
        problem.types().stream().mapToDouble(type -> type.size() * type.mostTime()).toArray();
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
    PooledProgram program = new PooledProgram(trips, available.length);
    for (int index = 0; index < problem.rates().size(); index++) {
      Stopped.throwAtTimes(index, stop);
      Rate rate = problem.rates().get(index);
      if (room(rate) > 0) {
        program.arcs.add(new Arc(rate.line(), rate.type(), rate.time(), 0, room(rate)));
      }
    }
    PooledProgram.Solution proof = program.solve(available, stop);
    if (proof.relaxation.outcome != Relaxation.Outcome.INFEASIBLE) {
      return null;
    }
    double[] overload = Arrays.stream(available).map(time -> -time).toArray();
    for (int index = 0; index < program.arcs.size(); index++) {
      Arc arc = program.arcs.get(index);
      overload[arc.pool()] += proof.trips(index) * arc.time();
    }
    double missing = Arrays.stream(overload).filter(time -> time > 0).sum();
    return missing > 0 ? new Shortage(weighty(proof.relaxation.lineDual), missing) : null;
  }

  /** The trips that a type's vehicles may add to their pins; none if not even one fits. */
  private int room(Rate rate) {
    VehicleType type = problem.types().get(rate.type());
    double left = available[rate.type()] / Math.max(1, type.size());
    if (rate.time() > left + PooledProgram.ROUNDING * type.mostTime()) {
      return 0;
    }
    return (int)
        Math.min(trips[rate.line()], (long) type.size() * (rate.maxTrips() - rate.minTrips()));
  }

  private static List<Integer> weighty(double[] weights) {
    double least = NEGLIGIBLE * Arrays.stream(weights).max().orElse(0);
    return IntStream.range(0, weights.length)
        .filter(index -> weights[index] > least)
        .boxed()
        .toList();
  }
}
