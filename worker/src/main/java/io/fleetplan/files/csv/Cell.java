package io.fleetplan.files.csv;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.text.Text;

/**
 * One cell's text, without padding, and its place.
 *
 * @param row counted from 1 at the top of the file, as a spreadsheet does
 */
record Cell(TextFile file, long row, String column, String text) {
  boolean isEmpty() {
    return text.isEmpty();
  }

  String place() {
    return "row " + row + ", column " + column;
  }

  String quoted() {
    return Text.quote(text);
  }

  BadFileException error(String complaint) {
    return file.error(place() + ": " + complaint);
  }
}
