package io.fleetplan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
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
      description = "table (the default), json (one result a line) or csv.")
  private Format format = Format.TABLE;

  @Option(
      names = "--semicolons",
      description =
          "Write CSV with semicolons and decimal commas, for spreadsheets that expect them.")
  private boolean semicolons;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML page. Further results go to NAME-2.html and so on.")
  private @Nullable Path report;

  /** Call it before the work begins: it refuses a report that could not be written. */
  ResultPrinter printer() {
    if (report != null) {
      Path folder = report.toAbsolutePath().getParent();
      if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(report)) {
        throw new CommandFailure(
            ExitStatus.BAD_INPUT,
            "--report " + report + " cannot be written. Name a file in a folder that exists.");
      }
    }
    return new ResultPrinter(spec.commandLine().getOut(), format, semicolons, report);
  }
}
