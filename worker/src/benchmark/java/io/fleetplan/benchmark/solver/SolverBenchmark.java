package io.fleetplan.benchmark.solver;

import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Options;
import io.fleetplan.benchmark.solver.harness.UsageException;
import io.fleetplan.benchmark.solver.suites.Suite;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures fleetplan against its targets and the open solvers. */
@Command(
    name = "benchmark",
    description = "Measures the solver. Exits with 1 on a wrong answer or a failed check.")
public final class SolverBenchmark implements Callable<Integer> {
  @Parameters(
      paramLabel = "SUITE",
      defaultValue = "peers",
      description = "Of ${COMPLETION-CANDIDATES}. Default: peers.")
  List<Suite> suites = List.of();

  @Mixin Options options = new Options();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  public static void main(String[] args) {
    System.exit(new CommandLine(new SolverBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    try (Harness harness = new Harness(options)) {
      boolean checksPass = true;
      for (Suite suite : suites) {
        if (!suite.isCheck()) {
          harness.warmUp(suite.isOfTimetables());
        }
        boolean met = harness.measure(suite.toString(), suite::run);
        checksPass &= met || !suite.isCheck();
      }
      return checksPass && harness.audit().faults().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    } catch (UsageException e) {
      System.err.println(e.getMessage());
      return ExitCode.USAGE;
    }
  }
}
