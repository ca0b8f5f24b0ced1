package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.TimeSpans.Span;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Puts a price on the longest time by Kelley's cutting planes in one variable: it gives its work to
 * a {@link Cap} at the best of the {@link TimeSpans}, which {@link TimeTangent}s first narrow down.
 * Where that is too tight for a dive to succeed, plans come from a bisection of easier caps.
 */
public final class LongestTimeSearch implements DivingEngine {
  /** See {@link DutyMemory}. */
  private static final int MOST_CAPS = 4;

  /** Of the way from the estimate to the first plan's time, where visits waste time. */
  private static final double FIRST_SHARE = 0.3;

  /** The least share by which such a cap lies above the estimate, and one with a demand. */
  private static final double FIRST_EASE = 0.1;

  /** That share for a slow master whose vehicles have several limits. */
  private static final double EASE_FOR_LIMITS = 0.025;

  /** Of the way from a cap that is too tight to the best plan's time. */
  private static final double LEAST_EASE = 0.15;

  /** The share of the gap that a cap's root must leave to gain, for a dive. */
  private static final double LEAST_PROMISE = 0.1;

  private static final long SLICE = 5_000_000;

  /** Of the tangents, as multiples of the true price. */
  private static final double[] SLOPES = {1, 2, 0.5};

  private final AllocationState state;
  private final Findings findings;
  private final Tools tools;
  private final SplittableRandom random;
  private final WorkMeter meter;
  private final TimeSpans spans;

  /** Whether fluid columns are so far from duties that their duals miss the best cap. */
  private final boolean rough;

  /** Whether a root then takes so long that dives end at their quick plans. */
  private final boolean slow;

  /** The one that was worked on last comes last. */
  private final List<Cap> caps = new ArrayList<>();

  /** The cap whose root is being solved, and the one whose first dive is awaited. */
  private @Nullable Cap solving;

  private @Nullable Cap diving;
  private double costBeforeDive;

  /** The first cap, until it has its quick plans. */
  private @Nullable Cap opening;

  /** The one that is being drawn. */
  private @Nullable TimeTangent tangent;

  private int tangentsDrawn;

  /** The best longest time if trips could be split. */
  private double estimate;

  /** The caps whose roots have been solved, and the one of those whose total was least. */
  private final NavigableSet<Double> solvedTimes = new TreeSet<>();

  private double bestTime = Double.NaN;
  private double bestTotal = Double.POSITIVE_INFINITY;
  private boolean dived;
  private final Engine turns;

  /** The highest cap whose dive has left lines short. */
  private double tooTight = Double.NEGATIVE_INFINITY;

  /** The highest cap whose dive has brought nothing, in this round of bisection. */
  private double failed = Double.NEGATIVE_INFINITY;

  public LongestTimeSearch(AllocationState state, Findings findings, Tools tools, long seed) {
    this.state = state;
    this.findings = findings;
    this.tools = tools;
    meter = tools.meter();
    random = new SplittableRandom(seed);
    spans = new TimeSpans(state);
    Instance instance = state.instance;
    tangent = new TimeTangent(instance, instance.longestTime.cost(), meter);
    boolean wastes = instance.hasFlexibleLines() || instance.chargesVisits();
    slow = PooledDives.hasSlowMaster(instance) && (wastes || instance.hasSeveralLimits());
    rough = wastes || slow;
    turns =
        new Scheduler(state)
            .add(() -> 1, Engine.of(meter, this::stepBound))
            .add(() -> diving == null ? 0 : 1, Engine.of(meter, this::stepDive));
  }

  @Override
  public void step() {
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
  public boolean hasDuals() {
    return dived || caps.stream().anyMatch(cap -> cap.search.hasDuals());
  }

  @Override
  public boolean hasDived() {
    return dived;
  }

  private void stepBound() {
    meter.spend(1000);
    if (opening != null) {
      open(opening);
    } else if (tangent != null) {
      drawTangent(tangent);
    } else if (solving != null) {
      // A slow root would keep the search at its first cap for the whole time limit.
      if (slow) {
        diveBelowBest(estimate);
      }
      solveRoot(solving);
    } else if (!spans.refine(caps)) {
      double tightest = spans.best().most();
      if (tightest <= tooTight) {
        diveBelowBest(tightest);
      }
      workAt(spans.best());
    }
  }

  /**
   * The first has the true price, and says where to start. The others spare slow masters the
   * far-off times.
   */
  private void drawTangent(TimeTangent current) {
    double price = state.instance.longestTime.cost();
    boolean drawn = current.step();
    if (tangentsDrawn == 0) {
      state.raiseBound(current.total(price, 0));
    }
    if (!drawn) {
      return;
    }
    if (tangentsDrawn == 0) {
      estimate = current.time();
      opening = keep(newCap(firstCap()));
    } else {
      spans.add(current);
    }
    tangent =
        ++tangentsDrawn < SLOPES.length && PooledDives.hasSlowMaster(state.instance)
            ? new TimeTangent(state.instance, SLOPES[tangentsDrawn] * price, meter)
            : null;
  }

  /** The estimate is often the least time in which split trips fit, and whole ones need more. */
  private double firstCap() {
    Instance instance = state.instance;
    Duty[] best = state.plan();
    double known = best == null ? spans.longest() : instance.longestTime(best);
    if (instance.chargesVisits()) {
      return estimate + Math.max(FIRST_EASE * estimate, FIRST_SHARE * (known - estimate));
    }
    return estimate * (1 + (instance.hasFlexibleLines() ? FIRST_EASE : slow ? EASE_FOR_LIMITS : 0));
  }

  /** The first cap's quick plans come before any further bound. */
  private void open(Cap cap) {
    cap.search.advance(1);
    if (cap.search.hasDuals() || cap.search.isFinished()) {
      opening = null;
      solving = cap;
    }
  }

  private void workAt(Span span) {
    Cap near = capNear(span);
    if (!rough || (near != null && near.rootSolved)) {
      workOn(keep(near == null ? newCap(span.most()) : near));
      return;
    }
    solving = keep(newCap(steadied(span.most())));
  }

  /** Kelley's next point lies far off, so go half way from the solved cap before it. */
  private double steadied(double time) {
    if (Double.isNaN(bestTime)) {
      double highest = solvedTimes.isEmpty() ? time : solvedTimes.last();
      return highest < time || highest >= spans.longest() ? time : highest * (1 + FIRST_EASE);
    }
    Double from = time <= bestTime ? solvedTimes.ceiling(time) : solvedTimes.floor(time);
    return from == null || Math.abs(from - time) <= 2 * spans.narrowWidth()
        ? time
        : (time + from) / 2;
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
    return new Cap(time, state, findings, tools, random.nextLong());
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

  /** The fluid columns' duals come first, since they find the right time at little cost. */
  private void workOn(Cap cap) {
    boolean wasOpened = cap.search.isOpened();
    boolean hadDived = cap.search.hasDived();
    double before = cap.capped.bound();
    cap.search.advance(hadDived ? SLICE : 1);
    if (cap.search.isOpened() != wasOpened
        || (cap.hasEnded() && (!hadDived || cap.capped.bound() > before))) {
      spans.stamp(cap);
    }
    if (cap.search.hasDived() && !hadDived) {
      noteDive(cap);
    }
  }

  private void solveRoot(Cap cap) {
    BranchAndPrice search = cap.search;
    if (!rough && (search.isOpened() || search.isFinished())) {
      solving = null;
      spans.stamp(cap);
      return;
    }
    if (!search.hasDuals()
        && !search.isFinished()
        && !(search.isOpened() && search.looksInfeasible())) {
      search.advance(1);
      return;
    }
    boolean rulesOutBelow = total(cap, spans.best().least()) >= state.cost();
    cap.rootSolved = rulesOutBelow || search.isFinished() || search.stepBound();
    if (cap.rootSolved) {
      solving = null;
      spans.stamp(cap);
      solvedTimes.add(cap.time);
      if (cap.isFeasibleAtRoot() && total(cap, cap.time) < bestTotal) {
        bestTotal = total(cap, cap.time);
        bestTime = cap.time;
      }
      double promise = state.cost() - total(cap, cap.time);
      if (cap.isFeasibleAtRoot()
          && diving == null
          && promise >= LEAST_PROMISE * (state.cost() - state.bound())) {
        startDive(cap);
      }
    }
  }

  private double total(Cap cap, double time) {
    return cap.capped.bound() + state.instance.longestTime.cost() * time;
  }

  /** Starts a dive between this cap and the best plan's time, unless they are all but the same. */
  private void diveBelowBest(double tightest) {
    Duty[] best = state.plan();
    if (best == null || diving != null) {
      return;
    }
    double longest = state.instance.longestTime(best);
    failed = longest - failed <= 2 * spans.narrowWidth() ? Double.NEGATIVE_INFINITY : failed;
    double from = Math.max(failed, tightest);
    double share = LEAST_EASE + (0.5 - LEAST_EASE) * random.nextDouble();
    if (longest - from > spans.narrowWidth()) {
      startDive(newCap(from + share * (longest - from)));
    }
  }

  private void startDive(Cap cap) {
    diving = cap;
    costBeforeDive = state.cost();
  }

  private void stepDive() {
    Cap cap = Objects.requireNonNull(diving);
    meter.spend(1000);
    cap.search.advance(1);
    if (cap.hasEnded() || (slow && cap.search.hasDuals())) {
      failed = state.cost() < costBeforeDive ? failed : Math.max(failed, cap.time);
      noteDive(cap);
      // Keeping it could push out the cap whose root is being solved.
      spans.stamp(solving == null ? keep(cap) : cap);
      diving = null;
    }
  }

  private void noteDive(Cap cap) {
    boolean succeeded = cap.capped.plan() != null;
    dived |= succeeded || cap.time <= tooTight || state.plan() == null;
    tooTight = succeeded ? tooTight : Math.max(tooTight, cap.time);
  }
}
