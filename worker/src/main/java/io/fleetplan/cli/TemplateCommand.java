package io.fleetplan.cli;

import io.fleetplan.files.OutputKind;
import io.fleetplan.files.Template;
import java.nio.file.Files;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "template",
    description = "Writes a small filled-in workbook to start from.",
    footer = {"%nExample:", "  fleetplan template fleet.xlsx", "  fleetplan solve fleet.xlsx"})
final class TemplateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A new .xlsx or .ods file.")
  private String file;

  @Override
  public void run() {
    OutputKind kind =
        OutputKind.of(file)
            .filter(OutputKind::isWorkbook)
            .orElseThrow(
                () ->
                    new CommandFailure(ExitStatus.BAD_INPUT, file + " must end in .xlsx or .ods."));
    if (Files.exists(FileNames.path(file))) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, file + " exists, and is left as it is. Name a new file.");
    }
    new OutputFile("template", file, kind, List.of()).write(Template.write(kind));
    Complaints.say(
        spec.commandLine().getErr(),
        "wrote " + file + ". Fill it in, and plan it with 'fleetplan solve'.");
  }
}
