package io.fleetplan.solver;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which engine gets the next slice of work. A greedy plan comes first. Then two sides
 * compete, the {@link DutyEngines} and those for few vehicles. Each one's share is its {@link Odds}
 * times the part of its work that lay before its last gain, so a side that stalls gives way.
 */
final class Portfolio implements AutoCloseable {
  private static final PortfolioTuning TUNING = PortfolioTuning.TUNED;

  private final SearchState state;
  private final Duty @Nullable [] hint;
  private final SolverSettings settings;
  private final StopRule stop;

  /** Null where they do not know the rules. */
  private final @Nullable ArcEngines arcs;

  private @Nullable DutyEngines duties;
  private long uncountedWork;

  /** One side of the contest. Its engine is built when it first gets work. */
  private final class Side {
    private final Supplier<Engine> maker;
    private final double odds;
    private @Nullable Engine engine;
    private long work;
    private long workAtGain;
    private double gained;

    Side(double odds, Supplier<Engine> maker) {
      this.odds = odds;
      this.maker = maker;
    }

    /** The side for which this is less goes next. */
    double turn() {
      double spent = (double) (work + TUNING.entry());
      return spent * spent / (odds * (workAtGain + TUNING.entry()));
    }

    long advance() {
      engine = engine == null ? maker.get() : engine;
      double before = state.cost() - state.bound();
      boolean hadPlan = state.plan() != null;
      long done = engine.advance(TUNING.slice());
      work += done;
      double gap = state.cost() - state.bound();
      gained += gap < before ? 1 - gap / before : 0;
      if (gained >= TUNING.progress() || (!hadPlan && state.plan() != null)) {
        workAtGain = work;
        gained = 0;
      }
      return done;
    }

    boolean isFinished() {
      return engine != null && engine.isFinished();
    }
  }

  /**
   * Prepares the engines that know the instance's rules.
   *
   * @param hint a plan to search near, valid or not
   */
  Portfolio(SearchState state, Duty @Nullable [] hint, SolverSettings settings, StopRule stop) {
    this.state = state;
    this.hint = hint;
    this.settings = settings;
    this.stop = stop;
    arcs = ArcEngines.support(state.instance) ? new ArcEngines(state, hint, settings, stop) : null;
  }

  /**
   * Until the state is settled or no engine has more to give. Throws {@link Stopped}.
   *
   * @param afterSlice is told the work of each slice
   */
  void run(LongConsumer afterSlice) {
    if (settings.refine()) {
      runContest(afterSlice);
    } else if (arcs != null) {
      arcs.advance(Long.MAX_VALUE);
    } else {
      throw new IllegalArgumentException("The operators alone know no " + state.instance.rules());
    }
  }

  private void runContest(LongConsumer afterSlice) {
    state.seekProof(state.instance.pairCount() <= TUNING.tinyPairs());
    FirstPlan first = new FirstPlan(state, hint, stop);
    for (long work = 0; work < TUNING.quickFits() && !first.hasTriedEveryFit(); ) {
      work += first.advance(1);
    }
    state.proveIfUnhindered();
    double odds = Odds.forDuties(state.instance);
    Side many = new Side(odds, () -> startDuties(first));
    Side few = new Side(1, this::startFewVehicles);
    Side lead = odds > 1 ? many : few;
    while (!state.isSettled() && !few.isFinished()) {
      boolean contested = hasIterationsLeft() && odds < Odds.CERTAIN && odds > 1 / Odds.CERTAIN;
      Side next = !contested ? lead : many.turn() < few.turn() ? many : few;
      // The engines for few vehicles count their own iterations, and finish when those are over.
      boolean counted = next == many && duties != null && duties.hasOpened();
      if (counted && !hasIterationsLeft()) {
        break;
      }
      long done = next.advance();
      countIterations(counted && next == lead ? done : 0);
      if (many.work + few.work >= TUNING.workForTinyProof()) {
        state.seekProof(false);
      }
      first.advance(done);
      afterSlice.accept(done);
    }
    if (!state.isSettled()) {
      first.advance(Long.MAX_VALUE);
    }
  }

  private Engine startDuties(FirstPlan first) {
    duties = new DutyEngines(state, first.nearest(), settings, stop);
    return duties;
  }

  private Engine startFewVehicles() {
    return arcs != null ? arcs : new RuleEngines(state, settings, stop);
  }

  private boolean hasIterationsLeft() {
    return state.iterations() < settings.generations();
  }

  private void countIterations(long work) {
    for (uncountedWork += work;
        uncountedWork >= TUNING.iteration() && hasIterationsLeft();
        uncountedWork -= TUNING.iteration()) {
      state.countIteration();
    }
  }

  @Override
  public void close() {
    if (arcs != null) {
      arcs.close();
    }
  }
}
