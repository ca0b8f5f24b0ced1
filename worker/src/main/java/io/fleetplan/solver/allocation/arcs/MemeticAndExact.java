package io.fleetplan.solver.allocation.arcs;

import io.fleetplan.solver.allocation.arcs.exact.ExactSearch;
import io.fleetplan.solver.allocation.arcs.fleet.FleetRace;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.memetic.MemeticSearch;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.Job;
import io.fleetplan.solver.hybrid.JobQueue;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * Runs the memetic search with branch and bound beside it. A few refinements and one turn of branch
 * and bound are under way at all times, so that no thread waits for the end of a generation.
 */
final class MemeticAndExact implements Engine, JobQueue {
  /** The same for one thread as for two, which therefore find the same plans. */
  private static final int FEWEST_UNDER_WAY = 3;

  private final NetworkState state;
  private final OrderedExecutor executor;
  private final StopRule stop;
  private final Engine memetic;
  private final ExactSearch exact;
  private final int mostUnderWay;

  private int underWay;
  private boolean exactUnderWay;

  /** The memetic search's work of which branch and bound has had its share. */
  private long shared;

  /** Takes over the program, whose solution the relaxation is. */
  MemeticAndExact(
      NetworkState state,
      LinearProgram program,
      Relaxation relaxation,
      int @Nullable [] hint,
      SolverSettings settings,
      OrderedExecutor executor,
      StopRule callersStop) {
    this.state = state;
    this.executor = executor;
    stop = () -> executor.isClosed() || callersStop.shouldStop();
    mostUnderWay = Math.max(FEWEST_UNDER_WAY, settings.threads() + 1);
    exact = new ExactSearch(state, relaxation, stop);
    FleetRace fleets = new FleetRace(state, program, relaxation, settings.seed(), stop);
    memetic = new Hybrid<>(new MemeticSearch(state, fleets, settings, hint, this, stop), this);
  }

  /** Jobs may stay under way between slices, so the slices' sizes do not change the search. */
  @Override
  public void step() {
    try {
      state.takeUpSharedPlan();
      memetic.step();
    } catch (Stopped settledOrStopped) {
      Stopped.throwIf(stop);
    }
  }

  @Override
  public boolean isFinished() {
    return memetic.isFinished();
  }

  @Override
  public long work() {
    return memetic.work() + exact.work();
  }

  @Override
  public void start(Job job) {
    if (!exactUnderWay) {
      exactUnderWay = true;
      long due = (long) ((memetic.work() - shared) * exact.deservedShare());
      shared = memetic.work();
      executor.start(whileWanted(exact.turn(due), () -> exactUnderWay = false));
    }
    underWay++;
    executor.start(whileWanted(job, () -> underWay--));
    while (underWay == mostUnderWay) {
      executor.takeReport();
    }
    if (stop.shouldStop()) {
      finish();
    }
  }

  @Override
  public void finish() {
    executor.finish();
    Stopped.throwIf(stop);
  }

  /** When time is up no job starts, but those that other threads have finished still report. */
  private Job whileWanted(Job job, Runnable whenOver) {
    return () -> {
      Runnable report = stop.shouldStop() ? () -> {} : job.run();
      return () -> {
        whenOver.run();
        report.run();
        Stopped.throwIf(state::isSettled);
      };
    };
  }
}
