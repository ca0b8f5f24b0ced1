package io.fleetplan.files.sheet;

import io.fleetplan.files.input.InputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a CSV file with whichever separator makes the most sense of it. */
public final class CsvReader {
  /** The comma is last, and so loses a tie: it also stands in numbers and names. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final Pattern RULED_LINE = Pattern.compile(":?[-=_]{3,}:?");
  private static final int LINES_SEARCHED = 100;
  private static final int LONGEST_LINE = 100_000;

  /** A header's cells may hold this many line breaks in all. */
  private static final int HEADER_LINES = 40;

  /**
   * @param headerLine the first line with the most known headers
   * @param splitLines how many of the first lines have the delimiter
   */
  private record Reading(char delimiter, int headerLine, long headers, long splitLines) {}

  private CsvReader() {}

  public static Sheet read(InputFile file, Predicate<String> isHeader) {
    List<String> lines = file.text().reader().lines().limit(LINES_SEARCHED).toList();
    List<Reading> readings =
        DELIMITERS.stream().map(delimiter -> reading(lines, delimiter, isHeader)).toList();
    Reading best =
        readings.stream()
            .filter(reading -> !splitsCells(reading, readings, lines))
            .max(Comparator.comparingLong(Reading::headers).thenComparingLong(Reading::splitLines))
            .orElseThrow();
    SheetBuilder sheet = new SheetBuilder(file);
    int row = 0;
    for (List<Value> above : rowsAbove(lines.subList(0, best.headerLine), best.delimiter)) {
      sheet.setRow(row++, above, false);
    }
    try (CSVParser parser = format(best.delimiter).parse(readerAt(file, best.headerLine))) {
      for (CSVRecord record : parser) {
        sheet.setRow(row++, values(record), false);
      }
    } catch (IOException | UncheckedIOException e) {
      throw file.error(
          "row %s: a quote is not closed, or text follows a closing quote. Write a quote inside quotes as two."
              .formatted(row + 1));
    }
    return sheet.finishCsv(best.delimiter);
  }

  /** The commas of "Time, min;Cost, EUR" and of "41,5;33" stand inside cells. */
  private static boolean splitsCells(Reading reading, List<Reading> all, List<String> lines) {
    return reading.delimiter == ','
        && all.stream()
            .anyMatch(
                other ->
                    other.delimiter != ','
                        && other.headers > 0
                        && other.splitLines >= reading.splitLines
                        && lines.get(reading.headerLine).indexOf(other.delimiter) >= 0);
  }

  private static Reading reading(List<String> lines, char delimiter, Predicate<String> isHeader) {
    int headerLine = 0;
    long most = 0;
    long splitLines = 0;
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line);
      boolean isSplit = text.indexOf(delimiter) >= 0;
      boolean goesOn = text.chars().filter(character -> character == '"').count() % 2 == 1;
      splitLines += isSplit ? 1 : 0;
      if ((isSplit || goesOn) && text.length() <= LONGEST_LINE) {
        int end = Math.min(lines.size(), line + (goesOn ? HEADER_LINES : 1));
        List<Value> cells =
            parse(String.join("\n", lines.subList(line, end)), delimiter, 1)
                .map(rows -> rows.get(0))
                .orElse(List.of());
        long headers =
            cells.stream()
                .map(Value::text)
                .filter(cell -> cell.chars().noneMatch(c -> c == ';' || c == '\t' || c == '|'))
                .filter(isHeader)
                .count();
        if (cells.size() > 1 && headers > most) {
          most = headers;
          headerLine = line;
        }
      }
    }
    return new Reading(delimiter, headerLine, most, splitLines);
  }

  /** A title may hold anything, a lone quote included. */
  private static List<List<Value>> rowsAbove(List<String> lines, char delimiter) {
    if (lines.isEmpty()) {
      return List.of();
    }
    return parse(String.join("\n", lines) + "\n", delimiter, lines.size())
        .orElseGet(
            () ->
                lines.stream()
                    .flatMap(
                        line ->
                            parse(line + "\n", delimiter, 1)
                                .map(List::stream)
                                .orElseGet(() -> Stream.of(List.of(Value.of(line)))))
                    .toList());
  }

  private static Optional<List<List<Value>>> parse(String text, char delimiter, int mostRows) {
    try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
      return Optional.of(parser.stream().limit(mostRows).map(CsvReader::values).toList());
    } catch (IOException | UncheckedIOException notCsv) {
      return Optional.empty();
    }
  }

  private static List<Value> values(CSVRecord record) {
    boolean isRuled =
        record.stream().allMatch(cell -> cell.isEmpty() || RULED_LINE.matcher(cell).matches());
    return record.stream().map(cell -> isRuled ? Value.EMPTY : Value.of(unwrapped(cell))).toList();
  }

  /** Some programs export ="007", so that a spreadsheet keeps it as text. */
  private static String unwrapped(String cell) {
    return cell.startsWith("=\"") ? cell.replaceFirst("^=\"([^\"]*)\"$", "$1") : cell;
  }

  private static BufferedReader readerAt(InputFile file, int line) throws IOException {
    BufferedReader reader = file.text().reader();
    for (int skipped = 0; skipped < line; skipped++) {
      reader.readLine();
    }
    return reader;
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }
}
