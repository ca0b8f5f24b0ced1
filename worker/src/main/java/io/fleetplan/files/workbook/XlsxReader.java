package io.fleetplan.files.workbook;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.SheetBuilder;
import io.fleetplan.files.sheet.Value;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads an .xlsx file through POI's event model, which never holds a sheet's XML in memory. */
final class XlsxReader extends DefaultHandler {
  private record Part(String name, String id, boolean hidden) {}

  private final SheetBuilder builder;
  private final List<Value> strings = new ArrayList<>();
  private final XlsxFormats formats;
  private final List<Part> parts = new ArrayList<>();
  private final List<Value> cells = new ArrayList<>();
  private final CellText stored = new CellText();

  /** Set by programs that write formulas, but cannot work them out and store 0. */
  private boolean awaitsCalculation;

  private int row;
  private int column;
  private boolean rowIsHidden;
  private String type = "";
  private int style;
  private boolean isFormula;
  private boolean hasValue;
  private boolean inValue;
  private boolean inPronunciation;

  private XlsxReader(SheetBuilder builder, XlsxFormats formats) {
    this.builder = builder;

    this.formats = formats;
  }

  static List<Sheet> read(InputFile file, ZipFile zip)
      throws IOException, SAXException, OpenXML4JException {
    // The unpacked size has been checked, and a sheet of like rows packs better than POI expects.
    ZipSecureFile.setMinInflateRatio(0);
    OPCPackage opened = OPCPackage.open(new ZipFileZipEntrySource(zip));
    try {
      XSSFReader workbook = new XSSFReader(opened);
      XlsxReader reader =
          new XlsxReader(new SheetBuilder(file), new XlsxFormats(workbook.getStylesTable()));

      StoredValues.parse(workbook.getWorkbookData(), reader);
      for (PackagePart part :
          opened.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType())) {
        StoredValues.parse(part.getInputStream(), reader);
      }
      List<Sheet> sheets = new ArrayList<>();
      for (Part part : List.copyOf(reader.parts)) {
        reader.row = -1;
        StoredValues.parse(workbook.getSheet(part.id), reader);
        sheets.add(reader.builder.finish(part.name, part.hidden));
      }
      return sheets;
    } finally {
      opened.revert();
    }
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    if (!uri.endsWith("/main") || !uri.contains("spreadsheetml")) {
      return;
    }
    switch (name) {
      case "sheet" -> addPart(attributes);
      case "workbookPr" -> formats.startsIn1904 = isSet(attributes, "date1904");
      case "col" -> {
        if (isHidden(attributes, "width")) {
          builder.hideColumns(
              Integer.parseInt(attributes.getValue("min")) - 1,
              Integer.parseInt(attributes.getValue("max")));
        }
      }
      case "calcPr" -> awaitsCalculation = isSet(attributes, "fullCalcOnLoad");
      case "row" -> {
        String number = attributes.getValue("r");
        row = number == null ? row + 1 : Integer.parseInt(number) - 1;
        rowIsHidden = isHidden(attributes, "ht");
        column = -1;
        cells.clear();
      }
      case "c" -> {
        String address = attributes.getValue("r");
        column = address == null ? column + 1 : new CellReference(address).getCol();
        type = Objects.requireNonNullElse(attributes.getValue("t"), "n");
        style = Integer.parseInt(Objects.requireNonNullElse(attributes.getValue("s"), "0"));
        isFormula = false;
        hasValue = false;
        stored.clear();
      }
      case "f" -> isFormula = true;
      case "v", "t" -> {
        inValue = !inPronunciation;
        hasValue = true;
      }
      // Some programs write a cell's text both as a value and inline.
      case "is", "si" -> stored.clear();
      case "r" -> stored.isStriking = false;
      case "strike" ->
          stored.isStriking = attributes.getValue("val") == null || isSet(attributes, "val");
      case "rPh" -> inPronunciation = true;
      case "mergeCell" -> {
        CellRangeAddress range = CellRangeAddress.valueOf(attributes.getValue("ref"));
        builder.merge(
            range.getFirstRow(),
            range.getFirstColumn(),
            range.getLastRow() - range.getFirstRow() + 1,
            range.getLastColumn() - range.getFirstColumn() + 1);
      }
      default -> {}
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (inValue) {
      stored.append(CharBuffer.wrap(text, start, length));
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    if (!uri.endsWith("/main") || !uri.contains("spreadsheetml")) {
      return;
    }
    switch (name) {
      case "v", "t" -> inValue = false;
      case "rPh" -> inPronunciation = false;
      case "si" -> strings.add(text());
      case "c" -> {
        Value value = value(stored.toString()).struckIf(formats.isStruck(style));
        if (!value.isEmpty()) {
          builder.put(cells, column, value);
        }
      }
      case "row" -> builder.setRow(row, cells, rowIsHidden);
      default -> {}
    }
  }

  private void addPart(Attributes attributes) {
    String state = attributes.getValue("state");
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.getLocalName(i).equals("id")) {
        parts.add(
            new Part(
                attributes.getValue("name"),
                attributes.getValue(i),
                state != null && !state.equals("visible")));
      }
    }
  }

  private Value value(String text) {
    // A formula that has been worked out may give an empty text.
    boolean lacksValue =
        text.isEmpty()
            ? !hasValue || awaitsCalculation || type.equals("n")
            : awaitsCalculation && text.equals("0");
    if (isFormula && lacksValue) {
      return StoredValues.UNCALCULATED;
    }
    if (text.isEmpty()) {
      return Value.EMPTY;
    }
    return switch (type) {
      case "n" -> formats.value(StoredValues.number(text), style);
      case "s" -> strings.get(Integer.parseInt(text.strip()));
      case "b" -> Value.of(text.equals("1") ? "TRUE" : "FALSE");
      case "d" -> StoredValues.date(text, "");
      default -> text();
    };
  }

  private Value text() {
    String text = stored.toString();
    return Value.of(text.contains("_x") ? new XSSFRichTextString(text).getString() : text)
        .struckIf(stored.isStruck());
  }

  private static boolean isSet(Attributes attributes, String name) {
    return "1".equals(attributes.getValue(name)) || "true".equals(attributes.getValue(name));
  }

  private static boolean isHidden(Attributes attributes, String size) {
    return isSet(attributes, "hidden") || "0".equals(attributes.getValue(size));
  }
}
