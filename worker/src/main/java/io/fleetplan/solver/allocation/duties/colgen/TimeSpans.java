package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Bounds {@code price * T + C(T)}, where {@code C(T)} is the least cost with no vehicle busy for
 * longer than {@code T}. Since {@code C} never rises, a span of times from {@code a} to {@code b}
 * costs at least {@code price * a + C(b)}, and the duals of any cap bound {@code C} at every other.
 */
final class TimeSpans {
  /** A span is narrow once the price of its width is this share of the gap. */
  private static final double NARROW = 0.05;

  private static final int MOST_SPANS = 10_000;

  /** The plans whose longest time is from {@code least} to {@code most}. */
  record Span(double least, double most, double otherCosts, int dualsSeen) {}

  private final AllocationState state;
  private final Instance instance;
  private final double price;

  private final PriorityQueue<Span> spans;

  /** Of every cap that there has been. */
  private final NavigableMap<Double, Double> boundByCap = new TreeMap<>();

  private int dualsFound;

  TimeSpans(AllocationState state) {
    this.state = state;
    instance = state.instance;
    price = instance.longestTime.cost();
    spans = new PriorityQueue<>(Comparator.comparingDouble(this::bound));
    double least = instance.longestTime(instance.pinnedPlan());
    double most = least;
    for (DutyRules type : instance.types) {
      most = Math.max(most, type.time().most * type.time().unit);
    }

    spans.add(new Span(least, most, Double.NEGATIVE_INFINITY, 0));
  }

  /** The one with the least bound. */
  Span best() {
    return spans.element();
  }

  double bound() {
    return bound(best());
  }

  private double bound(Span span) {
    double charge = price * span.least();
    return charge + span.otherCosts() - 4 * Math.ulp(charge);
  }

  /** Notes that a cap has new duals, or a higher bound. */
  void stamp(Cap cap) {
    cap.stamp = ++dualsFound;
    boundByCap.merge(cap.time, cap.capped.bound(), Math::max);
  }

  /** One step. False if the best span is narrow and has seen all that the caps know. */
  boolean refine(List<Cap> caps) {
    Span span = best();
    if (span.dualsSeen() < dualsFound) {
      spans.add(reckoned(spans.remove(), caps));
    } else if (dualsFound > 0
        && span.most() - span.least() > narrowWidth()
        && spans.size() < MOST_SPANS) {
      halve(spans.remove());
    } else {
      return false;
    }
    return true;
  }

  private Span reckoned(Span span, List<Cap> caps) {
    double otherCosts = span.otherCosts();
    Instance capped = instance.withTimeAtMost(span.most());
    for (double bound : boundByCap.tailMap(span.most(), true).values()) {
      otherCosts = Math.max(otherCosts, bound);
    }
    for (Cap cap : caps) {
      if (cap.stamp > span.dualsSeen() && otherCosts < Double.POSITIVE_INFINITY) {
        otherCosts = Math.max(otherCosts, cap.search.boundFor(capped));
      }
    }
    return new Span(span.least(), span.most(), otherCosts, dualsFound);
  }

  /** A millionth of a time is narrow in any case, which also ends the halving of doubles. */
  double narrowWidth() {
    double gap = Math.min(state.cost() - bound(), price * best().most());
    return Math.max(NARROW * gap / price, 1e-6 * best().most());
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
}
