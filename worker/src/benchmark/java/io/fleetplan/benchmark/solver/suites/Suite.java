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
  FLEETS,
  TYPED_FLEETS,
  VARIED_FLEETS,
  SHAPES,
  HUGE_FLEET,
  FIXED_COSTS,
  SITES,
  PACKING,
  COLD_START,
  REPLANNING,
  KNOWN_ANSWERS,
  MIXED_RULES,
  RULE_GAPS,
  FLOORS,
  CLIFFS,
  CLIFF_HUNTER,
  CROSSCHECK,
  QUALITY,
  TIMETABLE_FEEDS,
  TIMETABLE_MDVSP,
  TIMETABLE_SHAPES,
  TIMETABLE_SECOND,
  TIMETABLE_LARGE,
  TIMETABLE_THREADS,
  TIMETABLE_RESTARTS,
  TIMETABLE_CHECKS;

  public boolean isOfTimetables() {
    return name().startsWith("TIMETABLE");
  }

  /** A check measures no time, and fails the command if it misses a target. */
  public boolean isCheck() {
    return this == CROSSCHECK || this == QUALITY || this == TIMETABLE_CHECKS;
  }

  public void run(Harness harness, Report report) {
    switch (this) {
      case PEERS -> new AgainstPeers(Selections.multiTrip(), true).run(harness, report);
      case RULES -> new AgainstPeers(Selections.rules(), true).run(harness, report);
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
      case FLEETS -> new RealFleets().run(harness, report);
      case TYPED_FLEETS -> new GapInTime(Selections.operators(""), 1, 0.15).run(harness, report);
      case VARIED_FLEETS ->
          new GapInTime(Selections.operators("+hours", "+aged", "+fixed"), 5, 0.15)
              .run(harness, report);
      case SHAPES -> new GapInTime(Selections.shapes(), 1, 1).run(harness, report);
      case HUGE_FLEET -> new HugeFleet().run(harness, report);
      case FIXED_COSTS -> new FixedCosts().run(harness, report);
      case SITES -> new GapInTime(Selections.sites(), 5, 1).run(harness, report);
      case PACKING -> new BinPacking().run(harness, report);
      case COLD_START -> new ColdStart().run(harness, report);
      case REPLANNING -> Schemes.againstRandomChoice().run(harness, report);
      case KNOWN_ANSWERS -> new KnownAnswers().run(harness, report);
      case MIXED_RULES -> new AgainstPeers(Selections.variedByRules(), false).run(harness, report);
      case RULE_GAPS -> new GapsByRule().run(harness, report);
      case FLOORS -> new AgainstPeers(Selections.variedByFloors(), false).run(harness, report);
      case CLIFFS -> new Cliffs().run(harness, report);
      case CLIFF_HUNTER -> new CliffHunter(harness).run(harness, report);
      case CROSSCHECK -> new Crosscheck(harness).run(harness, report);
      case QUALITY -> Quality.run(harness, report);
      case TIMETABLE_FEEDS -> new Timetables(harness, report).feeds();
      case TIMETABLE_MDVSP -> new Timetables(harness, report).mdvsp();
      case TIMETABLE_SHAPES -> new Timetables(harness, report).shapes();
      case TIMETABLE_SECOND -> new Timetables(harness, report).inASecond();
      case TIMETABLE_LARGE -> new Timetables(harness, report).large();
      case TIMETABLE_THREADS -> new Timetables(harness, report).twoThreads();
      case TIMETABLE_RESTARTS -> new Timetables(harness, report).againstRestarts();
      case TIMETABLE_CHECKS -> TimetableChecks.run(harness, report);
    }
  }

  /** The name on the command line, and of the suite's files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
