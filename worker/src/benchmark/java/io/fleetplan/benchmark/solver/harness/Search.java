package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.solver.hybrid.Scheme;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How to run fleetplan: by default its own search, on one thread, with a gap tolerance of 0. */
public final class Search {
  static final double LONGEST_SECONDS = 600;

  final double seconds;
  long seed;
  int threads = 1;
  Scheme scheme = Scheme.HYBRID;
  boolean refine = true;
  boolean solverOnly;
  boolean newProcess;
  boolean cpuTime;
  @Nullable Long iterations;
  double cancelSeconds = Double.POSITIVE_INFINITY;
  Predicate<Point> enough = point -> false;

  private Search(double seconds) {
    this.seconds = seconds;
  }

  public static Search forSeconds(double seconds) {
    return new Search(seconds);
  }

  public static Search forIterations(long iterations) {
    Search search = new Search(LONGEST_SECONDS);
    search.iterations = iterations;
    return search;
  }

  public static Search cancelledAfter(double seconds) {
    Search search = new Search(LONGEST_SECONDS);
    search.cancelSeconds = seconds;
    return search;
  }

  public Search threads(int count) {
    threads = count;
    return this;
  }

  public Search inNewProcess() {
    newProcess = true;
    return this;
  }

  /**
   * Calls the solver without the planner, since a request cannot name every scheme. Only this
   * search's own limits apply, also without refinement.
   */
  public Search scheme(Scheme scheme, boolean refine) {
    this.scheme = scheme;
    this.refine = refine;
    solverOnly = true;
    iterations = iterations == null ? Long.MAX_VALUE : iterations;
    return this;
  }

  /** Ends the search early. The solver has no clock, so its path up to then is the same. */
  public Search until(Predicate<Point> condition) {
    enough = condition;
    return this;
  }

  String label() {
    String variant = solverOnly ? " " + scheme + (refine ? "" : " unrefined") : "";
    return "fleetplan"
        + variant
        + (newProcess ? " in a new process" : "")
        + (threads > 1 ? " on " + threads + " threads" : "");
  }
}
