package io.fleetplan.cli;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.cli.OutputOptions.Format;
import io.fleetplan.files.csv.ResultCsv;
import io.fleetplan.files.display.HtmlReport;
import io.fleetplan.files.display.ResultTable;
import io.fleetplan.files.json.ResultJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one command's results, and writes their reports. */
final class ResultPrinter {
  private final PrintWriter out;
  private final Format format;
  private final boolean semicolons;
  private final @Nullable Path report;
  private int printed;

  ResultPrinter(PrintWriter out, Format format, boolean semicolons, @Nullable Path report) {
    this.out = out;
    this.format = format;
    this.semicolons = semicolons;
    this.report = report;
  }

  /** Returns the exit status that this result calls for. */
  int print(PlanningResult result, List<PlanningProgress> history) {
    out.print(text(result, printed == 0));
    printed++;
    if (report != null) {
      write(numbered(report), HtmlReport.of(result, history));
    }
    if (out.checkError()) {
      throw new CommandFailure(ExitStatus.FAILURE, "standard output is closed or full.");
    }
    return ExitStatus.of(result);
  }

  private String text(PlanningResult result, boolean isFirst) {
    return switch (format) {
      case TABLE -> (isFirst ? "" : "\n") + ResultTable.of(result);
      case JSON -> ResultJson.write(result) + "\n";
      case CSV -> {
        ResultCsv csv = new ResultCsv(semicolons);
        yield (isFirst ? csv.header() : "") + csv.rows(result);
      }
    };
  }

  /** By number, not by id: an id is the caller's text, and no safe file name. */
  private Path numbered(Path first) {
    String name = String.valueOf(first.getFileName());
    return printed == 1
        ? first
        : first.resolveSibling(name.replaceFirst("(\\.[^.]*)?$", "-" + printed + "$1"));
  }

  private void write(Path file, String page) {
    out.flush();
    try {
      Files.writeString(file, page);
    } catch (IOException e) {
      throw new CommandFailure(
          ExitStatus.FAILURE, "the report " + file + " could not be written: " + e);
    }
  }
}
