package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.GapPlot;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.benchmark.solver.peers.Peer;
import io.fleetplan.problems.Judge;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** fleetplan at one second against the peers at ten. */
final class AgainstPeers extends Measurement {
  private static final double OWN_SECONDS = 1;
  private static final double PEER_SECONDS = 10;

  private final boolean plainRules;
  private final GapPlot plot = new GapPlot();
  private final List<String> lostToPeers = new ArrayList<>();
  private final List<String> lostToCore = new ArrayList<>();
  private int comparedWithPeers;
  private int comparedWithCore;
  private double mostBehindPercent;

  /** With plain rules no peer may win, and HiGHS also runs on its core. */
  AgainstPeers(List<String> selectors, boolean plainRules) {
    super(selectors);
    this.plainRules = plainRules;
  }

  private List<Peer> peers(Harness harness) {
    return harness.peers().stream().filter(peer -> plainRules || peer != Peer.HIGHS_CORE).toList();
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Cost above fleetplan's best lower bound: fleetplan at 1 s, peers at 10 s.");
    List<String> columns = new ArrayList<>(List.of("Problem", "fleetplan's cost", "fleetplan"));
    peers(harness).forEach(peer -> columns.add(peer.label()));
    report.table(columns);
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double seconds = harness.scaled(OWN_SECONDS);
    List<Run> own = harness.runs(subject, Search.forSeconds(seconds));
    double bound = harness.audit().bound(subject);
    double cost = mean(own, run -> run.at(seconds).cost());
    own.forEach(run -> plot.add("fleetplan", seconds, run, bound));
    List<String> cells = new ArrayList<>(List.of(subject.name(), number(cost, 2)));
    cells.add(percent(mean(own, run -> run.at(seconds).percentAbove(bound))));
    Map<Peer, Boolean> losses = new EnumMap<>(Peer.class);
    for (Peer peer : peers(harness)) {
      Run run = harness.run(subject, peer, harness.scaled(PEER_SECONDS));
      plot.add(peer.label(), harness.scaled(PEER_SECONDS), run, bound);
      boolean lost = Double.isInfinite(cost) || Judge.exceeds(cost, run.end().cost());
      losses.put(peer, lost);
      if (lost && peer != Peer.HIGHS_CORE) {
        double behind = mean(own, each -> each.at(seconds).percentAbove(run.end().cost()));
        mostBehindPercent = Math.max(mostBehindPercent, behind);
      }
      String gap = percent(run.end().percentAbove(bound));
      cells.add((lost ? "**" + gap + "**" : gap) + remark(run));
    }
    report.row(cells);
    tally(subject.name(), losses);
  }

  private static String remark(Run run) {
    String ending = run.ending().toLowerCase(Locale.ROOT).replace('_', ' ');
    return run.ending().equals("UNPROVED") ? "" : " (" + ending + ")";
  }

  private void tally(String name, Map<Peer, Boolean> losses) {
    Boolean lostToTheCore = losses.remove(Peer.HIGHS_CORE);
    if (lostToTheCore != null) {
      comparedWithCore++;
      if (lostToTheCore) {
        lostToCore.add(name);
      }
    }
    comparedWithPeers += losses.isEmpty() ? 0 : 1;
    if (losses.containsValue(true)) {
      lostToPeers.add(name);
    }
  }

  @Override
  void conclude(Harness harness, Report report) {
    harness.write("svg", plot.svg());
    if (comparedWithPeers > 0 && plainRules) {
      report.verdictOnEach(
          "no worse than the best of HiGHS, SCIP and CP-SAT", comparedWithPeers, lostToPeers);
    } else if (comparedWithPeers > 0) {
      report.verdict(
          "no worse than the best peer on 90%",
          "the peers win " + lostToPeers.size() + " of " + comparedWithPeers + " " + lostToPeers,
          10 * lostToPeers.size() <= comparedWithPeers);
      report.verdict(
          "never more than 0.1% behind", percent(mostBehindPercent), mostBehindPercent <= 0.1);
    }
    if (comparedWithCore > 0) {
      report.paragraph(
          "HiGHS core wins %d of %d %s. A peer's figure is bold where it wins."
              .formatted(lostToCore.size(), comparedWithCore, lostToCore));
    }
  }
}
