package io.fleetplan.cli;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.files.ScheduleFile;
import io.fleetplan.files.display.ResultTable;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.planning.RequestValidator;
import io.fleetplan.planning.Results;
import io.fleetplan.planning.check.ScheduleChecker;
import io.fleetplan.planning.check.Verdict;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = {
      "Recomputes a schedule from its trips, and judges it by the request's rules.",
      "The schedule may be edited by hand. Exit status: 0 valid, 1 not valid."
    },
    footer = {"%nExample:", "  fleetplan check monday.json plan.json"})
final class CheckCommand implements Callable<Integer> {
  private static final double SAME_COST = 1e-9;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "REQUEST", description = "JSON, CSV or OR-Library text.")
  private String requestFile;

  @Parameters(index = "1", paramLabel = "RESULT", description = "JSON or CSV; - is standard input.")
  private String resultFile;

  @Mixin private InputOptions input;

  @Override
  public Integer call() {
    List<PlanningRequest> requests = input.requests(requestFile);
    ScheduleFile results = new ScheduleFile(input.open(resultFile));
    PrintWriter out = spec.commandLine().getOut();
    int status = ExitStatus.SCHEDULE;
    for (int i = 0; i < requests.size(); i++) {
      out.print(i > 0 ? "\n" : "");
      status = Math.max(status, check(requests.get(i), results, out));
      out.flush();
    }
    return status;
  }

  private static int check(PlanningRequest request, ScheduleFile results, PrintWriter out) {
    String id = request.getRequestId();
    List<ResultProblem> faults = RequestValidator.faults(request);
    if (!faults.isEmpty()) {
      out.print(ResultTable.of(Results.invalid(id, faults)));
      return ExitStatus.BAD_INPUT;
    }
    SavedSchedule saved = results.scheduleFor(id);
    if (saved.trips().isEmpty() && !request.getVehicles().isEmpty()) {
      out.println(Text.escape(id) + ": the result has no schedule to check.");
      return ExitStatus.NO_SCHEDULE;
    }
    Verdict verdict = ScheduleChecker.check(request, saved.trips());
    boolean isValid = verdict.faults().isEmpty();
    PlanningResult recomputed = new PlanningResult();
    verdict.fill(recomputed);
    recomputed.setEstimatedTripCosts(Map.of());
    recomputed.setProblems(verdict.faults());
    out.println(
        Text.escape(id)
            + (isValid
                ? ": valid, " + ResultTable.cost(recomputed)
                : ": NOT VALID, " + Text.count(verdict.faults().size(), "fault")));
    if (isValid && saved.totalCost() != null && differs(saved.totalCost(), verdict.totalCost())) {
      out.println(
          "The result states a totalCost of %s, but its trips come to %s."
              .formatted(Numbers.plain(saved.totalCost()), Numbers.plain(verdict.totalCost())));
    }
    out.print(ResultTable.details(recomputed));
    return isValid ? ExitStatus.SCHEDULE : ExitStatus.NO_SCHEDULE;
  }

  private static boolean differs(double stated, double cost) {
    return !(Math.abs(stated - cost) <= SAME_COST * Math.max(1, Math.abs(cost)));
  }
}
