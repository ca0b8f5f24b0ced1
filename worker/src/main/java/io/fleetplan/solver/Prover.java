package io.fleetplan.solver;

import io.fleetplan.solver.bound.ProofSearch;
import io.fleetplan.solver.network.Tune;

/** Gives the proof search its share of the work, and brings what it finds to the standing. */
final class Prover {
  private static final double PROMISING_SHARE = Tune.of("ps", 0.4), OTHER_SHARE = Tune.of("os", 0.05);

  private final ProofSearch search;
  private final Standing standing;
  private long earned;
 private long knownCost = Long.MAX_VALUE;

  Prover(ProofSearch search, Standing standing) {
    this.search = search;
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
    long work = (long) (earned * (search.isPromising() ? PROMISING_SHARE : OTHER_SHARE));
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

  boolean isRuledOut(int arc) {
    return search.isRuledOut(arc);
  }
}
