package io.fleetplan.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.testing.Archive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a workbook has. .ci/check-spreadsheets tries those that LibreOffice has saved. */
class WorkbooksTest {
  private static final double DAY_MINUTES = 1440;
  private static final String FIRST_SHEET = "xl/worksheets/sheet1.xml";
  private static final Object[][] DEPOT = {
    {"Bus", "Available", "Route", "Trips", "Time", "Cost"},
    {"A", 480, "Clinic", 8, 50, 41.5},
    {"A", 480, "Market", 10, 40, 33},
    {"B", 450, "Clinic", 8, 45, 44},
    {"B", 450, "Market", 10, 38, 35.25}
  };

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h:mm",
        "[h]:mm:ss;@",
        "h:mm AM/PM",
        "[mm]",
        "h\"h\"mm",
        "d\"d\" h:mm",
        "d\"d\" h\"h\" mm\"m\""
      })
  void aTimeFormatMakesALengthOfTime(String format) throws IOException {
    byte[] book =
        depot(
            sheet -> {
              for (int row = 1; row < DEPOT.length; row++) {
                for (int column : new int[] {1, 4}) {
                  sheet.value(row, column, (int) DEPOT[row][column] / DAY_MINUTES);
                  sheet.style(row, column).format(format).set();
                }
                sheet.style(row, 5).format("#,##0 [$€-407]").set();
              }
            });

    LoadedRequest read = assertIsDepot(book);

    assertThat(read.units().currency()).isEqualTo("€");
    assertThat(read.units().clockSeconds()).isEqualTo(60);
  }

  @Test
  void aMergedCellHoldsForEachOfItsRows() throws IOException {
    byte[] book =
        depot(
            sheet -> {
              for (int column = 0; column < 2; column++) {
                sheet.value(2, column, "");
                sheet.range(1, column, 2, column).merge();
              }
            });

    assertThat(assertIsDepot(book).notices()).isEmpty();
  }

  @Test
  void aFormulaGivesItsStoredValueAndIsRefusedWithoutOne() throws IOException {
    byte[] book = depot(sheet -> {});

    assertIsDepot(
        Archive.edit(book, FIRST_SHEET, "<v>41.5</v>", "<f>83/2</f><v>41.500000000000007</v>"));
    assertThatThrownBy(() -> read(Archive.edit(book, FIRST_SHEET, "<v>41.5</v>", "<f>83/2</f>")))
        .hasMessageContainingAll("sheet \"Depot\": row 2, column Cost (F)", "recalculate");
    assertThatThrownBy(
            () ->
                read(
                    Archive.edit(
                        book, FIRST_SHEET, "t=\"n\"><v>41.5</v>", "t=\"str\"><f>83/2</f>")))
        .hasMessageContaining("recalculate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0.00\" €/km\"|1.5", "0%|1.5", "#,##0,|41500"})
  void aNumberThatShowsSomethingElseIsRefused(String format, double stored) throws IOException {
    byte[] book =
        depot(
            sheet -> {
              sheet.value(1, 5, stored);
              sheet.style(1, 5).format(format).set();
            });
    assertThatThrownBy(() -> read(book))
        .hasMessageContainingAll("row 2, column Cost", "is not a number");
  }

  @Test
  void aNumberMeansWhatItsFormatShows() throws IOException {
    assertIsDepot(
        depot(
            sheet -> {
              sheet.value(0, 4, "Minutes");
              sheet.style(1, 5).format("#,##0.0,\" TEUR\"").set();
              for (int row = 1; row < DEPOT.length; row++) {
                sheet.value(row, 1, row < 3 ? 800 : 730);
                sheet.style(row, 1).format("00\\:00").set();
              }
            }));
  }

  @Test
  void whatIsStruckThroughIsLeftOut() throws IOException {
    byte[] book =
        depot(
            sheet -> {
              Object[] old = {"C", 480, "Market", 10, 40, 5};
              IntStream.range(0, old.length).forEach(at -> sheet.value(5, at, old[at].toString()));
              sheet.value(1, 0, "Z");
            });
    String struck = "<r><rPr><strike/></rPr><t>%s</t></r>";
    book = Archive.edit(book, "xl/sharedStrings.xml", "<t[^>]*>C</t>", struck.formatted("C"));
    book =
        Archive.edit(
            book,
            "xl/sharedStrings.xml",
            "<t[^>]*>Z</t>",
            struck.formatted("Z") + "<r><t>A</t></r>");
    assertThat(assertIsDepot(book).notices())
        .singleElement()
        .asString()
        .contains("row 6", "struck through");
  }

  @Test
  void aHiddenColumnIsReadWithANotice() throws IOException {
    assertThat(assertIsDepot(depot(sheet -> sheet.hideColumn(3))).notices())
        .singleElement()
        .asString()
        .contains("column D: this hidden column");
  }

  @Test
  void aHiddenRowIsReadWithANotice() throws IOException {
    assertThat(assertIsDepot(depot(sheet -> sheet.hideRow(2))).notices())
        .singleElement()
        .asString()
        .contains("hidden rows, such as row 3");
  }

  @Test
  void aDateCountsFrom1904WhereTheWorkbookSaysSo() throws IOException {
    byte[] book =
        depot(
            sheet ->
                Stream.of(1, 3)
                    .forEach(
                        row -> {
                          sheet.value(row, 2, 44_929);
                          sheet.style(row, 2).format("yyyy-mm-dd").set();
                        }));
    book = Archive.edit(book, "xl/workbook.xml", "date1904=\"false\"", "date1904=\"true\"");
    assertThat(read(book).get(0).request().getLines().get(0).getId()).isEqualTo("2027-01-04");
  }

  @Test
  void aDateIsNoAmount() throws IOException {
    byte[] book =
        depot(
            sheet -> {
              sheet.value(2, 5, 46_000);
              sheet.style(2, 5).format("d-mmm").set();
            });

    assertThatThrownBy(() -> read(book)).hasMessageContainingAll("row 3, column Cost", "is a date");
  }

  @Test
  void aHiddenSheetIsLeftOutWithANoticeAndEachOtherWholeOneIsARequest() throws IOException {
    byte[] book =
        xlsx(
            workbook -> {
              fill(workbook.newWorksheet("Mon"));
              fill(workbook.newWorksheet("Tue"));
              fill(workbook.newWorksheet("Old")).setVisibilityState(VisibilityState.HIDDEN);
            });

    List<LoadedRequest> days = read(book);

    assertThat(days)
        .extracting(day -> day.request().getRequestId())
        .containsExactly("fleet-Mon", "fleet-Tue");
    assertThat(days.get(0).notices()).singleElement().asString().contains("\"Old\" is hidden");
  }

  @Test
  void anOdsFileHasFormulasCommentsMergesRepeatsAndHiddenSheets() throws IOException {
    String table =
        """
        <table:table table:name="Depot"><table:table-row>%s</table:table-row>
        <table:table-row>
          <table:table-cell table:number-rows-spanned="2"><text:p>A</text:p></table:table-cell>
          <table:table-cell office:value-type="time" office:time-value="PT08H00M00S"/>
          <table:table-cell><office:annotation><text:p>ask</text:p></office:annotation>
            <text:p>Clinic</text:p></table:table-cell>
          <table:table-cell office:value-type="float" office:value="8"/>
          <table:table-cell office:value-type="date" office:date-value="1899-12-30T00:50:00"/>
          <table:table-cell table:formula="of:=83/2" office:value-type="currency" office:value="41.5">
            <text:p>42 €</text:p></table:table-cell>
          <table:table-cell table:number-columns-repeated="16000"/>
        </table:table-row>
        <table:table-row><table:covered-table-cell/><table:table-cell/>%s</table:table-row>
        <table:table-row>%s</table:table-row><table:table-row>%s</table:table-row>
        <table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>
        </table:table>
        <table:table table:name="Old" table:style-name="hidden">
          <table:table-row>%1$s</table:table-row></table:table>
        """
            .formatted(
                cells(DEPOT[0]),
                cells("Market", 10, "0:40", 33),
                cells("B", "7:30", "Clinic", 8, "0:45", 44),
                cells("B", "7:30", "Market", 10, "0:38", 35.25));
    byte[] book =
        Archive.edit(
            Template.write(OutputKind.ODS), "content.xml", "<table:table .*</table:table>", table);

    assertThat(assertIsDepot(book).notices()).singleElement().asString().contains("is hidden");
  }

  @ParameterizedTest
  @EnumSource(names = {"XLSX", "ODS"})
  void theTemplateIsReadWithoutANotice(OutputKind kind) {
    LoadedRequest read = read(Template.write(kind)).get(0);

    assertThat(read.notices()).isEmpty();
    assertThat(RequestFacts.of(read.request()))
        .containsAllEntriesOf(
            Map.of(
                "Diesel.count", "3",
                "Minibus.availableTime", "450",
                "Electric.limits.km", "180",
                "Electric/Airport.uses.km", "38",
                "Market.demand", "700"));
  }

  @ParameterizedTest
  @EnumSource(names = {"XLSX", "ODS"})
  void oneThatIsCutShortIsRefusedByName(OutputKind kind) {
    byte[] whole = Template.write(kind);

    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length / 2)))
        .isInstanceOf(BadFileException.class)
        .hasMessageStartingWith("fleet.xlsx: is damaged");
  }

  @Test
  void oneThatUnpacksToTooMuchIsRefusedByName() throws IOException {
    byte[] book = depot(sheet -> {});
    int directoryEntry = new String(book, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    int unpackedSizeOffset = 24;
    ByteBuffer.wrap(book)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(directoryEntry + unpackedSizeOffset, 1 << 30);

    assertThatThrownBy(() -> read(book)).hasMessageStartingWith("fleet.xlsx: unpacks to 1,024 MiB");
  }

  private static LoadedRequest assertIsDepot(byte[] book) {
    LoadedRequest read = read(book).get(0);
    assertThat(RequestFacts.of(read.request())).isEqualTo(SheetCasesTest.DEPOT);
    return read;
  }

  private static List<LoadedRequest> read(byte[] book) {
    return RequestFiles.read(List.of(new InputFile("fleet.xlsx", book, ReadOptions.NONE)));
  }

  private static String cells(Object... values) {
    StringBuilder xml = new StringBuilder();
    for (Object value : values) {
      xml.append("<table:table-cell><text:p>").append(value).append("</text:p></table:table-cell>");
    }
    return xml.toString();
  }

  private static byte[] depot(Consumer<Worksheet> change) throws IOException {
    return xlsx(workbook -> change.accept(fill(workbook.newWorksheet("Depot"))));
  }

  private static Worksheet fill(Worksheet sheet) {
    for (int row = 0; row < DEPOT.length; row++) {
      for (int column = 0; column < DEPOT[row].length; column++) {
        if (DEPOT[row][column] instanceof Number number) {
          sheet.value(row, column, number);
        } else {
          sheet.value(row, column, DEPOT[row][column].toString());
        }
      }
    }
    return sheet;
  }

  private static byte[] xlsx(Consumer<Workbook> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", null)) {
      content.accept(workbook);
    }
    return bytes.toByteArray();
  }
}
