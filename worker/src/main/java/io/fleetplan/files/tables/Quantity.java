package io.fleetplan.files.tables;

import io.fleetplan.files.input.ReadOptions.ClockUnit;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Amounts that must share a unit: all times, all loads, all money, or all of one resource. They are
 * converted to the smallest unit that is named, which keeps them exact.
 */
final class Quantity {
  private static final String STATE_TIME_UNIT = "give --time-unit hours, minutes or seconds";

  private final boolean isTime;
  private final Remarks remarks;
  private final Map<Unit, Cell> named = new LinkedHashMap<>();
  private final @Nullable Unit stated;
  private @Nullable Unit base;
  private @Nullable Cell clock;
  private @Nullable Cell inCell;
  private @Nullable Cell plain;

  Quantity(Remarks remarks) {
    this(false, null, remarks);
  }

  private Quantity(boolean isTime, @Nullable Unit stated, Remarks remarks) {
    this.isTime = isTime;
    this.stated = stated;
    this.remarks = remarks;
  }

  static Quantity ofTime(@Nullable ClockUnit stated, Remarks remarks) {
    Unit unit =
        stated == null
            ? null
            : stated == ClockUnit.HOURS
                ? Unit.HOURS
                : stated == ClockUnit.MINUTES ? Unit.MINUTES : Unit.SECONDS;
    return new Quantity(true, unit, remarks);
  }

  void seeInHeader(Unit unit, Cell header) {
    named.putIfAbsent(unit, header);
  }

  void fallBackOn(Unit unit, Cell header) {
    if (named.isEmpty()) {
      named.put(unit, header);
      clock = header;
    }
  }

  void seeInCell(Unit unit, Cell cell) {
    named.putIfAbsent(unit, cell);
    inCell = inCell == null ? cell : inCell;
  }

  void seeClock(Cell cell) {
    seeInCell(Unit.MINUTES, cell);
    clock = cell;
  }

  void seePlain(Cell cell) {
    plain = plain == null ? cell : plain;
  }

  /** Chooses the unit, once every amount has been seen. */
  void settle() {
    base =
        stated != null
            ? stated
            : named.keySet().stream().min(Comparator.comparing(Unit::size)).orElse(null);
    Map.Entry<Unit, Cell> first = named.entrySet().stream().findFirst().orElse(null);
    if (first == null) {
      return;
    }
    named.forEach((unit, cell) -> refuseMismatch(unit, cell, first.getKey(), first.getValue()));
    if (plain == null || stated != null || first.getKey().isMoney()) {
      return;
    }
    String remedy =
        "Name the unit in its header" + (isTime ? ", or " + STATE_TIME_UNIT + "." : ".");
    Cell other = inCell != null ? inCell : first.getValue();
    if (named.size() > 1 || (isTime && inCell != null)) {
      remarks.fault(
          plain.says(
              "%s is written differently from %s in %s, so the unit of the plain number is unclear. %s"
                  .formatted(plain.quoted(), other.quoted(), other.seenFrom(plain), remedy)));
    } else {
      remarks.notice(
          plain.says(
              "%s has no unit, and is taken to be in %s, like %s in %s. Is that wrong? %s"
                  .formatted(
                      plain.quoted(),
                      first.getKey().name(),
                      other.quoted(),
                      other.seenFrom(plain),
                      remedy)));
    }
  }

  private void refuseMismatch(Unit unit, Cell cell, Unit first, Cell firstCell) {
    if (!unit.convertsTo(first)) {
      remarks.fault(
          cell.says(
              "%s is in %s, but %s in %s is in %s. Use one %s."
                  .formatted(
                      cell.quoted(),
                      unit.name(),
                      firstCell.quoted(),
                      firstCell.seenFrom(cell),
                      first.name(),
                      first.isMoney() ? "currency" : "kind of unit")));
    }
  }

  /** Null if nothing names one. */
  @Nullable Unit base() {
    return base;
  }

  /** Whether the amounts are not simply the numbers that stand in the cells. */
  boolean isConverted() {
    return clock != null || named.keySet().stream().anyMatch(unit -> !unit.equals(base));
  }

  /** An amount in the given unit, in the common one. */
  double convert(double amount, @Nullable Unit unit) {
    if (unit == null || base == null) {
      return amount;
    }
    return scale(amount, unit.size(), unit.isMoney() ? BigDecimal.ONE : base.size());
  }

  /** A price for the given unit, as one for the common unit. */
  double convertPrice(double price, @Nullable Unit per) {
    return per == null || base == null ? price : scale(price, base.size(), per.size());
  }

  static double scale(double amount, BigDecimal times, BigDecimal by) {
    return times.compareTo(by) == 0 || !Double.isFinite(amount)
        ? amount
        : BigDecimal.valueOf(amount)
            .multiply(times)
            .divide(by, MathContext.DECIMAL128)
            .doubleValue();
  }
}
