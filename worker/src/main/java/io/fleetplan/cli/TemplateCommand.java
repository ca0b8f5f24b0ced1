package io.fleetplan.cli;

import io.fleetplan.files.OutputKind;
import io.fleetplan.files.RequestFiles;
import io.fleetplan.files.Template;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.gtfs.Feed;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.timetable.FleetTemplate;
import io.fleetplan.files.workbook.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "template",
    description = "Writes a small filled-in workbook to start from.",
    footer = {
      "%nExample:",
      "  fleetplan template fleet.xlsx",
      "  fleetplan solve fleet.xlsx",
      "%nFor a timetable:",
      "  fleetplan template fleet.xlsx --for feed.zip",
      "  fleetplan solve feed.zip fleet.xlsx"
    })
final class TemplateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A new .xlsx or .ods file.")
  private String file;

  @Option(
      names = "--for",
      paramLabel = "TIMETABLE",
      description = "Write the fleet for this GTFS feed or timetable sheet.")
  private @Nullable String timetable;

  @Mixin private TimetableOptions day;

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
    new OutputFile("template", file, kind, List.of())
        .write(timetable == null ? Template.write(kind) : kind.write(fleetFor(timetable)));
    Complaints.say(
        spec.commandLine().getErr(),
        "wrote "
            + file
            + ". Fill it in, and plan it with 'fleetplan solve"
            + (timetable == null ? "" : " " + timetable + " " + file)
            + "'.");
  }

  private List<Page> fleetFor(String name) {
    RequestFiles reader = new RequestFiles(true, day.read(Optional.empty()));
    Path path = FileNames.path(name);
    List<LoadedRequest> read =
        new ArrayList<>(
            Feed.isAt(path)
                ? reader.addFeed(name, path, ReadOptions.NONE)
                : reader.add(InputFile.read(name, path, ReadOptions.NONE)));
    read.addAll(reader.joinParts());
    Setting setting = read.isEmpty() ? null : read.get(0).setting();
    if (setting == null) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "--for " + name + " is no timetable. Name a GTFS feed, or a sheet of trips.");
    }
    read.get(0).notices().forEach(notice -> Complaints.say(spec.commandLine().getErr(), notice));
    return FleetTemplate.pages(setting);
  }
}
