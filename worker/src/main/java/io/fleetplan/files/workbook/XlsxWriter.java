package io.fleetplan.files.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes an .xlsx file. */
public final class XlsxWriter {
  /** Empty rows that are formatted as text, for ids that are added by hand. */
  private static final int SPARE_ROWS = 200;

  private static final double DAY_MILLIS = Duration.ofDays(1).toMillis();

  private XlsxWriter() {}

  public static byte[] write(List<Page> pages) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "fleetplan", null)) {
      pages.forEach(page -> fill(workbook.newWorksheet(page.name()), page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet, Page page) {
    if (page.hidden()) {
      sheet.setVisibilityState(VisibilityState.HIDDEN);
    }
    sheet.freezePane(0, 1);
    for (int column = 0; column < page.columns(); column++) {
      boolean isText = page.isText(column);
      sheet.width(column, page.width(column));
      sheet
          .style(0, column)
          .bold()
          .fillColor("DBE1E8")
          .horizontalAlignment(isText ? "left" : "right")
          .set();
      if (isText) {
        sheet.range(1, column, page.rows().size() + SPARE_ROWS, column).style().format("@").set();
      }
    }
    for (int row = 0; row < page.rows().size(); row++) {
      List<Object> cells = page.rows().get(row);
      for (int column = 0; column < cells.size(); column++) {
        put(sheet, row, column, cells.get(column));
      }
    }
  }

  private static void put(Worksheet sheet, int row, int column, Object value) {
    if (value instanceof Duration time) {
      sheet.value(row, column, time.toMillis() / DAY_MILLIS);
      sheet.style(row, column).format(time.toSecondsPart() == 0 ? "[h]:mm" : "[h]:mm:ss").set();
    } else if (value instanceof Number number) {
      sheet.value(row, column, number);
    } else if (!value.equals("")) {
      // The format reads _x0041_ as an escape, and has one for its underscore.
      sheet.value(row, column, value.toString().replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
    }
  }
}
