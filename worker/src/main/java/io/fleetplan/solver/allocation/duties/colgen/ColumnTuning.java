package io.fleetplan.solver.allocation.duties.colgen;

/**
 * The constants of column generation. Unless marked as derived they are tuned, on real and on
 * generated fleets. A <em>slack</em> is the gain that a master may be left with, in duties' costs.
 */
record ColumnTuning(
    Generation generation,
    Packing packing,
    Diving diving,
    Pooling pooling,
    Search search,
    Caps caps) {
  static final ColumnTuning TUNED =
      new ColumnTuning(
          new Generation(
              /* openingSlack= */ 1e-4,
              /* oversupply= */ 2,
              /* firstSurcharge= */ 0.001,
              /* surchargeGrowth= */ 4,
              /* surchargeSlack= */ 0.2,
              /* leastDuties= */ 2,
              /* leastWidth= */ 24,
              /* sharedWidth= */ 600,
              /* searchSteps= */ 3000,
              /* proofSteps= */ 12),
          new Packing(
              /* leastSize= */ 3000,
              /* keptShare= */ 0.8,
              /* nudge= */ 0.005,
              /* nudgeNoise= */ 0.05,
              /* longestNudge= */ 1,
              /* quotaSlack= */ 0.01,
              /* packingWidth= */ 60,
              /* packingSteps= */ 1000),
          new Diving(
              /* diveSlack= */ 0.005,
              /* roundedShare= */ 0.08,
              /* diveRounds= */ 12,
              /* noise= */ 0.3,
              /* hopeless= */ 0.02),
          new Pooling(
              /* leastVehicles= */ 30,
              /* vehiclesForPool= */ 4,
              /* leastLines= */ 200,
              /* workForRate= */ 50_000,
              /* mostFirstWork= */ 150_000_000,
              /* workGrowth= */ 0.5,
              /* patience= */ 6,
              /* slice= */ 5_000_000,
              /* firstDives= */ 2,
              /* roughShare= */ 0.15,
              /* wasteOfLimits= */ 0.1,
              /* wasteOfVisits= */ 0.8,
              /* reserve= */ 1.4),
          new Search(
              /* roughSlack= */ 1e-4,
              /* closeSlack= */ 1e-6,
              /* nodeSlack= */ 0.005,
              /* cutRounds= */ 8,
              /* mostRowsForEarlyCuts= */ 100,
              /* mostParts= */ 10,
              /* leastViolation= */ 0.05,
              /* optimism= */ 2),
          new Caps(
              /* mostCaps= */ 4,
              /* cutRounds= */ 4,
              /* simplexWork= */ 500_000_000,
              /* firstShare= */ 0.3,
              /* firstEase= */ 0.1,
              /* easeForLimits= */ 0.025,
              /* leastEase= */ 0.15,
              /* leastPromise= */ 0.1,
              /* slice= */ 5_000_000));

  /**
   * Solving one master.
   *
   * @param openingSlack for each vehicle in use, at which the fluid columns alone count as solved
   * @param oversupply see {@code FluidPricer}
   * @param firstSurcharge in duties' costs
   * @param surchargeSlack the share of the surcharges paid that may be left to gain when they rise
   * @param leastDuties that each type may add in a round
   * @param leastWidth the lines that the pricer tries for each type though they seem to lose
   * @param sharedWidth more of them, shared among the types
   * @param searchSteps for one pass of the pricer's search
   * @param proofSteps times those, when pricing for the bound alone
   */
  record Generation(
      double openingSlack,
      double oversupply,
      double firstSurcharge,
      double surchargeGrowth,
      double surchargeSlack,
      int leastDuties,
      int leastWidth,
      int sharedWidth,
      int searchSteps,
      int proofSteps) {}

  /**
   * The quick dive from the fluid solution.
   *
   * @param leastSize the vehicles in use times the rows, below which a real dive is quick enough
   * @param keptShare of the vehicles in use, whose packed duties stand
   * @param nudge in duties' costs: what filling a whole vehicle brings beyond the duals' pay
   * @param nudgeNoise and {@code longestNudge}: as shares of the nudge
   * @param quotaSlack derived: covers the simplex's noise in a quota
   */
  record Packing(
      double leastSize,
      double keptShare,
      double nudge,
      double nudgeNoise,
      double longestNudge,
      double quotaSlack,
      int packingWidth,
      int packingSteps) {}

  /**
   * One dive.
   *
   * @param roundedShare of the fractional duties, rounded up in one step
   * @param diveRounds the most rounds of generation between two steps
   * @param noise added to the fractions in later dives, so that they differ
   * @param hopeless in duties' costs above the best plan: a dive that passes this is given up
   */
  record Diving(
      double diveSlack, double roundedShare, int diveRounds, double noise, double hopeless) {}

  /**
   * {@link PooledDives}.
   *
   * @param leastVehicles and {@code vehiclesForPool}: smaller fleets have no such dives
   * @param leastLines from which a master is slow
   * @param workForRate for each of the pools' rates, on their first plan
   * @param workGrowth by which each later dive's work is longer
   * @param patience times that work, while the pools have no plan
   * @param firstDives that come before any other work
   * @param roughShare of their usual work, where set-ups or limits on lines make pools rough
   * @param wasteOfLimits and {@code wasteOfVisits}: in trips, the room that each vehicle is
   *     expected to waste
   * @param reserve times what the first plan needs of a shared limit to make its vehicles whole
   */
  record Pooling(
      int leastVehicles,
      double vehiclesForPool,
      int leastLines,
      double workForRate,
      long mostFirstWork,
      double workGrowth,
      double patience,
      long slice,
      int firstDives,
      double roughShare,
      double wasteOfLimits,
      double wasteOfVisits,
      double reserve) {}

  /**
   * The root and the tree.
   *
   * @param roughSlack for each vehicle, before the first dive
   * @param closeSlack for each vehicle, before the tree
   * @param nodeSlack as a share of the gap
   * @param mostRowsForEarlyCuts a larger master dives once before it is cut
   * @param mostParts into which a size is divided, for a cut's divisor
   * @param leastViolation of a cut, in trips
   * @param optimism how much more than the usual a branch that was never tried is taken to gain
   */
  record Search(
      double roughSlack,
      double closeSlack,
      double nodeSlack,
      int cutRounds,
      int mostRowsForEarlyCuts,
      int mostParts,
      double leastViolation,
      double optimism) {}

  /**
   * The search for the longest time.
   *
   * @param mostCaps derived: see {@link DutyMemory}
   * @param simplexWork the most for exact prices, from which the time is first estimated
   * @param firstShare of the way from that estimate to the first plan's time, where visits waste
   *     time
   * @param firstEase the least share by which such a cap lies above the estimate, and one with a
   *     demand
   * @param easeForLimits that share for a slow master whose vehicles have several limits
   * @param leastEase of the way from a cap that is too tight to the best plan's time
   * @param leastPromise the share of the gap that a cap's root must leave to gain, for a dive
   */
  record Caps(
      int mostCaps,
      int cutRounds,
      long simplexWork,
      double firstShare,
      double firstEase,
      double easeForLimits,
      double leastEase,
      double leastPromise,
      long slice) {}
}
