package io.fleetplan.solver.allocation.arcs.fleet;

import io.fleetplan.solver.allocation.arcs.fleet.BendersMaster.Reach;
import java.util.List;

/**
 * The constants of the choice of fleet, all tuned on facility-location problems and on generated
 * fleets with fixed costs.
 */
record FleetTuning(Search search, Race race) {
  static final FleetTuning TUNED =
      new FleetTuning(
          new Search(
              /* reaches= */ List.of(
                  new Reach(1, 60), new Reach(2, 12), new Reach(2, 24), new Reach(3, 12)),
              /* neighboursAtOnce= */ 8,
              /* roundsForFleet= */ 15,
              /* roundingNoise= */ 0.3,
              /* mostKept= */ 300),
          new Race(
              /* headStartMultiple= */ 20,
              /* mostHeadStart= */ 50_000_000,
              /* share= */ 2,
              /* staleShare= */ 1.0 / 3,
              /* fleetsAhead= */ 10,
              /* worstLosses= */ 2,
              /* fatigue= */ 0.1,
              /* worthLeaving= */ 0.25));

  /**
   * The search among fleets with split trips.
   *
   * @param reaches the neighbourhoods of a fleet, taken in turn
   * @param roundsForFleet the Lagrangian rounds between two fleets that are rounded from them
   * @param roundingNoise times the square root of a vehicle's open share
   * @param mostKept of fleets, and of cuts
   */
  record Search(
      List<Reach> reaches,
      int neighboursAtOnce,
      int roundsForFleet,
      double roundingNoise,
      int mostKept) {}

  /**
   * The race among fleets with whole trips. The usual loss is the best flow's cost less the
   * cheapest fleet's with split trips.
   *
   * @param headStartMultiple the search starts as if this many times its set-up had been spent on
   *     heats, but no more than {@code mostHeadStart}
   * @param share the search's work for each unit of the heats'
   * @param staleShare the same once it has stopped finding cheaper fleets
   * @param fleetsAhead how many fleets are sought beyond those that have been probed
   * @param worstLosses a heat counts as at most this many usual losses above the best flow
   * @param fatigue in usual losses: what each full heat adds to a fleet's hoped cost
   * @param worthLeaving a heat ends for a fleet that is cheaper by this share of its own loss
   */
  record Race(
      int headStartMultiple,
      long mostHeadStart,
      double share,
      double staleShare,
      int fleetsAhead,
      double worstLosses,
      double fatigue,
      double worthLeaving) {}
}
