package io.fleetplan.files.csv;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.input.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The row that names a table's columns.
 *
 * @param linesAbove lines of title before it
 * @param cells as written, without padding
 */
record Header(int linesAbove, char delimiter, List<String> cells) {
  private static final char[] DELIMITERS = {',', ';', '\t', '|'};
  private static final int LINES_SEARCHED = 100;
  private static final int LONGEST_LINE = 100_000;

  /** The first line, and the delimiter, that give the most known names. */
  static Header find(TextFile file, List<String> required, List<String> known) {
    List<String> lines = file.reader().lines().limit(LINES_SEARCHED).toList();
    Header best = null;
    long mostNames = 1;
    for (int line = 0; line < lines.size() && mostNames < required.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> cells = split(lines.get(line), delimiter);
        long names = cells.stream().filter(cell -> match(cell, known).isPresent()).count();
        if (names > mostNames) {
          best = new Header(line, delimiter, cells);
          mostNames = names;
        }
      }
    }
    if (best == null) {
      throw file.error(
          "is not JSON, and has no CSV header. Add a row that names the columns %s, with commas, semicolons or tabs between them."
              .formatted(String.join(", ", required)));
    }
    return best;
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  static List<String> unpadded(CSVRecord record) {
    String[] cells = record.values();
    Arrays.setAll(cells, i -> unpadded(cells[i]));
    return Arrays.asList(cells);
  }

  private static String unpadded(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** Space of any kind, the invisible kinds that come with pasted text included. */
  private static boolean isPadding(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == '\u200b'
        || character == '\ufeff';
  }

  /** Where each known column is. A column that may be a known one misspelt is refused. */
  Map<String, Integer> positions(TextFile file, List<String> required, List<String> known) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      Optional<String> name = match(cells.get(i), known);
      if (name.isPresent() && positions.put(name.get(), i) != null) {
        throw error(file, "column " + name.get() + " appears twice. Remove one of the two.");
      }
    }
    List<String> absent = known.stream().filter(name -> !positions.containsKey(name)).toList();
    List<String> others =
        cells.stream().filter(cell -> !cell.isEmpty() && match(cell, known).isEmpty()).toList();
    for (String name : absent) {
      for (String other : others) {
        if (Spelling.meant(other, List.of(name)).isPresent()) {
          throw error(file, "column " + quote(other) + " is not known. Did you mean " + name + "?");
        }
      }
      if (required.contains(name)) {

        throw error(file, "the header has no column " + name + ". Add it.");
      }
    }
    for (String other : others) {
      file.notice(
          "column "
              + quote(other)
              + " is ignored. The known columns are "
              + String.join(", ", known)
              + ".");
    }
    return positions;
  }

  private BadFileException error(TextFile file, String complaint) {
    return file.error("row " + (linesAbove + 1) + ": " + complaint);
  }

  private static Optional<String> match(String cell, List<String> known) {
    String key = Spelling.key(cell);
    return known.stream().filter(name -> Spelling.key(name).equals(key)).findFirst();
  }

  private static List<String> split(String line, char delimiter) {
    if (line.length() > LONGEST_LINE) {
      return List.of();
    }
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(Header::unpadded).orElse(List.of());
    } catch (IOException | UncheckedIOException notCsv) {
      // A title may hold anything, and this may be the wrong delimiter.
      return List.of();
    }
  }
}
