package io.fleetplan.files;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.gtfs.FeedReader;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.json.JsonLines;
import io.fleetplan.files.json.RequestJson;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.StrictTable;
import io.fleetplan.files.timetable.DayRequest;
import io.fleetplan.files.timetable.FleetTemplate;
import io.fleetplan.files.timetable.TripSheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the requests of files in any of the formats. A file that has only some of a request's
 * tables is kept, and joined with the others like it at the end.
 */
public final class RequestFiles {
  private final boolean joinsAll;
  private final DayOptions dayOptions;

  /** Timetables wait too, for their fleet and their empty runs. */
  private final List<Function<DayRequest, LoadedRequest>> days = new ArrayList<>();

  private final List<StrictTable> joinedTrips = new ArrayList<>();
  private final List<InputFile> partFiles = new ArrayList<>();
  private final List<Sheet> parts = new ArrayList<>();

  /** With {@code joinsAll}, a file of tables is kept even if it has a whole request. */
  public RequestFiles(boolean joinsAll, DayOptions dayOptions) {
    this.dayOptions = dayOptions;
    this.joinsAll = joinsAll;
  }

  public static List<PlanningRequest> read(Path path) {
    return requests(InputFile.read(path, ReadOptions.NONE));
  }

  public static List<PlanningRequest> read(String fileName, byte[] bytes) {
    return requests(new InputFile(fileName, bytes, ReadOptions.NONE));
  }

  /** One bad file fails them all. */
  public static List<LoadedRequest> read(List<InputFile> files) {
    RequestFiles reader = new RequestFiles(false, DayOptions.NONE);
    List<LoadedRequest> whole = files.stream().flatMap(file -> reader.add(file).stream()).toList();
    return Stream.concat(whole.stream(), reader.joinParts().stream()).toList();
  }

  private static List<PlanningRequest> requests(InputFile file) {
    return read(List.of(file)).stream().map(LoadedRequest::request).toList();
  }

  /** The file's whole requests. */
  public List<LoadedRequest> add(InputFile file) {
    return add(file, FileFormat.of(file));
  }

  /** What follows one request in JSON is JSON too, whatever it looks like. */
  public List<LoadedRequest> addNext(JsonLines lines) {
    boolean follows = lines.hasBegun();
    InputFile part = lines.next();
    return add(part, follows ? FileFormat.JSON : FileFormat.of(part));
  }

  private List<LoadedRequest> add(InputFile file, FileFormat format) {
    return switch (format) {
      case JSON -> named(file, RequestJson.read(file.text()));
      case OR_LIBRARY -> named(file, OrLibrary.read(file.text()));
      case CSV, WORKBOOK -> addSheets(file, format);
    };
  }

  public boolean hasTimetable() {
    return !days.isEmpty() || !joinedTrips.isEmpty();
  }

  /** A feed's request comes with the parts. */
  public List<LoadedRequest> addFeed(String name, Path path, ReadOptions options) {
    FeedReader.Read feed = FeedReader.read(name, path, options.encoding(), dayOptions);
    days.add(request -> request.of(feed.day(), feed.notices()));
    return List.of();
  }

  /**
   * The requests that the files which were kept make together: one for each timetable, or else one
   * in all.
   */
  public List<LoadedRequest> joinParts() {
    if (!joinedTrips.isEmpty()) {
      days.add(request -> request.ofSheets(joinedTrips.get(0).sheet.file().stem(), joinedTrips));
    }
    if (!days.isEmpty()) {
      return days.stream().map(day -> day.apply(new DayRequest(parts, dayOptions))).toList();
    }
    if (partFiles.isEmpty()) {
      return List.of();
    }
    if (parts.stream().anyMatch(FleetTemplate::isItsSheet)) {
      throw partFiles
          .get(0)
          .error("is the fleet for a timetable. Name the feed or the timetable's sheet too.");
    }
    return List.of(
        new SheetRequests(partFiles.get(0).options()).join(commonName(), partFiles, parts));
  }

  private List<LoadedRequest> addSheets(InputFile file, FileFormat format) {
    SheetRequests reader = new SheetRequests(file.options());
    List<Sheet> sheets = reader.chosenSheets(file, format);
    List<StrictTable> trips =
        sheets.stream().map(TripSheet::find).flatMap(Optional::stream).toList();
    if (!trips.isEmpty()) {
      sheets.stream().filter(sheet -> TripSheet.find(sheet).isEmpty()).forEach(parts::add);
      for (StrictTable table : trips) {
        String id = file.stem() + (trips.size() > 1 ? "-" + table.sheet.name() : "");
        if (joinsAll) {
          joinedTrips.add(table);
        } else {
          days.add(request -> request.ofSheets(id, List.of(table)));
        }
      }
      return List.of();
    }
    if (!joinsAll
        && (reader.isWhole(sheets)
            || !(reader.hasTables(sheets) || sheets.stream().anyMatch(DayRequest::canUse)))) {
      return reader.read(file, sheets);
    }
    partFiles.add(file);
    parts.addAll(sheets);
    return List.of();
  }

  /** "week" for week-vehicles.csv and week-lines.csv, and otherwise the first file's name. */
  private String commonName() {
    String first = partFiles.get(0).stem();
    String common = first;
    for (InputFile file : partFiles) {
      while (!common.isEmpty()
          && !file.stem().equals(common)
          && !file.stem().matches(Pattern.quote(common) + "[-_ .].*")) {
        common = common.replaceFirst("(^|[-_ .])[^-_ .]*$", "");
      }
    }
    return common.isBlank() ? first : common;
  }

  /** A request without an id gets the file's name, and a number if the file holds several. */
  private static List<LoadedRequest> named(InputFile file, List<PlanningRequest> requests) {
    for (int i = 0; i < requests.size(); i++) {
      if (requests.get(i).getRequestId() == null) {
        requests.get(i).setRequestId(file.stem() + (requests.size() > 1 ? "-" + (i + 1) : ""));
      }
    }
    return requests.stream()
        .map(request -> new LoadedRequest(request, Units.NONE, file.notices()))
        .toList();
  }
}
