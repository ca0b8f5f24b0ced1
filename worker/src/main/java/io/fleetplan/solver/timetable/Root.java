package io.fleetplan.solver.timetable;

import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.Draft;
import io.fleetplan.solver.timetable.relaxation.Cooling;
import io.fleetplan.solver.timetable.relaxation.Dive;
import io.fleetplan.solver.timetable.relaxation.Prices;
import io.fleetplan.solver.timetable.relaxation.Relaxation;
import io.fleetplan.solver.timetable.relaxation.Scales;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation of the whole timetable. It cools for the bound, and is dived from on the way. What
 * it has when it is cold serves the other engines.
 */
final class Root implements Engine {
  /** It goes on to this share of the cold temperature, with a bound every few steps. */
  private static final double COLDEST = 0.04;

  private static final int STEPS_FOR_BOUND = 4;

  /** After this much work, a rough dive comes early: at so many times the cold temperature. */
  private static final long LONG = 600_000_000;

  private static final double EARLY = 5;
  private static final double EARLY_UNDECIDED = 0.002;

  final List<int[]> groups;
  final Scales scales;
  final Relaxation relaxation;

  /** Null until it is cold. The relaxation as it was then is only ever copied. */
  @Nullable Prices prices;

  @Nullable Relaxation cold;

  /** The last dive's plan, until the hybrid has taken it over. */
  @Nullable Draft dived;

  long diveWork;

  private final TimetableSearch search;
  private final Cooling cooling;
  private final WorkMeter meter;
  private int coldSteps;

  Root(TimetableSearch search, List<int[]> groups, Scales scales, WorkMeter meter) {
    this.search = search;
    this.groups = groups;
    this.scales = scales;
    this.meter = meter;
    relaxation =
        new Relaxation(
            search.whole, groups, null, scales.hot(), scales, search.jobs::runAll, meter);
    cooling = new Cooling(relaxation, scales, search.random.split());
  }

  @Override
  public void step() {
    boolean hadGauges = relaxation.hasGauges();
    search.raise(cooling.step());
    if (!hadGauges && relaxation.hasGauges()) {
      // The first dive is now far off.
      search.descend();
    }
    if (prices != null) {
      if (++coldSteps % STEPS_FOR_BOUND == 0 || isFinished()) {
        search.raise(relaxation.tightBound());
      }
    } else if (cooling.hasReached(scales.cold())) {
      dive(0);
      prices = relaxation.prices();
      cold = new Relaxation(relaxation, search.jobs::runAll, meter);
    } else if (diveWork == 0
        && work() > LONG
        && !relaxation.hasGauges()
        && cooling.hasReached(EARLY * scales.cold())) {
      dive(EARLY_UNDECIDED);
    }
  }

  private void dive(double undecided) {
    search.raise(relaxation.tightBound());
    if (!search.state.isSettled()) {
      long before = work();
      Dive dive =
          new Dive(new Relaxation(relaxation, search.jobs::runAll, meter), search.random.split());
      Draft plan = search.workshop.finished(search.best().blocks, dive, undecided);
      search.offer(plan);
      dived = plan;
      diveWork = work() - before;
    }
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return prices != null
        && (cooling.hasReached(COLDEST * scales.cold()) || !search.state.hasIterationsLeft());
  }
}
