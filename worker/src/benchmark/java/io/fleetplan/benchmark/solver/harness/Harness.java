package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningRequest;
import io.fleetplan.benchmark.solver.peers.Peer;
import io.fleetplan.benchmark.solver.peers.Peers;
import io.fleetplan.files.json.ResultJson;
import io.fleetplan.planning.timetable.Timetabled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;

/** Runs solvers for the suites, has every run audited, and writes the files. */
public final class Harness implements AutoCloseable {
  private static final int FEW_RATES = 200;
  private static final int USUAL_CHECKS = 4000;
  private static final String CSV_HEADER =
      "problem,solver,seed,limit_seconds,seconds,iteration,cost,bound,ending\n";

  private final Options options;
  private final Catalog catalog;
  private final Audit audit = new Audit();
  private final Peers peers;
  private final StringBuilder csv = new StringBuilder();
  private String suiteName = "";
  private final Set<Boolean> warm = new HashSet<>();

  public Harness(Options options) throws IOException {
    this.options = options;
    if (options.seeds < 1 || count(1) < 1 || !(options.timeScale > 0)) {
      throw new UsageException("--seeds, --count and --time-scale must be above 0");
    }
    peers =
        new Peers(options.peerCache == null ? options.out.resolve("peer-runs") : options.peerCache);
    catalog = new Catalog(options);
    Files.createDirectories(options.out);
  }

  /** Returns whether the suite met all its targets. */
  public boolean measure(String name, BiConsumer<Harness, Report> suite) {
    suiteName = name;
    csv.setLength(0);
    Report report = new Report();
    report.paragraph("### " + name);
    int earlierFaults = audit.faults().size();
    long start = System.nanoTime();
    suite.accept(this, report);
    List<String> faults = audit.faults();
    faults.stream().skip(earlierFaults).forEach(fault -> report.paragraph("**Fault**: " + fault));
    report.paragraph(conditions((System.nanoTime() - start) / 1e9));
    write("md", report.markdown());
    write("csv", CSV_HEADER + csv);
    return report.allMet();
  }

  private String conditions(double seconds) {
    return "Processors: %d. Heap: %d MB. Java %s on %s. Seeds: %d. The suite took %s s.%s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            Runtime.getRuntime().maxMemory() >> 20,
            System.getProperty("java.version"),
            System.getProperty("os.arch"),
            options.seeds,
            Report.number(seconds, 0),
            options.isNarrowed() ? " Flags narrowed this run, so its verdicts are partial." : "");
  }

  /** Lets the JIT compile the solver, on problems that no suite measures. */
  public void warmUp(boolean forTimetables) {
    if (!warm.add(forTimetables)) {
      return;
    }
    if (forTimetables) {
      BlockRun.warmUp(scaled(options.warmUpSeconds));
    } else {
      WarmUp.run(scaled(options.warmUpSeconds), options.cpuTime);
    }
  }

  /** Each selector is a generated problem's name, or a regular expression for file names. */
  public void forEach(List<String> selectors, Consumer<Case> action) {
    catalog.forEach(
        selectors,
        subject -> {
          // The garbage from loading is not the solver's.
          if (subject.problem().rates().size() > FEW_RATES) {
            System.gc();
          }
          action.accept(subject);
        });
  }

  public void forEachTimetable(List<String> selectors, Consumer<PlanningRequest> action) {
    catalog.forEachTimetable(
        selectors,
        request -> {
          System.gc();
          action.accept(request);
        });
  }

  /** NaN if none is known. */
  public double bestKnown(PlanningRequest timetable) {
    return catalog.bestCost(timetable.getRequestId());
  }

  /** One run for each seed. Each result is written out, for other checkers. */
  public List<BlockRun> runs(PlanningRequest timetable, double seconds, int threads) {
    List<BlockRun> runs = new ArrayList<>();
    for (int seed = 1; seed <= options.seeds; seed++) {
      BlockRun run =
          BlockRun.of(
              timetable,
              own -> {
                own.setTimeLimitMs(Math.round(1000 * scaled(seconds)));
                own.setThreads(threads);
              },
              seed);
      audit.checkBlocks(run, bestKnown(timetable));
      write("%s.%d.json".formatted(timetable.getRequestId(), seed), ResultJson.write(run.result()));
      runs.add(run);
    }
    return runs;
  }

  /** NaN if HiGHS is not wanted. */
  public double highs(PlanningRequest timetable, double seconds) {
    return peers().contains(Peer.HIGHS)
        ? peers.leastCost(new Timetabled(timetable, done -> {}).timetable(), scaled(seconds))
        : Double.NaN;
  }

  public Reference reference(Case subject) {
    return catalog.reference(subject.name());
  }

  /** Whether the selector names a generated problem, or a file in one of the folders given. */
  public boolean has(String selector) {
    return catalog.has(selector);
  }

  /** The audit holds every bound against this cost. */
  public double bestKnown(Case subject) {
    double cost = reference(subject).cost();
    audit.planExists(subject, cost);
    return cost;
  }

  /** A time limit as the flags want it. */
  public double scaled(double seconds) {
    return seconds * options.timeScale;
  }

  public int crosscheckCount() {
    return count(USUAL_CHECKS);
  }

  /** The number of problems that the flags ask for, or else the suite's usual one. */
  public int count(int usual) {
    return options.count == null ? usual : options.count;
  }

  public int firstDraw() {
    return options.firstDraw;
  }

  public List<Peer> peers() {
    return options.noPeers ? List.of() : options.peers;
  }

  public Audit audit() {
    return audit;
  }

  /** One run for each seed. */
  public List<Run> runs(Case subject, Search search) {
    List<Run> runs = new ArrayList<>();
    for (int seed = 1; seed <= options.seeds; seed++) {
      runs.add(run(subject, search, seed));
    }
    return runs;
  }

  public Run run(Case subject, Search search, long seed) {
    search.seed = seed;
    search.cpuTime = options.cpuTime && !search.newProcess;
    Run run = TimedSolve.run(subject, search);
    audit.checkFleetplan(subject, run);
    log(subject, search.label(), seed, Math.min(search.seconds, search.cancelSeconds), run);
    return run;
  }

  public Run run(Case subject, Peer peer, double seconds) {
    Run run = audit.checkPeer(subject, peers.solve(peer, subject.problem(), seconds));
    log(subject, peer.label(), 0, seconds, run);
    return run;
  }

  /** A row for each point of the trace; only the last has an ending. */
  private void log(Case subject, String solver, long seed, double limit, Run run) {
    for (int index = 0; index < run.trace().size(); index++) {
      Point point = run.trace().get(index);
      csv.append(
              CSVFormat.DEFAULT.format(
                  subject.name(),
                  solver,
                  seed,
                  limit,
                  point.seconds(),
                  point.iteration(),
                  point.hasPlan() ? point.cost() : null,
                  Double.isFinite(point.bound()) ? point.bound() : null,
                  index == run.trace().size() - 1 ? run.ending() : null))
          .append('\n');
    }
  }

  /** Writes the running suite's file of this kind. */
  public void write(String extension, String text) {
    try {
      Files.writeString(options.out.resolve(suiteName + "." + extension), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    peers.close();
  }
}
