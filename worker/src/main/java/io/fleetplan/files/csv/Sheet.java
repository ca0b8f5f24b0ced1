package io.fleetplan.files.csv;

import io.fleetplan.files.input.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV table whose cells are found by column name. Its rows are streamed, never all held. */
final class Sheet {
  private final TextFile file;
  private final Header header;
  private final Map<String, Integer> positions;
  private final boolean mayEndInEmptyCells;
  private final int namedWidth;

  Sheet(TextFile file, List<String> required, List<String> optional) {
    List<String> known = Stream.concat(required.stream(), optional.stream()).toList();
    this.file = file;
    this.header = Header.find(file, required, known);
    this.positions = header.positions(file, required, known);
    this.namedWidth = filledWidth(header.cells());
    this.mayEndInEmptyCells = namedWidth > required.size();
  }

  TextFile file() {
    return file;
  }

  boolean isCommaSeparated() {
    return header.delimiter() == ',';
  }

  /** Visits the rows below the header, but for empty ones and repeats of the header. */
  void forEachRow(Consumer<Row> action) {
    long number = header.linesAbove();
    int narrowest = Integer.MAX_VALUE;
    Row widest = null;
    try (CSVParser parser = Header.format(header.delimiter()).parse(readerAtHeader())) {
      for (CSVRecord record : parser) {
        Row row = new Row(++number, Header.unpadded(record));
        int filled = filledWidth(row.cells);
        if (filled > namedWidth) {
          refuseWidth(row);
        }
        if (filled > 0 && !row.cells.equals(header.cells())) {
          narrowest = Math.min(narrowest, row.cells.size());
          widest = widest == null || row.cells.size() > widest.cells.size() ? row : widest;
          action.accept(row);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw file.error(
          "row "
              + (number + 1)
              + ": a quote is not closed, or text follows a closing quote. Write a quote inside quotes as two.");
    }
    // An unquoted decimal comma can push nothing but an empty cell past the header.
    if (widest != null
        && isCommaSeparated()
        && mayEndInEmptyCells
        && widest.cells.size() > Math.max(narrowest, header.cells().size())) {
      refuseWidth(widest);
    }
  }

  private BufferedReader readerAtHeader() throws IOException {
    BufferedReader reader = file.reader();
    for (int line = 0; line < header.linesAbove(); line++) {
      reader.readLine();
    }
    return reader;
  }

  private void refuseWidth(Row row) {
    throw file.error(
        "row %s, column %s: the row has more cells than the header has names. Name the column, or put quotes around a value that holds the separator."
            .formatted(row.number, namedWidth + 1));
  }

  private static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** One row of the table. */
  final class Row {
    private final long number;
    private final List<String> cells;

    private Row(long number, List<String> cells) {
      this.number = number;
      this.cells = cells;
    }

    /** Empty if the table lacks the column, or the row ends before it. */
    Cell get(String column) {
      int position = positions.getOrDefault(column, cells.size());
      return new Cell(file, number, column, position < cells.size() ? cells.get(position) : "");
    }
  }
}
