package io.fleetplan.solver.hybrid;

import org.jspecify.annotations.Nullable;

/**
 * How to search.
 *
 * @param refine false runs the published operators alone, from a random population
 * @param populationSize null lets the solver choose
 * @param maxIterations the most generations; null means no limit, or 130 without refinement
 * @param gapTolerance the search ends once the relative gap is at most this
 */
public record SolverSettings(
    Scheme scheme,
    boolean refine,
    @Nullable Integer populationSize,
    @Nullable Long maxIterations,
    double gapTolerance,
    long seed,
    int threads) {
  public static final int MIN_POPULATION = 2;
  public static final int MAX_POPULATION = 10_000;

  /** How many the article's runs take. */
  public static final long ARTICLE_GENERATIONS = 130;

  /** Keeps a population's memory to about 24 MB, or to that of the smallest one. */
  public static final int MOST_GENES = 2_000_000;

  private static final int LEAST_MEMBERS_AFTER_CUT = 4;

  public SolverSettings {
    if (populationSize != null
        && (populationSize < MIN_POPULATION || populationSize > MAX_POPULATION)) {
      throw new IllegalArgumentException("populationSize is out of range: " + populationSize);
    }
    if (maxIterations != null && maxIterations < 0) {
      throw new IllegalArgumentException("maxIterations is negative: " + maxIterations);
    }
    if (!(gapTolerance >= 0)) {
      throw new IllegalArgumentException("gapTolerance must be 0 or more: " + gapTolerance);
    }
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be 1 or more: " + threads);
    }
  }

  public long generations() {
    return maxIterations != null ? maxIterations : refine ? Long.MAX_VALUE : ARTICLE_GENERATIONS;
  }

  public int populationFor(int genes, int byDefault) {
    int wanted = populationSize == null ? byDefault : populationSize;
    return Math.min(wanted, Math.max(LEAST_MEMBERS_AFTER_CUT, MOST_GENES / Math.max(1, genes)));
  }

  /** The default search on one thread, going on until a proof or the stop rule ends it. */
  public static SolverSettings untilProved(long seed) {
    return new SolverSettings(Scheme.HYBRID, true, null, null, 0, seed, 1);
  }
}
