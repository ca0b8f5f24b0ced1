package io.fleetplan.solver;

import io.fleetplan.solver.bound.ProofSearch;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;

/** Gives the proof search its share of the work, and brings what it finds to the standing. */
final class Prover {
  /** On a network this small, a proof is likelier to end the search than a better plan is. */
  private static final int SMALL_ARCS = 1000;

  private static final double UNPROMISING_SHARE = 0.05;

  private final double promisingShare;
  private final ProofSearch search;
  private final Standing standing;
  private long earned;
  private long knownCost = Long.MAX_VALUE;

  Prover(Network network, Relaxation relaxation, Standing standing, StopRule stop) {
    // Fixed costs make the linear bound weak, so the reported gap depends on this search.
    promisingShare = network.arcCount <= SMALL_ARCS || network.hasFixedCosts() ? 1 : 0.4;
    search = new ProofSearch(network, relaxation, stop);
    this.standing = standing;
  }

  /** Notes work done in the search for plans. */
  void earn(long work) {
    earned += work;
  }

  /** A job that spends what has been earned. No earlier one may still be running. */
  Crew.Job nextTurn() {
    int[] best = standing.flow();
    if (best != null && standing.cost() < knownCost) {
      knownCost = standing.cost();
      search.offer(best);
    }
    long work = (long) (earned * (search.isPromising() ? promisingShare : UNPROMISING_SHARE));
    earned = 0;
    return () -> {
      search.advance(work);
      return this::report;
    };
  }

  private void report() {
    int[] found = search.bestFlow();
    if (found != null && search.bestCost() < standing.cost()) {
      standing.offer(found.clone());
    }
    if (found == null && search.isFinished()) {
      standing.declareInfeasible();
    } else {
      standing.raiseBound(search.lowerBound());
    }
  }
}
