package io.fleetplan.files.csv;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a sheet says of one vehicle, one line or the request: once, or the same on many rows. */
final class Facts {
  private record Fact(Cell cell, double value) {}

  private final String subject;
  private final Cell firstMention;
  private final Map<String, Fact> byColumn = new HashMap<>();

  Facts(String subject, Cell firstMention) {
    this.subject = subject;
    this.firstMention = firstMention;
  }

  /** The id, as one string however many rows repeat it. */
  String id() {
    return firstMention.text();
  }

  void add(Cell cell, ToDoubleFunction<Cell> reader) {
    if (cell.isEmpty()) {
      return;
    }
    double value = reader.applyAsDouble(cell);
    Fact earlier = byColumn.putIfAbsent(cell.column(), new Fact(cell, value));
    if (earlier != null && earlier.value() != value) {
      throw cell.error(
          "%s has %s here, but %s in row %s. Give it once, or the same on every row."
              .formatted(subject, cell.quoted(), earlier.cell().quoted(), earlier.cell().row()));
    }
  }

  @Nullable Double optional(String column) {
    Fact fact = byColumn.get(column);
    return fact == null ? null : fact.value();
  }

  double orZero(String column) {
    Double value = optional(column);
    return value == null ? 0 : value;
  }

  double required(String column) {
    Double value = optional(column);
    if (value == null) {
      throw new Cell(firstMention.file(), firstMention.row(), column, "")
          .error("it is empty on every row of " + subject + ". Give it on one of them.");
    }
    return value;
  }
}
