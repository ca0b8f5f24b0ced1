package io.fleetplan.cli;

import io.fleetplan.files.RequestFiles;
import io.fleetplan.files.ScheduleFile;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.ReadOptions.ClockUnit;
import io.fleetplan.files.input.ReadOptions.DecimalMark;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.json.JsonLines;
import io.fleetplan.files.words.Headings;
import io.fleetplan.text.Text;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how to read a request, and which plan is in force. */
final class InputOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Mixin private TimetableOptions timetable;

  @Mixin private ReplanOptions replan;

  @Option(
      names = "--column",
      paramLabel = "HEADER=FIELD",
      description =
          "What a header means, as in \"Tur=line\" or \"Drift=time (h)\"; FIELD may be ignore.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Read only the sheets so named. Default: all that are not hidden.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = "--join",
      description = "All the tables make one request, even if a file has a whole one.")
  private boolean join;

  @Option(
      names = "--as-written",
      description =
          "Plan rows that look like totals, rates of 0 and 0, and look-alike ids as they are.")
  private boolean asWritten;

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
      description =
          "hours, minutes or seconds: the unit of times that name none, and of the result.")
  private @Nullable ClockUnit timeUnit;

  private @Nullable ScheduleFile earlier;
  private Optional<String> plannedDate = Optional.empty();

  /** These files, and that of the plan in force. */
  List<String> withPlanInForce(List<String> files) {
    return Stream.concat(files.stream(), Stream.ofNullable(replan.from)).toList();
  }

  /** The requests of all files; one bad file fails them all. */
  List<LoadedRequest> requests(List<String> files) {
    List<LoadedRequest> all = new ArrayList<>();
    forEachRequest(
        files,
        all::add,
        fault -> {
          throw fault;
        });
    return all;
  }

  /** Reads one file at a time, for as long as {@code action} returns true. */
  void forEachRequest(
      List<String> files, Predicate<LoadedRequest> action, Consumer<BadFileException> onFault) {
    if (timetable.needsFeed() && files.stream().noneMatch(FileNames::isFeed)) {
      Complaints.say(
          spec.commandLine().getErr(),
          "--date, --routes, --agencies, --detour and --terminal-radius are for a GTFS feed, and none is given.");
    }
    earlier = replan.from == null ? null : results(replan.from);
    RequestFiles reader = new RequestFiles(join, timetable.read(plannedDate));
    String unread = null;
    for (String file : files) {
      boolean isFeed = FileNames.isFeed(file);
      // A script may wait for each answer before it sends the next request.
      for (Iterator<Supplier<List<LoadedRequest>>> parts = parts(file, isFeed, reader);
          parts.hasNext(); ) {
        try {
          if (!giveEach(withinHeap(file, parts.next()), action)) {
            return;
          }
        } catch (BadFileException e) {
          unread = isFeed ? unread : file;
          onFault.accept(e);
        }
      }
    }
    if (unread != null && reader.hasTimetable()) {
      onFault.accept(
          new BadFileException(
              unread,
              "may hold the fleet or the empty runs, so no timetable is planned without it."));
      return;
    }
    try {
      giveEach(reader.joinParts(), action);
    } catch (BadFileException e) {
      onFault.accept(e);
    }
  }

  /** A file is read at once, and standard input in as many parts as it has. */
  private Iterator<Supplier<List<LoadedRequest>>> parts(
      String file, boolean isFeed, RequestFiles reader) {
    if (!file.equals("-")) {
      return List.<Supplier<List<LoadedRequest>>>of(
              () ->
                  isFeed
                      ? reader.addFeed(file, FileNames.path(file), options())
                      : reader.add(open(file)))
          .iterator();
    }
    JsonLines lines = new JsonLines(System.in, options());
    return Stream.<Supplier<List<LoadedRequest>>>generate(() -> () -> reader.addNext(lines))
        .takeWhile(part -> lines.hasNext())
        .iterator();
  }

  /** False as soon as the action wants no more. */
  private boolean giveEach(List<LoadedRequest> requests, Predicate<LoadedRequest> action) {
    for (LoadedRequest request : requests) {
      if (!action.test(replan.applyTo(request, earlier))) {
        return false;
      }
    }
    return true;
  }

  /** The results in a file, or in standard input for "-". */
  ScheduleFile results(String fileName) {
    ScheduleFile results = withinHeap(fileName, () -> new ScheduleFile(open(fileName)));
    plannedDate = plannedDate.or(results::date);
    return results;
  }

  /** What was read of the file is garbage afterwards, so the next one has the whole heap. */
  private static <T> T withinHeap(String fileName, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (OutOfMemoryError e) {
      throw new BadFileException(
          fileName,
          "is too large for a heap of %s MiB. Split it, or raise the heap, as in JAVA_OPTS=-Xmx4g."
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
    }
  }

  private ReadOptions options() {
    return new ReadOptions(encoding, decimalMark, timeUnit, mappedColumns(), sheets, asWritten);
  }

  private InputFile open(String fileName) {
    ReadOptions options = options();
    return fileName.equals("-")
        ? InputFile.read("stdin", System.in, options)
        : InputFile.read(fileName, FileNames.path(fileName), options);
  }

  private Map<String, String> mappedColumns() {
    Map<String, String> byKey = new HashMap<>();
    for (String mapping : columns) {
      int sign = mapping.lastIndexOf('=');
      String field = mapping.substring(sign + 1).strip();
      if (sign < 1 || !Headings.isTarget(field)) {
        throw new CommandFailure(
            ExitStatus.BAD_INPUT,
            "--column %s must be a header, = and one of %s."
                .formatted(Text.quote(mapping), Headings.names()));
      }
      byKey.put(Spelling.key(mapping.substring(0, sign)), field);
    }
    return byKey;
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
