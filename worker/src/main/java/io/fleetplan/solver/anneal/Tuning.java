package io.fleetplan.solver.anneal;

/** The search's tuned constants. */
record Tuning(
    double firstTemperature,
    double lastTemperature,
    double firstStiffness,
    double lastStiffness,
    double sharedStiffness,
    double slackShare,
    double priceStep,
    double hardening,
    double softening,
    double toll,
    double reach,
    double leastReach,
    double strainedStarts,
    int chainSteps,
    int chainBreadth,
    double passedOnRelief,
    double listingShare,
    double localShare,
    double localWork,
    double localSize,
    double localHeat,
    double exactShare,
    double longRun,
    double growth,
    double settled,
    double overrun) {
  static final Tuning DEFAULT =
      new Tuning(
          0.2, 0.025, 2, 150, 0.3, 1, 0.3, 0.15, 0.05, 1.2, 6, 0.5, 0.55, 5, 8, 0.7, 0.2, 0.3, 3e5,
          8, 1, 0.3, 4, 2, 0.8, 2);
}
