package io.fleetplan.cli;

import io.fleetplan.files.OutputKind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to show results. */
final class OutputOptions {
  enum Format {
    TABLE,
    JSON,
    CSV
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Of standard output: table (the default), json (one result a line) or csv.")
  private @Nullable Format format;

  @Option(
      names = "--semicolons",
      description =
          "Write CSV, with semicolons and decimal commas for spreadsheets that expect them.")
  private boolean semicolons;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Also write the plan to an .xlsx, .ods, .csv or .json file. A timetable's workbook has the running boards.")
  private @Nullable String output;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML page. Further results go to NAME-2.html and so on.")
  private @Nullable String report;

  @Option(
      names = "--gtfs",
      paramLabel = "ZIP",
      description = "Also write the feed again, with the plan's block_id on its date.")
  private @Nullable String gtfs;

  @Option(
      names = "--tods",
      paramLabel = "ZIP",
      description = "Also write the feed's operational supplement (TODS), with the empty runs.")
  private @Nullable String tods;

  /** For a command that reads no file. */
  ResultPrinter printer() {
    return printer(List.of());
  }

  /** Call it before the work begins: it refuses files that could not or should not be written. */
  ResultPrinter printer(List<String> inputs) {
    OutputFile plans =
        output == null ? null : new OutputFile("--output", output, planKind(output), inputs);
    OutputFile page =
        report == null ? null : new OutputFile("--report", report, OutputKind.HTML, inputs);
    if (report != null && OutputKind.of(report).orElse(OutputKind.HTML) != OutputKind.HTML) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "--report writes an HTML page, but "
              + report
              + " is named as another kind of file. Name an .html file, or use --output.");
    }
    boolean writesCsv = plans != null && plans.kind() == OutputKind.CSV;
    Format shown = format != null ? format : semicolons && !writesCsv ? Format.CSV : Format.TABLE;
    if (semicolons && !writesCsv && shown != Format.CSV) {
      Complaints.say(spec.commandLine().getErr(), "--semicolons is for CSV, and none is written.");
    }
    return new ResultPrinter(
        spec.commandLine(),
        shown,
        semicolons,
        new ResultPrinter.Outputs(
            plans, page, feedFile("--gtfs", gtfs, inputs), feedFile("--tods", tods, inputs)));
  }

  private @Nullable OutputFile feedFile(String flag, @Nullable String name, List<String> inputs) {
    if (name != null
        && (OutputKind.of(name).orElse(null) != OutputKind.ZIP
            || Objects.equals(gtfs, tods)
            || inputs.stream().noneMatch(FileNames::isFeed))) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "%s %s must be a .zip file of its own, and needs a GTFS feed to plan."
              .formatted(flag, name));
    }
    return name == null ? null : new OutputFile(flag, name, OutputKind.ZIP, inputs);
  }

  private static OutputKind planKind(String name) {
    return OutputKind.of(name)
        .filter(kind -> kind != OutputKind.HTML && kind != OutputKind.ZIP)
        .orElseThrow(
            () ->
                new CommandFailure(
                    ExitStatus.BAD_INPUT,
                    "--output "
                        + name
                        + " must end in .xlsx, .ods, .csv or .json. For a web page, use --report."));
  }
}
