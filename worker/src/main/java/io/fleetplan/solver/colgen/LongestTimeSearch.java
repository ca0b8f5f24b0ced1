package io.fleetplan.solver.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.engine.Findings;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.WorkMeter;
import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Instance;
import io.fleetplan.solver.instance.Limit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@code price * T + C(T)}, where {@code C(T)} is the least cost with no vehicle busy for
 * longer than {@code T}. Since {@code C} never rises, a span of times from {@code a} to {@code b}
 * costs at least {@code price * a + C(b)}, and the duals of any cap bound {@code C} at every other.
 * So this is Kelley's cutting planes in one variable: halve the span with the least bound, and once
 * it is narrow, give more work to a {@link BranchAndPrice} under a cap there. Where the best cap is
 * too tight for a dive to succeed, plans come from a bisection of easier ones.
 */
public final class LongestTimeSearch implements DivingEngine {
  /** A span is narrow once the price of its width is this share of the gap. */
  private static final double NARROW = 0.05;

  /** Each holds masters, so the oldest are dropped. */
  private static final int MOST_CAPS = 4;

  private static final int MOST_SPANS = 10_000;
  private static final long SLICE = 5_000_000;

  /** The plans whose longest time is from {@code least} to {@code most}. */
  private record Span(double least, double most, double otherCosts, int dualsSeen) {}

  private final SearchState state;
  private final Instance instance;
  private final Findings findings;
  private final Tools tools;
  private final SplittableRandom random;
  private final WorkMeter meter;
  private final double price;
  private final PriorityQueue<Span> spans;

  /** The one that was worked on last comes last. */
  private final List<Cap> caps = new ArrayList<>();

  private int dualsFound;
  private boolean dived;

  /** The highest cap whose dive has brought nothing, in this round of bisection. */
  private double failed = Double.NEGATIVE_INFINITY;

  /** The highest cap whose dive has left lines short. */
  private double tooTight = Double.NEGATIVE_INFINITY;

  private @Nullable Cap easier;
  private long easierWork;
  private long boundWork;

  private final class Cap {
    final double time;
    final SearchState capped;
    final BranchAndPrice search;

    /** The count of duals found when this one's last changed; 0 before it has any. */
    int stamp;

    double offered = Double.POSITIVE_INFINITY;
    boolean rootSolved;
    boolean gained;
    long work;
    long workAtStamp;

    Cap(double time) {
      this.time = time;
      capped = new SearchState(instance.withTimeAtMost(time));
      Duty[] best = state.plan();
      search =
          new BranchAndPrice(
              capped,
              best == null ? instance.pinnedPlan() : best,
              findings,
              tools,
              random.nextLong());
    }
  }

  public LongestTimeSearch(SearchState state, Findings findings, Tools tools, long seed) {
    this.state = state;
    this.instance = state.instance;
    this.findings = findings;
    this.tools = tools;
    meter = tools.meter();
    random = new SplittableRandom(seed);
    price = instance.longestTime.cost();
    spans = new PriorityQueue<>(Comparator.comparingDouble(this::bound));
    double least = instance.longestTime(instance.pinnedPlan());
    double most = least;
    for (DutyRules type : instance.types) {
      most = Math.max(most, type.time().most * type.time().unit);
    }
    spans.add(new Span(least, most, Double.NEGATIVE_INFINITY, 0));
  }

  private double bound(Span span) {
    double charge = price * span.least();
    return charge + span.otherCosts() - 4 * Math.ulp(charge);
  }

  @Override
  public long advance(long work) {
    long start = meter.spent();
    while (meter.spent() - start < work && !isFinished()) {
      long before = meter.spent();
      if (easier == null && easierWork <= boundWork) {
        easier = nextEasier();
      }
      if (easier != null) {
        continueEasier(easier);
        easierWork += meter.spent() - before;
      } else {
        step();
        boundWork += meter.spent() - before;
      }
      state.raiseBound(Math.min(state.cost(), bound(spans.element())));
    }
    return meter.spent() - start;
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

  private void step() {
    Span span = spans.element();
    meter.spend(1000);
    if (span.dualsSeen() < dualsFound) {
      spans.add(reckoned(spans.remove()));
    } else if (!caps.isEmpty() && !isNarrow(span) && spans.size() < MOST_SPANS) {
      halve(spans.remove());
    } else {
      workOn(capFor(span));
    }
  }

  private Span reckoned(Span span) {
    double otherCosts = span.otherCosts();
    Instance capped = instance.withTimeAtMost(span.most());
    for (Cap cap : caps) {
      if (cap.time >= span.most()) {
        otherCosts = Math.max(otherCosts, cap.capped.bound());
      }
      if (cap.stamp > span.dualsSeen() && otherCosts < Double.POSITIVE_INFINITY) {
        otherCosts = Math.max(otherCosts, cap.search.boundFor(capped));
      }
    }
    return new Span(span.least(), span.most(), otherCosts, dualsFound);
  }

  private boolean isNarrow(Span span) {
    return span.most() - span.least() <= narrowWidth(span);
  }

  /** A millionth of a time is narrow in any case, which also ends the halving of doubles. */
  private double narrowWidth(Span span) {
    double gap = Math.min(state.cost() - bound(span), price * span.most());
    return Math.max(NARROW * gap / price, 1e-6 * span.most());
  }

  /** Times between two of the grids' points cannot occur, so the halves leave them out. */
  private void halve(Span span) {
    double middle = (span.least() + span.most()) / 2;
    double below = span.least();
    double above = span.most();
    for (DutyRules type : instance.types) {
      Limit time = type.time();
      long load = (long) (middle / time.unit);
      below = Math.max(below, Math.min(load, time.most) * time.unit);
      above = load < time.most ? Math.min(above, (load + 1) * time.unit) : above;
    }
    spans.add(new Span(span.least(), below, span.otherCosts(), 0));
    spans.add(new Span(above, span.most(), span.otherCosts(), span.dualsSeen()));
  }

  private Cap capFor(Span span) {
    double reach = span.most() > span.least() ? narrowWidth(span) : 0;
    Cap chosen = null;
    for (Cap cap : caps) {
      boolean near = cap.time >= span.most() && cap.time <= span.most() + reach;
      if (near && !cap.capped.isSettled() && (chosen == null || cap.time < chosen.time)) {
        chosen = cap;
      }
    }
    chosen = chosen == null ? new Cap(span.most()) : chosen;
    caps.remove(chosen);
    caps.add(chosen);
    if (caps.size() > MOST_CAPS) {
      caps.remove(0);
    }
    return chosen;
  }

  /** The fluid columns' duals come first, since they find the right time at little cost. */
  private void workOn(Cap cap) {
    BranchAndPrice search = cap.search;
    if (search.isOpened() && !cap.rootSolved && !search.hasDuals() && isDoubtful(cap)) {
      solveRootOf(cap);
      return;
    }
    boolean hadDuals = search.isOpened();
    boolean hadDived = search.hasDived();
    double before = cap.capped.bound();
    search.advance(hadDived ? SLICE : 1);
    offerPlanOf(cap);
    boolean ended = search.hasDived() || search.isFinished();
    if (search.isOpened() != hadDuals || (ended && (!hadDived || cap.capped.bound() > before))) {
      cap.stamp = ++dualsFound;
    }
    if (search.hasDived() && !hadDived) {
      noteDive(cap);
    }
  }

  private boolean isDoubtful(Cap cap) {
    if (cap.search.looksInfeasible()) {
      tooTight = Math.max(tooTight, cap.time);
    }
    return cap.time <= tooTight;
  }

  /** Its duals may rule the cap out long before it is solved, so they are tried now and then. */
  private void solveRootOf(Cap cap) {
    long before = meter.spent();
    cap.rootSolved = cap.search.stepBound();
    cap.work += meter.spent() - before;
    if (cap.rootSolved || cap.work > 2 * cap.workAtStamp + SLICE) {
      cap.workAtStamp = cap.work;
      cap.stamp = ++dualsFound;
    }
  }

  private void noteDive(Cap cap) {
    boolean succeeded = cap.capped.plan() != null;
    dived |= succeeded || state.plan() == null;
    tooTight = succeeded ? tooTight : Math.max(tooTight, cap.time);
  }

  /** Null while dives succeed at the best cap, or the best plan's time is all but that. */
  private @Nullable Cap nextEasier() {
    Duty[] best = state.plan();
    Span span = spans.element();
    if (best == null || span.most() > tooTight || !isNarrow(span)) {
      return null;
    }
    double longest = instance.longestTime(best);
    if (longest - failed <= 2 * narrowWidth(span)) {
      failed = Double.NEGATIVE_INFINITY;
    }
    double from = Math.max(failed, span.most());
    double share = (dived ? 0.3 : 0.15) + 0.3 * random.nextDouble();
    return longest - from > narrowWidth(span) ? new Cap(from + share * (longest - from)) : null;
  }

  private void continueEasier(Cap cap) {
    double before = state.cost();
    cap.search.advance(1);
    offerPlanOf(cap);
    cap.gained |= state.cost() < before;
    if (cap.search.hasDived() || cap.search.isFinished()) {
      failed = cap.gained ? failed : cap.time;
      noteDive(cap);
      easier = null;
    }
  }

  private void offerPlanOf(Cap cap) {
    Duty[] plan = cap.capped.plan();
    if (plan != null && cap.capped.cost() < cap.offered) {
      cap.offered = cap.capped.cost();
      state.offer(plan);
    }
  }
}
