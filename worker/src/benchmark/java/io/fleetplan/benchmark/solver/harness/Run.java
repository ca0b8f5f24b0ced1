package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.model.Plan;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One solver's work on one problem.
 *
 * @param ending PROVED if the plan is optimal or, without a plan, none exists
 * @param trace in order of time, ending with the result
 */
public record Run(String ending, @Nullable Plan plan, List<Point> trace) {
  public boolean proved() {
    return ending.equals("PROVED");
  }

  public Point end() {
    return trace.get(trace.size() - 1);
  }

  public Point at(double seconds) {
    return trace.stream()
        .filter(point -> point.seconds() <= seconds)
        .reduce(Point.START, (earlier, later) -> later);
  }

  /** Infinite if the condition never held. */
  public double secondsUntil(Predicate<Point> condition) {
    return first(condition).map(Point::seconds).orElse(Double.POSITIVE_INFINITY);
  }

  /** When the last plan was found; the end, if there was none. */
  public Point lastImprovement() {
    return first(point -> point.reaches(end().cost())).orElse(end());
  }

  private Optional<Point> first(Predicate<Point> condition) {
    return trace.stream().filter(condition).findFirst();
  }
}
