package io.fleetplan.solver;

/**
 * The constants by which work is shared out, in the unit of {@code WorkMeter}.
 *
 * @param slice derived: short against any time limit, and long against the choice of an engine
 * @param quickFits derived: the most that first fit may delay the search, beyond its first try
 * @param iteration derived: what counts as a generation of the duty engines; about what one takes
 *     on a middling problem
 * @param entry tuned: an engine starts once its share of the work so far comes to this
 * @param progress tuned: the share of the gap that an engine must close to count as gaining
 * @param evenFleet tuned: see {@link Odds}
 * @param mostPairs derived: the limit on a request's rates, for which the arcs' memory is known
 * @param replanningShare tuned: for each unit of column generation, once that has dived
 * @param diveWorkForCube measured: the first dive ends after about this times the lines cubed
 * @param evenDiveWork tuned: while a dive this slow is awaited, replanning gets as much as it does
 * @param stopgapReward tuned: the share of that dive's work that closing the whole gap would earn
 * @param tinyPairs derived: a plan this small can be checked by eye, so it should be the best
 * @param workForTinyProof derived: what such a problem gets even when its gap is small enough
 * @param mostOpening derived: a search without iterations waits no longer for its dive
 */
record PortfolioTuning(
    long slice,
    long quickFits,
    long iteration,
    long entry,
    double progress,
    double evenFleet,
    long mostPairs,
    double replanningShare,
    double diveWorkForCube,
    double evenDiveWork,
    double stopgapReward,
    int tinyPairs,
    long workForTinyProof,
    long mostOpening) {
  static final PortfolioTuning TUNED =
      new PortfolioTuning(
          /* slice= */ 5_000_000,
          /* quickFits= */ 100_000_000,
          /* iteration= */ 20_000_000,
          /* entry= */ 20_000_000,
          /* progress= */ 0.01,
          /* evenFleet= */ 20,
          /* mostPairs= */ 1_000_000,
          /* replanningShare= */ 2,
          /* diveWorkForCube= */ 18,
          /* evenDiveWork= */ 6e9,
          /* stopgapReward= */ 0.3,
          /* tinyPairs= */ 50,
          /* workForTinyProof= */ 10_000_000,
          /* mostOpening= */ 2_000_000_000);
}
