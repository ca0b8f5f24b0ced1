package io.fleetplan.solver.hybrid;

import org.jspecify.annotations.Nullable;

/**
 * What a caller chooses about the hybrid.
 *
 * @param populationSize null lets the engine choose
 */
public record HybridSettings(Scheme scheme, @Nullable Integer populationSize, long seed) {
  /** Keeps a population's memory to about 24 MB, or to that of the smallest one. */
  private static final int MOST_GENES = 2_000_000;

  private static final int LEAST_MEMBERS_AFTER_CUT = 4;

  public int populationFor(int genes, int byDefault) {
    int wanted = populationSize == null ? byDefault : populationSize;
    return Math.min(wanted, Math.max(LEAST_MEMBERS_AFTER_CUT, MOST_GENES / Math.max(1, genes)));
  }
}
