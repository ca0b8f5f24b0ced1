package io.fleetplan.files.tables;

import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** What the tables say of one vehicle, one line, one pair or the request. */
final class Facts {
  /**
   * A chain, since there may be a million pairs with two facts each.
   *
   * @param amount NaN if the cell is at fault
   */
  record Fact(Row row, Column column, double amount, @Nullable Fact earlier) {
    Cell cell() {
      return row.get(column);
    }
  }

  private final Row firstRow;
  private final Column firstColumn;
  private @Nullable Fact latest;
  private boolean isForbidden;

  Facts(Row firstRow, Column firstColumn) {
    this.firstRow = firstRow;
    this.firstColumn = firstColumn;
  }

  Cell firstMention() {
    return firstRow.get(firstColumn);
  }

  Column firstColumn() {
    return firstColumn;
  }

  /** Marks a pair that may not run. */
  void forbid() {
    isForbidden = true;
  }

  boolean isForbidden() {
    return isForbidden;
  }

  boolean isEmpty() {
    return latest == null;
  }

  /** Keeps the first of each field, and returns that one if there is one already. */
  @Nullable Fact add(Row row, Column column, double amount) {
    for (Fact fact = latest; fact != null; fact = fact.earlier) {
      if (fact.column.field() == column.field() && Resources.areSame(fact.column, column)) {
        return fact;
      }
    }
    latest = new Fact(row, column, amount, latest);
    return null;
  }

  @Nullable Fact get(Field field) {
    Fact fact = latest;
    while (fact != null && fact.column.field() != field) {
      fact = fact.earlier;
    }
    return fact;
  }

  /** One for each resource, in the order given. */
  List<Fact> all(Field field) {
    List<Fact> all = new ArrayList<>();
    for (Fact fact = latest; fact != null; fact = fact.earlier) {
      if (fact.column.field() == field) {
        all.add(0, fact);
      }
    }
    return all;
  }

  @Nullable Double optional(Field field) {
    Fact fact = get(field);
    return fact == null ? null : fact.amount;
  }

  /** Puts all the figures of one owner into its record. */
  void fill(GenericRecord record, Field.Owner owner) {
    for (Fact fact = latest; fact != null; fact = fact.earlier) {
      Field field = fact.column.field();
      if (field.owner() == owner && field.isFigure()) {
        field.set(record, orZero(field));
      }
    }
  }

  double orZero(Field field) {
    Fact fact = get(field);
    return fact == null ? 0 : fact.amount;
  }
}
