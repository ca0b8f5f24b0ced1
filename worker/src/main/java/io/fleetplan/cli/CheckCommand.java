package io.fleetplan.cli;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.check.ScheduleChecker;
import io.fleetplan.check.TimetableChecker;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.check.Verdict;
import io.fleetplan.files.ScheduleFile;
import io.fleetplan.files.display.ResultTable;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.planning.RequestValidator;
import io.fleetplan.planning.Results;
import io.fleetplan.planning.rules.Faults;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    customSynopsis = "fleetplan check [OPTIONS] REQUEST... RESULT",
    description = {
      "Recomputes a schedule from its trips or legs, and judges it by the request's rules.",
      "The schedule may be edited by hand. Exit status: 0 valid, 1 not valid."
    },
    footer = {"%nExample:", "  fleetplan check fleet.xlsx plan.xlsx"})
final class CheckCommand implements Callable<Integer> {
  private static final double SAME_COST = 1e-9;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "2..*",
      paramLabel = "FILE",
      description = {
        "The request's file or files, as for solve, and last the result's.",
        "That is a workbook, CSV or JSON; - is standard input."
      })
  private List<String> files;

  @Mixin private InputOptions input;

  private final Set<String> told = new HashSet<>();

  @Override
  public Integer call() {
    // The result comes first, since it may tell a feed's date.
    ScheduleFile results = input.results(files.get(files.size() - 1));
    List<LoadedRequest> requests = input.requests(files.subList(0, files.size() - 1));

    PrintWriter out = spec.commandLine().getOut();
    int status = ExitStatus.SCHEDULE;
    for (int i = 0; i < requests.size(); i++) {
      out.print(i > 0 ? "\n" : "");
      status = Math.max(status, check(requests.get(i), results, out));
      out.flush();
    }
    return status;
  }

  private int check(LoadedRequest loaded, ScheduleFile results, PrintWriter out) {
    PlanningRequest request = loaded.request();
    String id = request.getRequestId();
    Faults review = RequestValidator.review(request);
    List<ResultProblem> faults = review.list();
    if (!faults.isEmpty()) {
      PlanningResult invalid = Results.invalid(id, faults);
      loaded.addNoticesTo(invalid);
      out.print(new ResultTable(new PlanView(invalid, loaded), told).whole());
      return ExitStatus.BAD_INPUT;
    }
    SavedSchedule saved = results.scheduleFor(id);
    if (saved.trips().isEmpty()
        && request.getVehicles().stream().anyMatch(vehicle -> VehicleNames.size(vehicle) > 0)) {
      out.println(Text.escape(id) + ": the result has no schedule to check.");
      return ExitStatus.NO_SCHEDULE;
    }
    TimetableIndex index = new TimetableIndex(request, items -> {});
    Verdict verdict =
        TimetableIndex.isTimetabled(request)
            ? TimetableChecker.check(index, results.blocksFor(index))
            : ScheduleChecker.check(request, saved.trips());
    boolean isValid = verdict.faults().isEmpty();
    PlanningResult recomputed = new PlanningResult();
    verdict.fill(recomputed);
    recomputed.setEstimatedTripCosts(Map.of());
    recomputed.setProblems(
        Stream.concat(verdict.faults().stream(), review.notices().stream()).toList());
    loaded.withNotices(results.notices()).addNoticesTo(recomputed);
    ResultTable table = new ResultTable(new PlanView(recomputed, loaded), told);
    out.println(
        Text.escape(id)
            + (isValid
                ? ": valid, " + table.cost()
                : ": NOT VALID, " + Text.count(verdict.faults().size(), "fault")));
    if (isValid && saved.totalCost() != null && differs(saved.totalCost(), verdict.totalCost())) {
      out.println(
          "The result states a totalCost of %s, but its trips come to %s."
              .formatted(Numbers.plain(saved.totalCost()), Numbers.plain(verdict.totalCost())));
    }
    out.print(table.details());
    return isValid ? ExitStatus.SCHEDULE : ExitStatus.NO_SCHEDULE;
  }

  private static boolean differs(double stated, double cost) {
    return !(Math.abs(stated - cost) <= SAME_COST * Math.max(1, Math.abs(cost)));
  }
}
