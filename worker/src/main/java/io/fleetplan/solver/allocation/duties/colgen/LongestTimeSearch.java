package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.TimeSpans.Span;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Puts a price on the longest time by Kelley's cutting planes in one variable: it gives its work to
 * a {@link Cap} at the best of the {@link TimeSpans}. Meanwhile it dives under the caps that
 * promise most. What such a dive leaves undone is for the local search, which may raise the cap.
 */
public final class LongestTimeSearch implements DivingEngine {
  /** See {@link DutyMemory}. */
  private static final int MOST_CAPS = 4;

  /** The most for the first cap's estimate. */
  private static final long SIMPLEX_WORK = 500_000_000;

  // The share by which the first cap lies above that estimate where whole trips waste time, and
  // where other limits do.
  private static final double FIRST_EASE = 0.1;
  private static final double EASE_FOR_LIMITS = 0.025;

  /** Shares of the gap: what a root may leave to gain, and what it must promise for a dive. */
  private static final double ROOT_SLACK = 0.03;

  /** A root starts from that of a cap within this share of its own. */
  private static final double NEAR = 0.06;

  private static final double LEAST_PROMISE = 0.1;

  /** Dives that leave lines short, after which no better one is waited for. */
  private static final int MOST_FAILURES = 2;

  private static final long SLICE = 5_000_000;

  private final AllocationState state;
  private final Findings findings;
  private final Tools tools;
  private final SplittableRandom random;
  private final WorkMeter meter;
  private final TimeSpans spans;
  private final Engine turns;

  /** Whether fluid columns are so far from duties that their duals miss the best cap. */
  private final boolean rough;

  /** The one that was worked on last comes last. */
  private final List<Cap> caps = new ArrayList<>();

  /** The relaxation with split trips, until it has said where to start. */
  private @Nullable Pricing estimate;

  /** The cap whose root is being solved, and the one whose first dive is awaited. */
  private @Nullable Cap solving;

  private @Nullable Cap diving;
  private int failures;
  private boolean dived;

  /** The highest cap whose dive has left lines short. */
  private double tooTight = Double.NEGATIVE_INFINITY;

  public LongestTimeSearch(AllocationState state, Findings findings, Tools tools, long seed) {
    this.state = state;
    this.findings = findings;
    this.tools = tools;
    meter = tools.meter();
    random = new SplittableRandom(seed);
    spans = new TimeSpans(state);
    estimate = Pricing.of(state.instance, SIMPLEX_WORK, meter);
    rough = state.instance.hasFlexibleLines() || state.instance.chargesVisits();
    turns =
        new Scheduler(state)
            .add(() -> 1, Engine.of(meter, this::stepBound))
            .add(() -> diving == null ? 0 : 1, Engine.of(meter, this::stepDive));
  }

  @Override
  public void step() {
    meter.spend(1000);
    turns.step();
    state.raiseBound(spans.bound());
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  @Override
  public boolean hasDived() {
    return dived;
  }

  private void stepBound() {
    if (estimate != null) {
      estimate(estimate);
    } else if (solving != null) {
      solveRoot(solving);
    } else if (!spans.refine(caps)) {
      Cap near = capNear(spans.best());
      if (near == null || (rough && !near.rootSolved)) {
        solving = keep(near == null ? newCap(spans.best().most()) : near);
      } else {
        workOn(keep(near));
      }
    }
  }

  private void estimate(Pricing pricing) {
    pricing.step();
    state.raiseBound(pricing.ascent.bound());
    if (pricing.isSettled()) {
      double least = pricing.ascent.longest();
      Duty[] best = state.plan();
      double known = best == null ? least : state.instance.longestTime(best);
      double ease =
          rough
              ? Math.max(FIRST_EASE * least, (known - least) / 2)
              : state.instance.hasSeveralLimits() ? EASE_FOR_LIMITS * least : 0;
      solving = keep(newCap(least + ease));
      diving = ease > 0 ? solving : null;
      estimate = null;
    }
  }

  private @Nullable Cap capNear(Span span) {
    double reach = span.most() > span.least() ? spans.narrowWidth() : 0;
    return caps.stream()
        .filter(cap -> cap.time >= span.most() && cap.time <= span.most() + reach)
        .filter(cap -> !cap.capped.isSettled())
        .min(
            Comparator.<Cap, Boolean>comparing(cap -> !cap.rootSolved)
                .thenComparingDouble(cap -> cap.time))
        .orElse(null);
  }

  private Cap newCap(double time) {
    Cap near =
        caps.stream()
            .filter(Cap::isFeasibleAtRoot)
            .filter(cap -> Math.abs(cap.time - time) <= NEAR * time)
            .min(Comparator.comparingDouble(cap -> Math.abs(cap.time - time)))
            .orElse(null);
    return new Cap(time, near, state, findings, tools, random.nextLong());
  }

  /** Each holds masters, so the oldest are dropped. */
  private Cap keep(Cap cap) {
    caps.remove(cap);
    caps.add(cap);
    if (caps.size() > MOST_CAPS) {
      caps.remove(0);
    }
    return cap;
  }

  private void workOn(Cap cap) {
    boolean hadDived = cap.search.hasDived();
    double before = cap.capped.bound();
    cap.search.advance(hadDived ? SLICE : 1);
    if (cap.hasEnded() && (!hadDived || cap.capped.bound() > before)) {
      spans.stamp(cap);
    }
    dived |= cap.search.hasDived() && cap.capped.plan() != null;
    if (!hadDived && cap.hasEnded() && cap.capped.plan() == null && diving == null) {
      diving = cap;
    }
  }

  /**
   * The fluid columns' duals will do if they can, since they find the right time at little cost.
   */
  private void solveRoot(Cap cap) {
    boolean wasOpened = cap.search.isOpened();
    double gap = state.cost() - state.bound();
    cap.rootSolved =
        cap.search.isFinished()
            || total(cap, spans.best().least()) >= state.cost()
            || cap.search.stepBound(Double.isFinite(gap) ? ROOT_SLACK * gap : 0);
    if (cap.rootSolved || (!wasOpened && cap.search.isOpened() && cap != diving)) {

      solving = null;
      spans.stamp(cap);
      diving = diving == null ? mostPromising() : diving;
    }
  }

  private double total(Cap cap, double time) {
    return cap.capped.bound() + state.instance.longestTime.cost() * time;
  }

  private @Nullable Cap mostPromising() {
    return caps.stream()
        .filter(cap -> cap.isFeasibleAtRoot() && !cap.hasEnded() && cap.time > tooTight)
        .filter(
            cap ->
                state.cost() - total(cap, cap.time)
                    >= LEAST_PROMISE * (state.cost() - state.bound()))
        .min(Comparator.comparingDouble(cap -> total(cap, cap.time)))
        .orElse(null);
  }

  private void stepDive() {
    Cap cap = Objects.requireNonNull(diving);
    cap.search.advance(1);
    if (cap.hasEnded()) {
      boolean failed = cap.capped.plan() == null;
      tooTight = failed ? Math.max(tooTight, cap.time) : tooTight;
      dived |= !failed || ++failures >= MOST_FAILURES;
      diving = mostPromising();
      Duty[] best = state.plan();
      if (diving == null && best != null && tooTight > 0) {
        // The best caps by their roots are too tight for whole duties, so try those near the best
        // plan's.
        double longest = state.instance.longestTime(best);
        double least = Math.min(tooTight, longest);
        diving = newCap(least + random.nextDouble() * (longest * (1 + NEAR / 2) - least));
      }
    }
  }
}
