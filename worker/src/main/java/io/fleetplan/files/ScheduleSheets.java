package io.fleetplan.files;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.tables.ScheduleTables;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the schedules of a CSV file or a workbook, with the edits made on any of its sheets. */
final class ScheduleSheets {
  private record Pair(String request, String vehicle, String line) {}

  private record View(Sheet sheet, Map<String, SavedSchedule> byRequest) {
    Map<Pair, Integer> trips() {
      Map<Pair, Integer> all = new LinkedHashMap<>();
      byRequest.forEach(
          (request, schedule) ->
              schedule
                  .trips()
                  .forEach(
                      (vehicle, duty) ->
                          duty.forEach(
                              (line, trips) -> all.put(new Pair(request, vehicle, line), trips))));
      return all;
    }
  }

  private ScheduleSheets() {}

  static List<SavedSchedule> read(InputFile file, List<Sheet> sheets, Headings headings) {
    Remarks remarks = new Remarks();
    List<View> views = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (!sheet.isHidden() || sheet.name().equals(PlanWorkbook.AS_PLANNED)) {
        ScheduleTables.read(sheet, headings, remarks)
            .ifPresent(read -> views.add(new View(sheet, read)));
      }
    }
    List<View> planned =
        views.stream().filter(view -> view.sheet.name().equals(PlanWorkbook.AS_PLANNED)).toList();
    views.removeAll(planned);
    if (views.isEmpty()) {
      throw file.error(
          "is no plan: it is not JSON, and no row names the columns vehicle, line and trips.");
    }
    View main = views.get(0);
    for (View other : views.subList(1, views.size())) {
      if (!planned.isEmpty()) {
        takeEdits(main, other, planned.get(0).trips(), remarks);
        takeDone(main, other);
      } else if (!other.trips().equals(main.trips())) {
        remarks.notice(
            other.sheet.place()
                + ": its trips differ from those of sheet "
                + quote(main.sheet.name())
                + ", which are the ones that are read.");
      }
    }
    remarks.refuseIfFaulty();
    if (main.byRequest.isEmpty() && planned.isEmpty()) {
      throw file.error(
          "has a header but no rows. Add a row for each vehicle and line that it runs.");
    }
    remarks.notices().forEach(file::keepNotice);
    return main.byRequest.isEmpty()
        ? List.of(new SavedSchedule("", Map.of(), null))
        : List.copyOf(main.byRequest.values());
  }

  /** They are written on the first sheet alone, so any on another are an edit. */
  private static void takeDone(View main, View other) {
    main.byRequest.forEach(
        (request, own) ->
            other
                .byRequest
                .getOrDefault(request, own)
                .done()
                .forEach(
                    (vehicle, done) ->
                        own.done().computeIfAbsent(vehicle, id -> new HashMap<>()).putAll(done)));
  }

  private static void takeEdits(
      View main, View other, Map<Pair, Integer> planned, Remarks remarks) {
    Map<Pair, Integer> own = main.trips();
    Map<Pair, Integer> edited = other.trips();
    planned.keySet().forEach(pair -> edited.putIfAbsent(pair, 0));
    edited
        .entrySet()
        .removeIf(pair -> pair.getValue().equals(planned.getOrDefault(pair.getKey(), 0)));
    edited.forEach(
        (pair, trips) -> {
          int here = own.getOrDefault(pair, 0);
          if (here != trips && here != planned.getOrDefault(pair, 0)) {
            remarks.fault(
                "%s: vehicle %s on line %s was changed to %s here, and to %s on sheet %s. Make them agree."
                    .formatted(
                        other.sheet.place(),
                        quote(pair.vehicle),
                        quote(pair.line),
                        trips,
                        here,
                        quote(main.sheet.name())));
          }
          main.byRequest
              .computeIfAbsent(
                  pair.request, id -> new SavedSchedule(id, new LinkedHashMap<>(), null))
              .trips()
              .computeIfAbsent(pair.vehicle, vehicle -> new HashMap<>())
              .compute(pair.line, (line, before) -> trips == 0 ? null : trips);
        });
  }
}
