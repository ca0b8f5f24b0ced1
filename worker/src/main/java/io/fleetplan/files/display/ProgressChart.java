package io.fleetplan.files.display;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The best cost and the lower bound over time. The labels are HTML, so they keep their size. */
final class ProgressChart {
  /** Short of the full 1000, so that a value found in the last instant still has a visible line. */
  private static final int END_OF_SEARCH = 980;

  private static final int HEIGHT = 1000;

  /**
   * Values from this first share of the time may lie off the scale, or they would flatten the rest.
   */
  private static final double OPENING_SHARE = 0.1;

  private static final String FIGURE =
      """
      <figure class="chart">
      <div class="y"><span>%s</span><span>%s</span></div>
      <svg viewBox="0 0 1000 1000" preserveAspectRatio="none" role="img" aria-label="Best cost and lower bound over time">
      <path class="bound" d="%s"/>
      <path class="cost" d="%s"/>
      </svg>
      <div class="x"><span>0</span><span>%s</span></div>
      <figcaption><span class="key cost"></span>best plan so far <span class="key bound"></span>no plan costs less%s</figcaption>
      </figure>
      """;

  private record Point(long millis, double value) {}

  private final long endMillis;
  private final List<Point> costs;
  private final List<Point> bounds;
  private final double top;
  private final double bottom;

  private ProgressChart(PlanningResult result, List<PlanningProgress> history) {
    endMillis = Math.max(1, result.getStats().getSolveMillis());
    costs = series(history, PlanningProgress::getBestCost, result.getTotalCost());
    bounds = series(history, PlanningProgress::getLowerBound, result.getLowerBound());
    double high = afterOpening(costs);
    double low = Math.min(afterOpening(bounds), result.getTotalCost());
    double margin = high > low ? (high - low) / 5 : Math.max(Math.abs(high) / 1000, 0.01);
    top = high + margin;
    bottom = low - margin;
  }

  /** Empty where there is nothing to draw. */
  static String of(PlanningResult result, List<PlanningProgress> history, Figures figures) {
    if (history.isEmpty() || result.getTotalCost() == null || result.getLowerBound() == null) {
      return "";
    }
    return new ProgressChart(result, history).draw(figures);
  }

  private String draw(Figures figures) {
    boolean isCut = costs.get(0).value() > top || bounds.get(0).value() < bottom;
    return FIGURE.formatted(
        figures.money(top),
        figures.money(bottom),
        steps(bounds),
        steps(costs),
        Numbers.duration(endMillis),
        isCut ? " <span class=\"note\">The first values are off the scale.</span>" : "");
  }

  private List<Point> series(
      List<PlanningProgress> history,
      Function<PlanningProgress, @Nullable Double> figure,
      double last) {
    List<Point> points = new ArrayList<>();
    for (PlanningProgress event : history) {
      Double value = figure.apply(event);
      if (value != null && (points.isEmpty() || points.get(points.size() - 1).value() != value)) {
        points.add(new Point(Math.min(event.getElapsedMillis(), endMillis), value));
      }
    }
    points.add(new Point(endMillis, last));
    return points;
  }

  /** The value in force once the opening, counted from the series' first point, is over. */
  private double afterOpening(List<Point> points) {
    long start = points.get(0).millis();
    double openingEnd = start + OPENING_SHARE * (endMillis - start);
    return points.stream()
        .filter(point -> point.millis() <= openingEnd)
        .reduce(points.get(0), (earlier, later) -> later)
        .value();
  }

  private String steps(List<Point> points) {
    StringBuilder path = new StringBuilder();
    for (Point point : points) {
      long x = END_OF_SEARCH * point.millis() / endMillis;
      double depth = Math.max(-0.1, Math.min(1.1, (top - point.value()) / (top - bottom)));
      long y = Math.round(HEIGHT * depth);
      path.append(path.isEmpty() ? "M" + x + " " + y : "H" + x + "V" + y);
    }
    return path + "H1000";
  }
}
