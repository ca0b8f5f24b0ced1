package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.benchmark.solver.peers.Peer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that all suites share. */
public final class Options {
  static final int USUAL_SEEDS = 3;

  @Option(
      names = "--files",
      paramLabel = "DIR",
      description = "A folder of OR-Library files or JSON requests. May be repeated.")
  List<Path> files = List.of();

  @Option(
      names = "--best-known",
      paramLabel = "CSV",
      description =
          "Their best known costs, in the columns name and best_cost, and perhaps lower_bound."
              + " May be repeated.")
  List<Path> bestKnown = List.of();

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  Path out = Path.of("worker", "target", "benchmark");

  @Option(names = "--only", paramLabel = "REGEX", description = "Only names that contain this.")
  @Nullable Pattern only;

  @Option(
      names = "--problems",
      split = ",",
      paramLabel = "NAME",
      description = "In place of the suite's own: file names, or such as air-40x300-s2-fixed.")
  List<String> problems = List.of();

  @Option(names = "--seeds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int seeds = USUAL_SEEDS;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "PEER",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Peer> peers = List.of(Peer.values());

  @Option(
      names = "--peer-cache",
      paramLabel = "DIR",
      description =
          "Keeps the peers' runs, so that each is made once. Default: peer-runs in --out.")
  @Nullable Path peerCache;

  @Option(names = "--no-peers", description = "Runs fleetplan alone.")
  boolean noPeers;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Spent on other problems first, for the JIT. Default: ${DEFAULT-VALUE}.")
  double warmUpSeconds = 25;

  @Option(
      names = "--time-scale",
      paramLabel = "X",
      description = "Multiplies the warm-up and every time limit, for a trial run.")
  double timeScale = 1;

  @Option(
      names = "--cpu-time",
      description =
          "Times fleetplan by its thread's processor time, for a trial on a busy machine.")
  boolean cpuTime;

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "The problems in crosscheck and timetable-checks (4000), or cliff-hunter (100).")
  @Nullable Integer count;

  @Option(
      names = "--first-draw",
      paramLabel = "SEED",
      description = "Where cliff-hunter begins. Default: ${DEFAULT-VALUE}.")
  int firstDraw = 1000;

  /** Whether the run departs from the method that the targets are stated for. */
  boolean isNarrowed() {
    return only != null
        || !problems.isEmpty()
        || seeds < USUAL_SEEDS
        || noPeers
        || cpuTime
        || peers.size() < Peer.values().length
        || timeScale != 1;
  }
}
