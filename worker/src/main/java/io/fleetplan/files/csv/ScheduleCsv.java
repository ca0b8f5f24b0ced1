package io.fleetplan.files.csv;

import static io.fleetplan.files.csv.ResultCsv.LINE;
import static io.fleetplan.files.csv.ResultCsv.REQUEST;
import static io.fleetplan.files.csv.ResultCsv.TRIPS;
import static io.fleetplan.files.csv.ResultCsv.VEHICLE;

import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.input.TextFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads back the trips of a table that {@link ResultCsv} wrote, or that a person did. */
public final class ScheduleCsv {
  private static final List<String> REQUIRED = List.of(VEHICLE, LINE, TRIPS);

  private final Map<String, SavedSchedule> byRequest = new LinkedHashMap<>();
  private final NumberReader numbers;
  private String requestId = "";

  private ScheduleCsv(NumberReader numbers) {
    this.numbers = numbers;
  }

  public static List<SavedSchedule> read(TextFile file) {
    List<String> others = ResultCsv.COLUMNS.stream().filter(c -> !REQUIRED.contains(c)).toList();
    Sheet sheet = new Sheet(file, REQUIRED, others);
    ScheduleCsv csv = new ScheduleCsv(new NumberReader(sheet, List.of(TRIPS)));
    sheet.forEachRow(csv::add);
    if (csv.byRequest.isEmpty()) {
      throw file.error(
          "has a header but no rows. Add a row for each vehicle and line that it runs.");
    }
    return List.copyOf(csv.byRequest.values());
  }

  private void add(Sheet.Row row) {
    // A row added by hand may leave out the request, and then belongs with the rows above it.
    if (!row.get(REQUEST).isEmpty()) {
      requestId = TextCells.unguard(row.get(REQUEST).text());
    }
    SavedSchedule schedule =
        byRequest.computeIfAbsent(
            requestId, id -> new SavedSchedule(id, new LinkedHashMap<>(), null));
    Cell vehicle = row.get(VEHICLE);
    Cell line = row.get(LINE);
    int count = row.get(TRIPS).isEmpty() ? 0 : numbers.whole(row.get(TRIPS));
    if (count != 0 && (vehicle.isEmpty() || line.isEmpty())) {
      throw (vehicle.isEmpty() ? vehicle : line)
          .error("it is empty, but the row gives trips. Fill it in, or remove the row.");
    }
    if (vehicle.isEmpty()) {
      return;
    }
    Map<String, Integer> trips =
        schedule
            .trips()
            .computeIfAbsent(TextCells.unguard(vehicle.text()), id -> new LinkedHashMap<>());
    if (count != 0 && trips.put(TextCells.unguard(line.text()), count) != null) {
      throw line.error(
          "vehicle %s has line %s on an earlier row too. Merge the two rows."
              .formatted(vehicle.quoted(), line.quoted()));
    }
  }
}
