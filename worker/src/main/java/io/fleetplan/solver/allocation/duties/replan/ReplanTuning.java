package io.fleetplan.solver.allocation.duties.replan;

/**
 * The constants of replanning, all tuned on real and on generated fleets.
 *
 * @param smallestPart in vehicles; each further size is {@code sizeGrowth} times the last
 * @param workForVehicle given to a part's solver
 * @param wastefulShare of a part, on average: vehicles with large reduced costs
 * @param movedShare of a part: vehicles that the offspring moved trips from or to
 * @param busiestShare of a part, where the longest time has a price
 * @param shortShare of a part: vehicles that could run a line that is short
 */
record ReplanTuning(
    int smallestPart,
    double sizeGrowth,
    int sizes,
    double workForVehicle,
    double wastefulShare,
    double movedShare,
    double busiestShare,
    double shortShare,
    int population,
    double crossover,
    double rangeMutation,
    double exchangeMutation,
    double alpha,
    int geneticGenerations) {
  static final ReplanTuning TUNED =
      new ReplanTuning(
          /* smallestPart= */ 8,
          /* sizeGrowth= */ 1.8,
          /* sizes= */ 3,
          /* workForVehicle= */ 200_000,
          /* wastefulShare= */ 0.4,
          /* movedShare= */ 0.4,
          /* busiestShare= */ 0.4,
          /* shortShare= */ 0.1,
          /* population= */ 3,
          /* crossover= */ 0.35,
          /* rangeMutation= */ 0.002,
          /* exchangeMutation= */ 0.004,
          /* alpha= */ 2,
          /* geneticGenerations= */ 20);
}
