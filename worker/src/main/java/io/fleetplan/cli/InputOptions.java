package io.fleetplan.cli;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.RequestFiles;
import io.fleetplan.files.ScheduleFile;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.ReadOptions.ClockUnit;
import io.fleetplan.files.input.ReadOptions.DecimalMark;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.text.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how to read a request, and which plan is in force. */
final class InputOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--from",
      paramLabel = "RESULT",
      description = "Replan: this earlier result (JSON or CSV) is the plan in force.")
  private @Nullable String from;

  @Option(
      names = "--change-cost",
      paramLabel = "COST",
      description = "The charge for each trip taken out of the plan in force.")
  private @Nullable Double changeCost;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = CharsetConverter.class,
      description = "Of files without a byte-order mark, such as windows-1251. Default: detected.")
  private @Nullable Charset encoding;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "point or comma: settles a number such as 1,234 in a CSV file.")
  private @Nullable DecimalMark decimalMark;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "hours, minutes or seconds: the unit of plain times beside ones such as 1:30.")
  private @Nullable ClockUnit timeUnit;

  private @Nullable ScheduleFile earlier;

  List<PlanningRequest> requests(String fileName) {
    List<PlanningRequest> requests = RequestFiles.read(open(fileName));
    for (PlanningRequest request : requests) {
      if (changeCost != null) {
        request.setChangeCost(changeCost);
      }
      if (from != null) {
        earlier = earlier == null ? new ScheduleFile(open(from)) : earlier;
        earlier.putInForce(request);
      }
    }
    return requests;
  }

  /** A file, or standard input for "-". */
  TextFile open(String fileName) {
    ReadOptions options =
        new ReadOptions(
            encoding,
            decimalMark,
            timeUnit,
            notice -> Complaints.say(spec.commandLine().getErr(), notice));
    try {
      return fileName.equals("-")
          ? new TextFile("stdin", System.in.readAllBytes(), options)
          : TextFile.read(Path.of(fileName), options);
    } catch (IOException e) {
      throw new BadFileException("stdin", "cannot be read: " + e.getMessage());
    } catch (InvalidPathException e) {
      throw new BadFileException(
          fileName, "is not a file name in this locale. Try LC_ALL=C.UTF-8.");
    }
  }

  /** Names the remedy, which the built-in converter does not. */
  static final class CharsetConverter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            Text.quote(name)
                + " is not a known encoding. Use a name such as UTF-8 or windows-1252.");
      }
    }
  }
}
