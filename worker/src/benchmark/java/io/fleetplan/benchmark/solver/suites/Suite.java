package io.fleetplan.benchmark.solver.suites;

import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import java.util.Locale;

/** What can be measured, by name. */
public enum Suite {
  PEERS,
  RULES,
  SMALL_FILES,
  BEST_KNOWN_1S,
  BEST_KNOWN_10S,
  PROOFS,
  SMALL_PROOFS,
  FIRST_PLAN,
  LARGE,
  SCALING,
  PUNCTUALITY,
  THREADS,
  SCHEMES,
  RANKING,
  ARTICLE,
  CROSSCHECK,
  QUALITY;

  /** A check measures no time, and fails the command if it misses a target. */
  public boolean isCheck() {
    return this == CROSSCHECK || this == QUALITY;
  }

  public void run(Harness harness, Report report) {
    switch (this) {
      case PEERS -> new AgainstPeers(Selections.multiTrip()).run(harness, report);
      case RULES -> new AgainstPeers(Selections.rules()).run(harness, report);
      case SMALL_FILES -> new SmallFiles().run(harness, report);
      case BEST_KNOWN_1S -> new BestKnown(false).run(harness, report);
      case BEST_KNOWN_10S -> new BestKnown(true).run(harness, report);
      case PROOFS -> Proofs.ofFiles().run(harness, report);
      case SMALL_PROOFS -> Proofs.ofSmallFleets().run(harness, report);
      case FIRST_PLAN ->
          new GapInTime(Selections.families(15, 100), 0.01, 0.5).run(harness, report);
      case LARGE -> new GapInTime(Selections.families(100, 1000), 1, 0.05).run(harness, report);
      case SCALING -> new Scaling().run(harness, report);
      case PUNCTUALITY -> new Punctuality().run(harness, report);
      case THREADS -> new TwoThreads().run(harness, report);
      case SCHEMES -> Schemes.withAndWithoutRefinement().run(harness, report);
      case RANKING -> Schemes.refinedOnManyProblems().run(harness, report);
      case ARTICLE -> new Article().run(harness, report);
      case CROSSCHECK -> Crosscheck.run(harness, report);
      case QUALITY -> Quality.run(harness, report);
    }
  }

  /** The name on the command line, and of the suite's files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
