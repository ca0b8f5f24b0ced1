package io.fleetplan.files.workbook;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.SheetBuilder;
import io.fleetplan.files.sheet.Value;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.odftoolkit.odfdom.dom.OdfDocumentNamespace;
import org.odftoolkit.odfdom.pkg.OdfPackage;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads an .ods file from the ODF Toolkit's package. Its content is streamed: the toolkit's tables
 * would make an object of each of the million empty rows that end a formatted sheet.
 */
final class OdsReader extends DefaultHandler {
  private static final String OFFICE = OdfDocumentNamespace.OFFICE.getUri();
  private static final String TABLE = OdfDocumentNamespace.TABLE.getUri();
  private static final String STYLE = OdfDocumentNamespace.STYLE.getUri();
  private static final String TEXT = OdfDocumentNamespace.TEXT.getUri();
  private static final String DRAW = OdfDocumentNamespace.DRAW.getUri();
  private static final int MOST_SPACES = 100;

  private final SheetBuilder builder;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Set<String> hidingStyles = new HashSet<>();
  private final Set<String> strikingStyles = new HashSet<>();

  /** The style of the cells that have none, by the first column that it holds for. */
  private final NavigableMap<Integer, String> columnStyles = new TreeMap<>();

  private final List<Value> cells = new ArrayList<>();
  private final CellText shown = new CellText();
  private String style = "";
  private Attributes table = new AttributesImpl();
  private Attributes tableRow = new AttributesImpl();
  private Attributes cell = new AttributesImpl();
  private int row;
  private int column;
  private boolean inParagraph;
  private boolean hasParagraph;

  /** The depth within a comment or a drawing, whose text is not the cell's. */
  private int skipping;

  private OdsReader(InputFile file) {
    builder = new SheetBuilder(file);
  }

  static List<Sheet> read(InputFile file) throws IOException, SAXException {
    try (OdfPackage opened = OdfPackage.loadPackage(new ByteArrayInputStream(file.bytes()))) {
      if (!String.valueOf(opened.getMediaTypeString()).contains("spreadsheet")) {
        throw file.error("is a document, but no spreadsheet. Save its tables as .ods or .xlsx.");
      }
      OdsReader reader = new OdsReader(file);
      StoredValues.parse(opened.getInputStream("content.xml"), reader);
      return reader.sheets;
    }
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    if (skipping > 0 || uri.equals(DRAW) || name.equals("annotation") || name.equals("dde-links")) {
      skipping++;
      return;
    }
    switch (name) {
      case "style" -> style = text(attributes, STYLE, "name");
      case "text-properties" -> {
        if (!text(attributes, STYLE, "text-line-through-style").matches("none|")) {
          strikingStyles.add(style);
        }
      }
      case "table-column" -> {
        int end = column + count(attributes, TABLE, "number-columns-repeated");
        if (isHidden(attributes)) {
          builder.hideColumns(column, end);
        }
        columnStyles.put(column, text(attributes, TABLE, "default-cell-style-name"));
        column = end;
      }
      case "table-properties" -> {
        if (text(attributes, TABLE, "display").equals("false")) {
          hidingStyles.add(style);
        }
      }
      case "table" -> {
        table = new AttributesImpl(attributes);
        row = 0;
        column = 0;
        columnStyles.clear();
        columnStyles.put(0, "");
      }
      case "table-row" -> {
        tableRow = new AttributesImpl(attributes);
        column = 0;
        cells.clear();
      }
      case "table-cell", "covered-table-cell" -> {
        cell = new AttributesImpl(attributes);
        shown.clear();
        hasParagraph = false;
      }
      case "p", "h" -> {
        shown.append(hasParagraph ? "\n" : "");
        inParagraph = true;
        hasParagraph = true;
      }
      case "s" -> shown.append(" ".repeat(Math.min(count(attributes, TEXT, "c"), MOST_SPACES)));
      case "span" ->
          shown.isStriking = strikingStyles.contains(text(attributes, TEXT, "style-name"));
      case "tab" -> shown.append("\t");
      case "line-break" -> shown.append("\n");
      default -> {}
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (inParagraph && skipping == 0) {
      shown.append(CharBuffer.wrap(text, start, length));
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    if (skipping > 0) {
      skipping--;
      return;
    }
    switch (name) {
      case "p", "h" -> inParagraph = false;
      case "span" -> shown.isStriking = false;
      case "table-cell" -> endCell(value());
      case "covered-table-cell" -> endCell(Value.EMPTY);
      case "table-row" -> endRow();
      case "table" ->
          sheets.add(
              builder.finish(
                  text(table, TABLE, "name"),
                  hidingStyles.contains(text(table, TABLE, "style-name"))));
      default -> {}
    }
  }

  private void endCell(Value value) {
    int repeats = count(cell, TABLE, "number-columns-repeated");
    int rows = count(cell, TABLE, "number-rows-spanned");
    int columns = count(cell, TABLE, "number-columns-spanned");
    for (int i = 0; i < repeats && !value.isEmpty(); i++) {
      builder.put(cells, column + i, value.struckIf(isStruck(column + i)));
      if (rows > 1 || columns > 1) {
        builder.merge(row, column + i, rows, columns);
      }
    }
    column += repeats;
  }

  private void endRow() {
    int repeats = count(tableRow, TABLE, "number-rows-repeated");

    for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
      builder.setRow(row + i, cells, isHidden(tableRow));
    }
    row += repeats;
  }

  private boolean isStruck(int at) {
    String own =
        Stream.of(text(cell, TABLE, "style-name"), text(tableRow, TABLE, "default-cell-style-name"))
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElseGet(() -> Objects.requireNonNull(columnStyles.floorEntry(at)).getValue());
    return shown.isStruck() || strikingStyles.contains(own);
  }

  private static boolean isHidden(Attributes rowOrColumn) {
    return Set.of("collapse", "filter").contains(text(rowOrColumn, TABLE, "visibility"));
  }

  private Value value() {
    String text = shown.toString();
    if (!hasParagraph
        && text(cell, OFFICE, "value-type").isEmpty()
        && !text(cell, TABLE, "formula").isEmpty()) {
      return StoredValues.UNCALCULATED;
    }
    // Some versions of LibreOffice store 0 for a formula that ends in an error.
    if ("error".equals(cell.getValue("calcext:value-type"))) {
      return Value.of(text);
    }
    return switch (text(cell, OFFICE, "value-type")) {
      case "float", "currency", "percentage" ->
          StoredValues.number(StoredValues.number(text(cell, OFFICE, "value")), text);
      case "time" ->
          StoredValues.duration(
              Duration.parse(text(cell, OFFICE, "time-value")).toNanos() / 1e9, text);
      case "date" -> StoredValues.date(text(cell, OFFICE, "date-value"), text);
      default -> Value.of(text.isEmpty() ? text(cell, OFFICE, "string-value") : text);
    };
  }

  private static String text(Attributes attributes, String uri, String name) {
    return Objects.requireNonNullElse(attributes.getValue(uri, name), "");
  }

  private static int count(Attributes attributes, String uri, String name) {
    String count = attributes.getValue(uri, name);
    return count == null ? 1 : Integer.parseInt(count);
  }
}
