package io.fleetplan.cli;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Stage;
import io.fleetplan.files.input.LoadedRequest;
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
      "%nThe columns of a workbook or a CSV file, by these names or in the usual words, such as \"Bus\",",
      "\"Hours available\" or \"Cost per trip (EUR)\". Those in brackets are optional.",
      "  A vehicle   vehicle, available_time [count, fixed_cost, capacity, max_lines, max_overtime,",
      "              overtime_cost, limit:NAME, vehicle_uses:NAME, min_time, minimum:NAME, must_run,",
      "              out_of_service, cost_per_time, cost_per_distance, uses_per_distance:NAME,",
      "              in_service, available_from, available_until, days, shifts]",
      "  A line      line, trips [line_max_trips, demand, unserved_cost, unserved_demand_cost, days,",
      "              shifts, per, min_demand, optional_demand, optional_price, not_with, customer]",
      "  Both        time, cost [distance, min_trips, max_trips, current_trips, setup_time, setup_cost,",
      "              uses:NAME, setup_uses:NAME, may_run]",
      "  The fleet   [change_cost, longest_time_cost, shared_limit:NAME, shared_minimum:NAME]",
      "  A plan      vehicle, line, trips [done]",
      "A timetable is a GTFS feed, or a sheet with the columns line, from, to, departure and arrival.",
      "%nExamples:",
      "  fleetplan solve fleet.xlsx --output plan.xlsx --report plan.html",
      "  fleetplan solve vehicles.csv lines.csv rates.csv --time-limit 10s",
      "  fleetplan solve monday.json --format json > plan.json",
      "  fleetplan solve tuesday.json --from plan.json --change-cost 5",
      "  fleetplan solve week.xlsx --from plan.xlsx --now Wed --out-of-service \"Tipper#2\"",
      "  fleetplan solve feed.zip --date 2026-06-17 --report day.html --output plan.json",
      "  fleetplan solve feed.zip --from plan.json --now 11:00 --out-of-service \"bus#12\""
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

  private int status = ExitStatus.SCHEDULE;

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
    ResultPrinter printer = output.printer(requests.inputs());
    requests.forEach(
        request -> {
          try (Interruption interruption = new Interruption()) {
            status = Math.max(status, solve(planner, request, interruption, printer));
            return !interruption.hasHappened();
          }
        },
        // One bad file does not cost the others their results.
        fault -> {
          status = Math.max(status, Complaints.report(fault, spec.commandLine().getErr()));
          printer.answerBadLine(fault);
        });
    printer.finish();
    return status;
  }

  private int solve(
      Planner planner, LoadedRequest loaded, Interruption interruption, ResultPrinter printer) {
    PlanningRequest request = loaded.request();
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
    return printer.print(result, loaded, display.history());
  }
}
