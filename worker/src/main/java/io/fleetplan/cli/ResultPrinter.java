package io.fleetplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.cli.OutputOptions.Format;
import io.fleetplan.files.csv.ResultCsv;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.display.Comparison;
import io.fleetplan.files.display.HtmlReport;
import io.fleetplan.files.display.ResultTable;
import io.fleetplan.files.gtfs.FeedWriter;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.json.ResultJson;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.plan.Scenario;
import io.fleetplan.planning.Results;
import java.io.PrintWriter;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Prints one command's results, and writes their files. */
final class ResultPrinter {
  /** The files to write besides. */
  record Outputs(
      @Nullable OutputFile plans,
      @Nullable OutputFile report,
      @Nullable OutputFile gtfs,
      @Nullable OutputFile tods) {}

  private final PrintWriter out;
  private final PrintWriter err;
  private final Format format;
  private final boolean semicolons;
  private final Outputs outputs;
  private final List<PlanView> written = new ArrayList<>();
  private final List<Scenario> scenarios = new ArrayList<>();
  private final Set<String> told = new HashSet<>();
  private int printed;
  private int feeds;

  ResultPrinter(CommandLine command, Format format, boolean semicolons, Outputs outputs) {
    out = command.getOut();
    err = command.getErr();
    this.format = format;
    this.semicolons = semicolons;
    this.outputs = outputs;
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
      if (format != Format.TABLE) {
        tell(request);
      }
    }
    PlanView plan = new PlanView(result, request);
    out.print(text(plan, printed == 0));
    out.flush();
    printed++;
    if (format == Format.TABLE || outputs.report != null) {
      scenarios.add(Scenario.of(plan));
    }
    OutputFile output = outputs.plans;
    if (output != null) {
      // Whole after each result, since Ctrl-C or a bad file may make it the last.
      written.add(plan);
      output.write(output.kind().write(written, semicolons));
    }
    if (outputs.report != null) {
      outputs
          .report
          .numbered(printed)
          .write(
              HtmlReport.of(plan, history, LocalDateTime.now(ZoneId.systemDefault()))
                  .getBytes(UTF_8));
    }
    Setting setting = request == null ? null : request.setting();
    if (request != null && setting != null && setting.day().source() != null) {
      feeds++;
      writeFeed(
          "--gtfs",
          outputs.gtfs,
          result,
          zip -> FeedWriter.write(setting, request.request(), result, false, zip));
      writeFeed(
          "--tods",
          outputs.tods,
          result,
          zip -> FeedWriter.write(setting, request.request(), result, true, zip));
    }
    if (out.checkError()) {
      throw new CommandFailure(ExitStatus.FAILURE, Complaints.OUTPUT_LOST);
    }
    return ExitStatus.of(result);
  }

  /** Says on standard error how a request was read, where no table shows it. */
  void tell(LoadedRequest request) {
    request.notices().stream().filter(told::add).forEach(notice -> Complaints.say(err, notice));
    err.print(ResultTable.reading(request.reading(), told));
    err.flush();
  }

  /** A script that waits for an answer to each line gets one for a bad line too. */
  void answerBadLine(BadFileException fault) {
    if (format == Format.JSON && fault.fileName().matches("stdin(-\\d+)?")) {
      out.println(
          ResultJson.write(
              Results.invalid(
                  fault.fileName(),
                  List.of(new ResultProblem("BAD_INPUT", "", fault.getMessage())))));
    }
  }

  /** Compares the results, if there are several. */
  void finish() {
    if (scenarios.size() < 2) {
      return;
    }
    if (format == Format.TABLE) {
      out.print("\n" + Comparison.text(scenarios));
      out.flush();
    }
    OutputFile report = outputs.report;
    if (report != null) {
      List<String> reports =
          IntStream.rangeClosed(1, scenarios.size()).mapToObj(report::nameOf).toList();
      report.beside("index").write(Comparison.page(scenarios, reports).getBytes(UTF_8));
    }
  }

  private void writeFeed(
      String flag, @Nullable OutputFile file, PlanningResult result, OutputFile.Content content) {
    if (file == null) {
      return;
    }
    if (result.getTotalCost() == null) {
      Complaints.say(err, "there is no plan, so " + flag + " writes nothing.");
    } else {
      file.numbered(feeds).write(content);
    }
  }

  private String text(PlanView plan, boolean isFirst) {
    return switch (format) {
      case TABLE -> (isFirst ? "" : "\n") + new ResultTable(plan, told).whole();
      case JSON -> ResultJson.write(plan.result()) + "\n";
      case CSV -> {
        ResultCsv csv = new ResultCsv(semicolons);
        yield (isFirst ? csv.header() : "") + csv.rows(plan.result());
      }
    };
  }
}
