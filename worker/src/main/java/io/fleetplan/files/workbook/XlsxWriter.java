package io.fleetplan.files.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes an .xlsx file. */
public final class XlsxWriter {
  /** Empty rows that are formatted as text, for ids that are added by hand. */
  private static final int SPARE_ROWS = 200;

  private static final double DAY_MILLIS = Duration.ofDays(1).toMillis();

  private static final Pattern SHEET_PART = Pattern.compile("xl/worksheets/sheet(\\d+)\\.xml");

  /** What Excel allows on a sheet. */
  private static final int MOST_BREAKS = 1023;

  private XlsxWriter() {}

  public static byte[] write(List<Page> pages) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (Workbook workbook = new Workbook(bytes, "fleetplan", null)) {
        pages.forEach(page -> fill(workbook.newWorksheet(page.name()), page));
      }
      return pages.stream().anyMatch(page -> page.pagedBy() > 0)
          ? withBreaks(bytes.toByteArray(), pages)
          : bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The library cannot write page breaks, which are the last element of such a sheet. */
  private static byte[] withBreaks(byte[] workbook, List<Page> pages) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in =
            ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(workbook))
                .get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry part : Collections.list(in.getEntries())) {
        String xml = new String(in.getInputStream(part).readAllBytes(), UTF_8);
        Matcher sheet = SHEET_PART.matcher(part.getName());
        if (sheet.matches()) {
          xml =
              xml.replace(
                  "</worksheet>",
                  breaks(pages.get(Integer.parseInt(sheet.group(1)) - 1)) + "</worksheet>");
        }
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(xml.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String breaks(Page page) {
    List<String> breaks =
        IntStream.range(0, page.rows().size())
            .filter(page::breaksBefore)
            .limit(MOST_BREAKS)
            .mapToObj("<brk id=\"%s\" max=\"16383\" man=\"1\"/>"::formatted)
            .toList();
    return breaks.isEmpty()
        ? ""
        : "<rowBreaks count=\"%1$s\" manualBreakCount=\"%1$s\">%2$s</rowBreaks>"
            .formatted(breaks.size(), String.join("", breaks));
  }

  private static void fill(Worksheet sheet, Page page) {
    if (page.hidden()) {
      sheet.setVisibilityState(VisibilityState.HIDDEN);
    }
    sheet.freezePane(0, 1);
    sheet.repeatRows(0);
    sheet.header(page.name(), Position.CENTER);
    sheet.setFitToPage(true);
    sheet.fitToWidth((short) 1);
    sheet.fitToHeight((short) 0);
    for (int column = 0; column < page.columns(); column++) {
      boolean isText = page.isText(column);
      // Print has no grid to keep a name apart from the time before it.
      int indent = isText ? 1 : 0;
      sheet.width(column, page.width(column));
      sheet
          .style(0, column)
          .bold()
          .fillColor("DBE1E8")
          .horizontalAlignment(isText ? "left" : "right")
          .indent(indent)
          .set();
      if (isText) {
        sheet
            .range(1, column, page.rows().size() + SPARE_ROWS, column)
            .style()
            .format("@")
            .horizontalAlignment("left")
            .indent(indent)
            .set();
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
