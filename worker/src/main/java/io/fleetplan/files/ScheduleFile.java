package io.fleetplan.files;

import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.check.Service;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.Requests;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.json.ResultJson;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.words.Headings;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A file of earlier results, as a workbook, CSV or JSON. */
public final class ScheduleFile {
  private static final Pattern DATED = Pattern.compile("(?<=-)\\d{4}-\\d\\d-\\d\\d$");

  private final InputFile file;
  private final List<SavedSchedule> schedules = new ArrayList<>();

  /** Those that were read from running boards. */
  private final List<SavedSchedule> boards = new ArrayList<>();

  public ScheduleFile(InputFile file) {
    this.file = file;
    FileFormat format = FileFormat.of(file);
    if (format == FileFormat.JSON) {
      schedules.addAll(ResultJson.read(file.text()));
      return;
    }
    Headings headings = new Headings(file.options().columns());
    List<Sheet> sheets = format.sheets(file, headings);
    boards.addAll(Boards.read(sheets));
    if (boards.isEmpty()
        || sheets.stream().anyMatch(sheet -> sheet.name().equals(PlanWorkbook.AS_PLANNED))) {
      List<Sheet> others =
          sheets.stream()
              .filter(sheet -> boards.isEmpty() || !sheet.name().equals(Boards.SHEET))
              .toList();
      schedules.addAll(ScheduleSheets.read(file, others, headings));
    }
    schedules.addAll(boards);
  }

  /** The date of a feed's plan, which its id ends with. */
  public Optional<String> date() {
    return schedules.stream()
        .map(schedule -> DATED.matcher(String.valueOf(schedule.requestId())))
        .filter(Matcher::find)
        .map(Matcher::group)
        .findFirst();
  }

  /** What was assumed in reading it. */
  public List<String> notices() {
    return file.notices();
  }

  /** The file's only schedule, whatever its id, or else the last one with this id. */
  public SavedSchedule scheduleFor(String requestId) {
    if (schedules.size() == 1) {
      return schedules.get(0);
    }
    return schedules.stream()
        .filter(schedule -> requestId.equals(schedule.requestId()))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                file.error(
                    "holds %s, and none for request %s. Keep only the one that you mean."
                        .formatted(Text.count(schedules.size(), "result"), Text.quote(requestId))));
  }

  /** By vehicle, for a timetabled request. */
  public Map<String, List<Leg>> blocksFor(TimetableIndex index) {
    SavedSchedule saved = scheduleFor(index.request.getRequestId());
    if (boards.contains(saved)) {
      Map<String, List<Leg>> blocks = new LinkedHashMap<>();
      saved
          .blocks()
          .forEach((vehicle, rows) -> blocks.put(vehicle, Boards.block(index, vehicle, rows)));
      List<String> mended =
          blocks.keySet().stream()
              .filter(
                  vehicle -> !emptyRuns(blocks, vehicle).equals(emptyRuns(saved.blocks(), vehicle)))
              .toList();
      if (!mended.isEmpty()) {
        file.notice(
            "the empty runs of "
                + Text.quoteAll(mended)
                + " were worked out again, to join the trips.");
      }
      return blocks;
    }
    if (saved.blocks().values().stream().allMatch(List::isEmpty)
        && saved.trips().values().stream().anyMatch(trips -> !trips.isEmpty())) {
      throw file.error(
          "counts trips by line, and a timetabled request needs each vehicle's block of legs. Use the result as JSON, or its running boards.");
    }
    return saved.blocks();
  }

  private static Set<Leg> emptyRuns(Map<String, List<Leg>> blocks, String vehicle) {
    return blocks.getOrDefault(vehicle, List.of()).stream()
        .filter(leg -> leg.getTrip() == null)
        .collect(Collectors.toSet());
  }

  /**
   * Makes the earlier schedule the request's plan in force, in place of any that it had, and
   * returns the notices about that.
   */
  public List<String> putInForce(PlanningRequest request, boolean isWeek) {
    SavedSchedule saved = scheduleFor(request.getRequestId());
    Map<String, Map<String, Integer>> earlier = saved.trips();
    if (earlier.isEmpty()) {
      throw file.error("has no schedule to start from. Use a result that is OPTIMAL or FEASIBLE.");
    }
    if (TimetableIndex.isTimetabled(request)) {
      Requests.putInForce(request, blocksFor(new TimetableIndex(request, items -> {})));
      return notices();
    }
    // Another plan does not undo what the request says has been run.
    Map<String, Map<String, Integer>> done = new LinkedHashMap<>(saved.done());
    Service.byVehicle(request)
        .forEach((vehicle, service) -> done.putIfAbsent(vehicle, service.done()));
    if (isWeek
        || !done.isEmpty()
        || request.getVehicles().stream().anyMatch(vehicle -> vehicle.getCount() != null)) {
      for (Vehicle vehicle : request.getVehicles()) {
        vehicle.getRates().values().forEach(rate -> rate.setCurrentTrips(0));
      }
      request.setCurrentSchedule(Requests.schedule(earlier, done));
      return notices();
    }
    long unplaced = putInRates(request, earlier);
    List<String> notices = new ArrayList<>(notices());
    if (unplaced > 0) {
      notices.add(
          "%s: request %s has no vehicle or no rate for %s of this schedule. They are planned afresh, and not charged or listed as taken away."
              .formatted(
                  file.name(), Text.quote(request.getRequestId()), Text.count(unplaced, "trip")));
    }
    return notices;
  }

  /**
   * Keeps a request in version 1, which released workers can read. Returns the trips without a
   * place.
   */
  private static long putInRates(
      PlanningRequest request, Map<String, Map<String, Integer>> earlier) {
    request.setCurrentSchedule(null);
    long unplaced =
        earlier.values().stream().flatMap(trips -> trips.values().stream()).mapToLong(n -> n).sum();
    for (Vehicle vehicle : request.getVehicles()) {
      Map<String, Integer> trips = earlier.getOrDefault(vehicle.getId(), Map.of());
      for (Map.Entry<String, Rate> rate : vehicle.getRates().entrySet()) {
        int current = trips.getOrDefault(rate.getKey(), 0);
        rate.getValue().setCurrentTrips(current);
        unplaced -= current;
      }
    }
    return unplaced;
  }
}
