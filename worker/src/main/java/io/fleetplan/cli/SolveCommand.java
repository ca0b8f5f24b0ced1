package io.fleetplan.cli;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Stage;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = {
      "Plans requests in this process, one after another, without Kafka.",
      "Ctrl-C prints the best schedule so far."
    },
    footer = {
      "%nExamples:",
      "  fleetplan solve fleet.csv --time-limit 10s --report plan.html",
      "  fleetplan solve monday.json --format json > plan.json",
      "  fleetplan solve tuesday.json --from plan.json --change-cost 5"
    })
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RequestOptions requests;
  @Mixin private OutputOptions output;

  @Option(
      names = "--max-time-limit",
      paramLabel = "TIME",
      description = "A longer time limit is lowered to this, as on a worker. Default: 10m.")
  private Duration maxTimeLimit = PlannerLimits.DEFAULT_MAX_TIME_LIMIT;

  @Override
  public Integer call() {
    if (maxTimeLimit.isZero()) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, "--max-time-limit is 0. Use 1ms or more.");
    }
    Planner planner =
        new Planner(
            new PlannerLimits(
                PlannerLimits.DEFAULT_TIME_LIMIT,
                maxTimeLimit,
                Runtime.getRuntime().availableProcessors()));
    ResultPrinter printer = output.printer();
    int status = ExitStatus.SCHEDULE;
    for (String file : requests.files()) {
      try {
        for (PlanningRequest request : requests.load(file)) {
          try (Interruption interruption = new Interruption()) {
            status = Math.max(status, solve(planner, request, interruption, printer));
            if (interruption.hasHappened()) {
              return status;
            }
          }
        }
      } catch (BadFileException e) {
        // One bad file does not cost the others their results.
        status = Math.max(status, Complaints.report(e, spec.commandLine().getErr()));
      }
    }
    return status;
  }

  private int solve(
      Planner planner, PlanningRequest request, Interruption interruption, ResultPrinter printer) {
    String id = request.getRequestId();
    ProgressDisplay display = ProgressDisplay.onStandardError(spec.commandLine().getErr());
    PlanningResult result;
    try (display) {
      result =
          planner.plan(
              request,
              interruption::hasHappened,
              progress -> display.accept(progress.toMessage(id, "", 0, Stage.SEARCHING, "")));
    }
    return printer.print(result, display.history());
  }
}
