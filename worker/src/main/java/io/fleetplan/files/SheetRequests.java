package io.fleetplan.files;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Layouts;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.tables.RequestTables;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Headings;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Chooses the sheets that make up each request, and reads it from them. */
final class SheetRequests {
  private final ReadOptions options;
  private final Headings headings;
  private final Layouts layouts;

  SheetRequests(ReadOptions options) {
    this.options = options;
    headings = new Headings(options.columns());
    layouts = new Layouts(headings);
  }

  /** The sheets that the user named, or else those that are not hidden. */
  List<Sheet> chosenSheets(InputFile file, FileFormat format) {
    List<Sheet> all = format.sheets(file, headings);
    if (format == FileFormat.WORKBOOK && !options.sheets().isEmpty()) {
      List<Sheet> named =
          all.stream()
              .filter(sheet -> options.sheets().stream().anyMatch(sheet.name()::equalsIgnoreCase))
              .toList();
      for (String name : options.sheets()) {
        if (named.stream().noneMatch(sheet -> sheet.name().equalsIgnoreCase(name))) {
          throw file.error(
              "has no sheet %s. Its sheets are %s."
                  .formatted(quote(name), Text.quoteAll(all.stream().map(Sheet::name).toList())));
        }
      }
      return named;
    }
    List<Sheet> chosen = new ArrayList<>(all.stream().filter(sheet -> !sheet.isHidden()).toList());
    for (Sheet hidden :
        all.stream().filter(sheet -> sheet.isHidden() && sheet.height() > 0).toList()) {
      int missing = missing(chosen).size();
      chosen.add(hidden);
      if (missing(chosen).size() < missing && !isWhole(List.of(hidden))) {
        file.notice(
            "sheet %s is hidden, and is read since it has what the others lack. To choose the sheets, give --sheet for each."
                .formatted(quote(hidden.name())));
      } else {
        chosen.remove(hidden);
        file.notice(
            "sheet %s is hidden, and is not read. To read it, unhide it or give --sheet."
                .formatted(quote(hidden.name())));
      }
    }
    return chosen;
  }

  boolean isWhole(List<Sheet> sheets) {
    return missing(sheets).isEmpty();
  }

  /** Whether the sheets have something that another file could complete. */
  boolean hasTables(List<Sheet> sheets) {
    return !layouts.tables(sheets, new Remarks()).isEmpty();
  }

  /** One request, unless several sheets each have a whole one, as for the days of a week. */
  List<LoadedRequest> read(InputFile file, List<Sheet> sheets) {
    List<Sheet> whole =
        sheets.size() < 2
            ? List.of()
            : sheets.stream().filter(sheet -> isWhole(List.of(sheet))).toList();
    if (whole.size() < 2) {
      return List.of(join(file.stem(), List.of(file), sheets));
    }
    List<LoadedRequest> requests = new ArrayList<>();
    for (Sheet own : whole) {
      List<Sheet> withCommon =
          sheets.stream().filter(sheet -> sheet.equals(own) || !whole.contains(sheet)).toList();
      requests.add(join(file.stem() + "-" + own.name(), List.of(file), withCommon));
    }
    return requests;
  }

  LoadedRequest join(String requestId, List<InputFile> files, List<Sheet> sheets) {
    Remarks remarks = new Remarks();
    files.forEach(file -> file.notices().forEach(remarks::notice));
    List<Table> tables = layouts.tables(sheets, remarks);
    String names = files.stream().map(InputFile::name).collect(Collectors.joining(", "));
    List<Field> missing = RequestTables.missing(tables);
    if (tables.isEmpty()) {
      remarks.fault(names + ": " + withoutTables(sheets));
    } else if (!missing.isEmpty()) {
      remarks.fault(
          "%s: no column gives %s. Add what is missing, say what a column holds with --column \"HEADER=FIELD\", or name the file that has it too (with --join, if that is a whole request)."
              .formatted(
                  names, missing.stream().map(Field::header).collect(Collectors.joining(", "))));
    }
    LoadedRequest loaded = RequestTables.read(tables, options, remarks);
    loaded.request().setRequestId(requestId);
    return loaded;
  }

  private String withoutTables(List<Sheet> sheets) {
    if (sheets.stream().anyMatch(layouts::hasHeader)) {
      return "has a header but no rows. Add a row for each vehicle and line that it may run.";
    }
    return (sheets.stream().anyMatch(Sheet::isCsv)
            ? "is not JSON, and has no CSV header"
            : "has no header")
        + " with known names. Add a row that names the columns vehicle, available_time, line, trips, time, cost, or say what yours hold with --column \"HEADER=FIELD\". 'fleetplan template fleet.xlsx' writes an example.";
  }

  private List<Field> missing(List<Sheet> sheets) {
    return RequestTables.missing(layouts.tables(sheets, new Remarks()));
  }
}
