package io.fleetplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.cli.OutputOptions.Format;
import io.fleetplan.files.csv.ResultCsv;
import io.fleetplan.files.display.HtmlReport;
import io.fleetplan.files.display.ResultTable;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.json.ResultJson;
import io.fleetplan.files.plan.PlanView;
import java.io.PrintWriter;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one command's results, and writes their files. */
final class ResultPrinter {
  private final PrintWriter out;
  private final Format format;
  private final boolean semicolons;
  private final @Nullable OutputFile output;
  private final @Nullable OutputFile report;
  private final List<PlanView> written = new ArrayList<>();
  private int printed;

  ResultPrinter(
      PrintWriter out,
      Format format,
      boolean semicolons,
      @Nullable OutputFile output,
      @Nullable OutputFile report) {
    this.out = out;
    this.format = format;
    this.semicolons = semicolons;
    this.output = output;
    this.report = report;
  }

  /**
   * Returns the exit status that this result calls for.
   *
   * @param request null where only the result is at hand
   */
  int print(
      PlanningResult result, @Nullable LoadedRequest request, List<PlanningProgress> history) {
    if (request != null) {
      request.addNoticesTo(result);
    }
    PlanView plan = new PlanView(result, request);
    out.print(text(plan, printed == 0));
    out.flush();
    printed++;
    if (output != null) {
      // Whole after each result, since Ctrl-C or a bad file may make it the last.
      written.add(plan);
      output.write(output.kind().write(written, semicolons));
    }
    if (report != null) {
      report
          .numbered(printed)
          .write(
              HtmlReport.of(plan, history, LocalDateTime.now(ZoneId.systemDefault()))
                  .getBytes(UTF_8));
    }
    if (out.checkError()) {
      throw new CommandFailure(ExitStatus.FAILURE, Complaints.OUTPUT_LOST);
    }
    return ExitStatus.of(result);
  }

  private String text(PlanView plan, boolean isFirst) {
    return switch (format) {
      case TABLE -> (isFirst ? "" : "\n") + new ResultTable(plan).whole();
      case JSON -> ResultJson.write(plan.result()) + "\n";
      case CSV -> {
        ResultCsv csv = new ResultCsv(semicolons);
        yield (isFirst ? csv.header() : "") + csv.rows(plan.result());
      }
    };
  }
}
