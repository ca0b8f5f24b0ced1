package io.fleetplan.files.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import io.fleetplan.text.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.odftoolkit.odfdom.doc.OdfSpreadsheetDocument;
import org.odftoolkit.odfdom.pkg.OdfPackage;
import org.xml.sax.SAXException;

/** Writes an .ods file, as new content for the ODF Toolkit's empty spreadsheet. */
public final class OdsWriter {
  private static final String CONTENT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <office:document-content office:version="1.2"
        xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
        xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
        xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
        xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
        xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0"
        xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0">
      <office:automatic-styles>
      <number:text-style style:name="asText"><number:text-content/></number:text-style>
      <number:time-style style:name="asTime" number:truncate-on-overflow="false"><number:hours/>\
      <number:text>:</number:text><number:minutes number:style="long"/></number:time-style>
      <style:style style:name="text" style:family="table-cell" style:data-style-name="asText"/>
      <style:style style:name="time" style:family="table-cell" style:data-style-name="asTime"/>
      <style:style style:name="header" style:family="table-cell">\
      <style:table-cell-properties fo:background-color="#dbe1e8"/>\
      <style:text-properties fo:font-weight="bold"/></style:style>
      <style:style style:name="hidden" style:family="table" style:master-page-name="Default">\
      <style:table-properties table:display="false"/></style:style>
      <style:style style:name="newPage" style:family="table-row">\
      <style:table-row-properties fo:break-before="page"/></style:style>
      %s</office:automatic-styles>
      <office:body><office:spreadsheet>%s</office:spreadsheet></office:body>
      </office:document-content>
      """;

  private static final int MILLIMETRES_A_CHARACTER = 2;

  private final StringBuilder styles = new StringBuilder();
  private final StringBuilder tables = new StringBuilder();

  private OdsWriter() {}

  public static byte[] write(List<Page> pages) {
    OdsWriter writer = new OdsWriter();
    pages.forEach(writer::add);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream empty =
            OdfSpreadsheetDocument.class.getResourceAsStream("/OdfSpreadsheetDocument.ods");
        OdfPackage document = OdfPackage.loadPackage(empty)) {
      String content = CONTENT.formatted(writer.styles, writer.tables);
      document.insert(content.getBytes(UTF_8), "content.xml", "text/xml");
      String fitted =
          new String(document.getBytes("styles.xml"), UTF_8)
              .replace(
                  "<style:page-layout-properties ",
                  "<style:page-layout-properties style:scale-to-X=\"1\" ");
      document.insert(fitted.getBytes(UTF_8), "styles.xml", "text/xml");
      document.save(bytes);
    } catch (IOException | SAXException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
  }

  private void add(Page page) {
    tables.append(
        "<table:table table:name=\"%s\"%s>"
            .formatted(
                escapeXml10(page.name()), page.hidden() ? " table:style-name=\"hidden\"" : ""));
    for (int column = 0; column < page.columns(); column++) {
      String style = "column" + styles.length();
      styles.append(
          "<style:style style:name=\"%s\" style:family=\"table-column\"><style:table-column-properties style:column-width=\"%smm\"/></style:style>"
              .formatted(style, MILLIMETRES_A_CHARACTER * page.width(column)));
      tables.append(
          "<table:table-column table:style-name=\"%s\" table:default-cell-style-name=\"%s\"/>"
              .formatted(style, page.isText(column) ? "text" : "Default"));
    }
    for (int row = 0; row < page.rows().size(); row++) {
      boolean isRepeated = row == 0;
      tables.append(isRepeated ? "<table:table-header-rows>" : "");
      tables.append(
          page.breaksBefore(row)
              ? "<table:table-row table:style-name=\"newPage\">"
              : "<table:table-row>");
      for (Object value : page.rows().get(row)) {
        tables.append(cell(value, row == 0));
      }
      tables.append("</table:table-row>").append(isRepeated ? "</table:table-header-rows>" : "");
    }
    tables.append("</table:table>");
  }

  private static String cell(Object value, boolean isHeader) {
    if (value instanceof Duration time) {
      return cell(
          "table:style-name=\"time\" office:value-type=\"time\" office:time-value=\"" + time + "\"",
          String.format(Locale.ROOT, "%d:%02d", time.toHours(), time.toMinutesPart()));
    }
    if (value instanceof Number number) {
      String plain = Numbers.plain(number.doubleValue());
      return cell("office:value-type=\"float\" office:value=\"" + plain + "\"", plain);
    }
    return value.equals("")
        ? "<table:table-cell/>"
        : cell(
            (isHeader ? "table:style-name=\"header\" " : "") + "office:value-type=\"string\"",
            escapeXml10(value.toString()).replaceAll("(?<= ) |^ ", "<text:s/>"));
  }

  private static String cell(String attributes, String shown) {
    return "<table:table-cell " + attributes + "><text:p>" + shown + "</text:p></table:table-cell>";
  }
}
