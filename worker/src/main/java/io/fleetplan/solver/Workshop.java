package io.fleetplan.solver;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;

/**
 * Keeps a few jobs under way at all times, so that no thread waits for the end of a generation, and
 * gives the proof search its turns among them. Its methods throw {@link Stopped} when the search is
 * over.
 */
final class Workshop {
  /** The same for one thread as for two, which therefore find the same plans. */
  private static final int FEWEST_UNDER_WAY = 3;

  /** For the jobs. */
  final StopRule stop;

  private final Crew crew;
  private final Standing standing;
  private final Prover prover;
  private final int mostUnderWay;
  private int underWay;
  private boolean proving;

  Workshop(Network network, Relaxation relaxation, Standing standing, Crew crew, StopRule stop) {
    this.stop = () -> crew.isDismissed() || stop.shouldStop();
    this.crew = crew;
    this.standing = standing;
    prover = new Prover(network, relaxation, standing, this.stop);
    mostUnderWay = Math.max(FEWEST_UNDER_WAY, crew.size + 1);
  }

  /** Starts a job, and then takes earlier ones' reports until there is room for the next. */
  void start(Crew.Job job) {
    if (!proving) {
      proving = true;
      crew.start(whileWanted(prover.nextTurn(), () -> proving = false));
    }
    underWay++;
    crew.start(whileWanted(job, () -> underWay--));
    while (underWay == mostUnderWay) {
      crew.takeReport();
    }
    if (stop.shouldStop()) {
      finish();
    }
  }

  /** Takes the reports of all that is under way. */
  void finish() {
    crew.takeAllReports();
    Stopped.throwIf(stop);
  }

  /** Notes work done in the search for plans, of which the proof search gets a share. */
  void noteWork(long work) {
    prover.earn(work);
  }

  /** When time is up no job starts, but those that other threads have finished still report. */
  private Crew.Job whileWanted(Crew.Job job, Runnable whenOver) {
    return () -> {
      Runnable report = stop.shouldStop() ? () -> {} : job.get();
      return () -> {
        whenOver.run();
        report.run();
        Stopped.throwIf(standing::isSettled);
      };
    };
  }
}
