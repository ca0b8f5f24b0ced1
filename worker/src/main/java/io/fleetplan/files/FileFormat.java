package io.fleetplan.files;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.files.sheet.CsvReader;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.workbook.Workbooks;
import java.util.List;

/** The formats of input files. */
enum FileFormat {
  JSON,
  CSV,
  WORKBOOK,
  OR_LIBRARY;

  private static final String ZIP_SIGNATURE = "504b0304";

  /** Of .xls files, and of .xlsx files that have a password. */
  private static final String COMPOUND_SIGNATURE = "d0cf11e0";

  /** Text goes by its extension where that is a known one, and otherwise by how it begins. */
  static FileFormat of(InputFile file) {
    if (file.startsWith(ZIP_SIGNATURE)) {
      return WORKBOOK;
    }
    if (file.startsWith(COMPOUND_SIGNATURE)) {
      throw file.error(
          "is an .xls workbook, or has a password. Save it as .xlsx or .ods, without a password.");
    }
    TextFile text = file.text();
    if (text.isBlank()) {
      throw file.error("is empty. Check that it was saved, or that the command before it worked.");
    }
    if (file.hasExtension("csv") || file.hasExtension("tsv")) {
      return CSV;
    }
    String opening = text.opening();
    if (file.hasExtension("json") || opening.startsWith("{") || opening.startsWith("[")) {
      return JSON;
    }
    return OrLibrary.recognises(text) ? OR_LIBRARY : CSV;
  }

  /** The sheets of a file in this format, which must be a workbook or CSV. */
  List<Sheet> sheets(InputFile file, Headings headings) {
    return this == WORKBOOK
        ? Workbooks.read(file)
        : List.of(
            CsvReader.read(
                file, header -> headings.of(header).isKnown() || Column.of(header) != null));
  }
}
