package io.fleetplan.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.csv.ResultCsv;
import io.fleetplan.files.gtfs.FeedWriter;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.json.RequestJson;
import io.fleetplan.files.json.ResultJson;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.workbook.OdsWriter;
import io.fleetplan.files.workbook.Page;
import io.fleetplan.files.workbook.Workbooks;
import io.fleetplan.files.workbook.XlsxWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The kinds of file that fleetplan writes. */
public enum OutputKind {
  HTML,
  JSON,
  CSV,
  XLSX,
  ODS,
  /** A feed with blocks, or its supplement. */
  ZIP,
  /** As JSON. */
  REQUEST;

  /** By the name's extension. */
  public static Optional<OutputKind> of(String fileName) {
    String name = fileName.toUpperCase(Locale.ROOT).replaceFirst("\\.HTM$", ".HTML");
    return Arrays.stream(values())
        .filter(kind -> kind != REQUEST && name.endsWith("." + kind))
        .findFirst();
  }

  public boolean isWorkbook() {
    return this == XLSX || this == ODS;
  }

  /** Whether an existing file is an earlier output of this kind, which may be replaced. */
  public boolean describes(InputFile file) {
    try {
      FileFormat format = FileFormat.of(file);
      return switch (this) {
        case HTML ->
            format != FileFormat.WORKBOOK
                && file.text()
                    .opening()
                    .matches("(?is)(<\\?xml.*?>\\s*|<!--.*?-->\\s*)*<(!doctype html|html).*");
        case JSON ->
            format == FileFormat.JSON
                && ResultJson.read(file.text()).stream()
                    .anyMatch(saved -> saved.requestId() != null || !saved.trips().isEmpty());
        // Only what fleetplan would write again, to the byte, holds none of the user's own work.
        case REQUEST ->
            format == FileFormat.JSON
                && Arrays.equals(file.bytes(), requests(RequestJson.read(file.text())));
        case ZIP -> format == FileFormat.WORKBOOK && endsWith(file.bytes(), FeedWriter.MARK);
        case CSV ->
            format == FileFormat.CSV
                && Spelling.key(file.text().opening())
                    .startsWith(Spelling.key(ResultCsv.FIRST_COLUMNS));
        case XLSX, ODS ->
            format == FileFormat.WORKBOOK
                && PlanWorkbook.hasOnlyItsSheets(
                    Workbooks.read(file).stream().map(Sheet::name).toList());
      };
    } catch (BadFileException somethingElse) {
      return false;
    }
  }

  private static boolean endsWith(byte[] bytes, String text) {
    int start = bytes.length - text.length();
    return start >= 0 && new String(bytes, start, text.length(), UTF_8).equals(text);
  }

  public static byte[] requests(List<PlanningRequest> requests) {
    return requests.stream()
        .map(request -> ResultJson.write(request) + "\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  /** A file of plans, as a workbook, CSV or JSON. */
  public byte[] write(List<PlanView> plans, boolean semicolons) {
    if (isWorkbook()) {
      return write(PlanWorkbook.pages(plans));
    }
    ResultCsv csv = new ResultCsv(semicolons);
    return plans.stream()
        .map(plan -> this == CSV ? csv.rows(plan.result()) : ResultJson.write(plan.result()) + "\n")
        .collect(Collectors.joining("", this == CSV ? csv.header() : "", ""))
        .getBytes(UTF_8);
  }

  public byte[] write(List<Page> pages) {
    return this == ODS ? OdsWriter.write(pages) : XlsxWriter.write(pages);
  }
}
