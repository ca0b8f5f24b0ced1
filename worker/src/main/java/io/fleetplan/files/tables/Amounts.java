package io.fleetplan.files.tables;

import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Measure;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Heading.Scale;
import io.fleetplan.files.words.Period;
import io.fleetplan.files.words.Unit;
import io.fleetplan.files.words.Words;
import io.fleetplan.text.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the amounts of some tables, each kind in one unit. */
final class Amounts {
  private static final Set<String> LEADING_SIGNS = Set.of("$", "£", "¥", "₹");

  private final Remarks remarks;
  private final DecimalMarks marks;
  private final Quantity time;
  private final Quantity load;
  private final Quantity money;
  private final Map<String, Quantity> resources = new HashMap<>();
  private final Map<Column, String> cellUnits = new HashMap<>();
  private String currency = "";
  private boolean currencyFirst;

  /** Looks at every amount first, since any of them may settle how to read the others. */
  Amounts(List<Table> tables, ReadOptions options, Remarks remarks) {
    this.remarks = remarks;
    marks = new DecimalMarks(remarks);
    time = Quantity.ofTime(options.clockUnit(), remarks);
    load = new Quantity(remarks);
    money = new Quantity(remarks);
    tables.forEach(table -> table.figures().forEach(column -> survey(table, column)));
    tables.stream()
        .flatMap(table -> Stream.ofNullable(table.column(Field.AVAILABLE_FROM)))
        .forEach(column -> time.fallBackOn(Unit.MINUTES, column.header()));
    List.of(time, load, money).forEach(Quantity::settle);
    resources.values().forEach(Quantity::settle);
    tables.forEach(table -> table.columns().forEach(this::tell));
  }

  Units units() {
    Unit timeUnit = time.base();
    Unit loadUnit = load.base();
    return new Units(
        timeUnit == null ? "" : timeUnit.name(),
        timeUnit != null && time.isConverted() ? timeUnit.size().intValue() : 0,
        currency,
        currencyFirst,
        loadUnit == null ? "" : loadUnit.name());
  }

  /** The unit of a resource's amounts, or empty. */
  String unitOf(Column column) {
    Unit unit = quantity(column).base();
    return unit == null ? "" : unit.name();
  }

  /** A length of time in the common unit. */
  double ofSeconds(double seconds) {
    return time.convert(seconds, Unit.SECONDS);
  }

  /** Whether a time in the common unit is known to be more than a day. */
  boolean exceedsADay(double amount) {
    return time.base() != null && amount > ofSeconds((double) Duration.ofDays(1).toSeconds());
  }

  /** The amount in a cell that is not empty. NaN, after a fault, if it has none. */
  double read(Cell cell, Column column) {
    Figure figure = figure(cell, column);
    Measure measure = column.field().measure();
    if (measure == Measure.FLAG) {
      String text = cell.text();
      if (text.equals("1") || Words.isYes(text)) {
        return 1;
      }
      return text.matches("[-0]") || Words.isFlag(text)
          ? 0
          : refuse(cell, "is neither yes nor no. Write one of the two.");
    }
    if (figure == null || !suits(unit(figure, measure), measure)) {
      return refuse(cell, complaint(cell, column));
    }
    if (measure == Measure.CLOCK) {
      return figure.isClock() ? figure.withPoint() : refuse(cell, complaint(cell, column));
    }
    Field field = column.field();
    if ((field == Field.TIME || field == Field.COST || priced(field) != null)
        && Figure.period(cell.value()) != Period.UNSTATED) {
      return refuse(cell, complaint(cell, column));
    }
    Scale scale = column.heading().scale();
    Unit own = unit(figure, measure);
    // A cell that says TEUR is not in thousands twice.
    BigDecimal factor =
        own != null && own.isMoney() && own.size().compareTo(BigDecimal.ONE) != 0
            ? BigDecimal.ONE
            : scale.factor();
    double amount = Quantity.scale(marks.value(cell, figure), factor, BigDecimal.ONE);
    if (amount < 0 && !mayBeNegative(column)) {
      return refuse(cell, "is negative. Use zero or more.");
    }
    if (measure == Measure.WHOLE) {
      return whole(cell, amount);
    }
    amount = quantity(column).convert(amount, own != null ? own : scale.unit());
    Quantity priced = priced(column.field());
    return priced == null ? amount : priced.convertPrice(amount, scale.per());
  }

  /** What the field is an amount for each unit of. */
  private @Nullable Quantity priced(Field field) {
    return switch (field.measure()) {
      case MONEY_PER_TIME -> time;
      case MONEY_PER_LOAD -> load;
      default -> field.isPerDistance() ? resources.get(Heading.DISTANCE) : null;
    };
  }

  /** A plan's trips have no heading, and are judged by {@code check}. */
  private static boolean mayBeNegative(Column column) {
    return column.field() == Field.COST
        || column.field() == Field.UNSERVED_COST
        || (!column.heading().isKnown() && column.field() == Field.TRIPS);
  }

  private double whole(Cell cell, double amount) {
    if (Math.abs(amount) > Integer.MAX_VALUE) {
      return refuse(cell, "is far beyond the limit. Use a smaller number.");
    }
    return Math.abs(amount % 1) > 0
        ? refuse(cell, "is not a whole number. Trips and vehicles cannot be split.")
        : amount;
  }

  double refuse(Cell cell, String complaint) {
    String subject = cell.value().kind() == Value.Kind.UNCALCULATED ? "this" : cell.quoted();
    remarks.fault(cell.says(subject + " " + complaint));
    return Double.NaN;
  }

  private static String complaint(Cell cell, Column column) {
    if (cell.value().kind() == Value.Kind.UNCALCULATED) {
      return "is a formula whose value was not saved. Open the file in a spreadsheet program, recalculate it and save it.";
    }
    if (cell.value().kind() == Value.Kind.DATE) {
      return "is a date, which a spreadsheet may have made of what was typed. Format the cell as a number, and type it again.";
    }
    if (cell.text().startsWith("#") || cell.text().startsWith("Err:")) {
      return "is a formula's error, or a number too wide for its column. Mend it in the spreadsheet.";
    }
    String forbid =
        column.field() == Field.TIME || column.field() == Field.COST
            ? " Where the vehicle may not run the line, leave time and cost empty."
            : "";
    return switch (column.field().measure()) {
      case CLOCK -> "is no time of day. Write it as 06:30.";
      case TIME -> "is not a length of time. Write it as 90 min, 1h30, 1:30 or a number." + forbid;
      case MONEY, MONEY_PER_TIME, MONEY_PER_LOAD ->
          "is not a number. Write it in digits, with or without a currency." + forbid;
      default -> "is not a number. Write it in digits.";
    };
  }

  private void survey(Table table, Column column) {
    Measure measure = column.field().measure();
    Quantity quantity = quantity(column);
    Scale scale = column.heading().scale();
    DecimalMarks.Survey decimals = marks.new Survey(measure == Measure.WHOLE);
    for (Table.Row row : measure.isAmount() ? table.rows() : List.<Table.Row>of()) {
      Cell cell = row.get(column);
      Figure figure = figure(cell, column);
      Unit own = figure == null ? null : unit(figure, measure);
      if (figure == null || !suits(own, measure)) {
        continue;
      }
      decimals.see(cell, figure);
      if (figure.sign().equals(Figure.LOST_SIGN)) {
        remarks.noticeOnce(
            "lost sign",
            () ->
                cell.says(
                    "the ? in "
                        + cell.quoted()
                        + " is passed over. It stands for a sign that was lost when the file was saved: save it as UTF-8 to keep it."));
      }
      if (figure.withPoint() == 0 || measure == Measure.WHOLE) {
        continue;
      }
      if (own != null && !Unit.STOPWATCH.equals(scale.unit())) {
        cellUnits.putIfAbsent(column, figure.isClock() ? "h:mm" : figure.sign());
      }
      if (figure.isClock()) {
        quantity.seeClock(cell);
        doubtClock(cell, scale);
      } else if (own != null) {
        quantity.seeInCell(own, cell);
        seeCurrency(own, figure.sign(), figure.signFirst());
      } else if (scale.unit() != null) {
        quantity.seeInHeader(scale.unit(), column.header());
        seeCurrency(scale.unit(), scale.sign(), LEADING_SIGNS.contains(scale.sign()));
      } else {
        quantity.seePlain(cell);
      }
    }
  }

  private void doubtClock(Cell cell, Scale scale) {
    if (Unit.MINUTES.equals(scale.unit())
        && cell.value().kind() == Value.Kind.TEXT
        && cell.text().matches("[1-9]\\d:\\d\\d")) {
      remarks.noticeOnce(
          "clock",
          () ->
              cell.says(
                  cell.quoted()
                      + " is read as hours and minutes. For minutes and seconds, put 0: before it."));
    }
  }

  private void seeCurrency(Unit unit, String sign, boolean isFirst) {
    if (unit.isMoney() && currency.isEmpty()) {
      currency =
          unit.size().compareTo(BigDecimal.ONE) == 0 && !sign.equalsIgnoreCase(unit.name())
              ? sign
              : unit.name();
      currencyFirst = isFirst;
    }
  }

  private void tell(Column column) {
    Scale scale = column.heading().scale();
    Field field = column.field();
    Quantity priced = priced(field);
    Unit base = priced == null ? null : priced.base();
    Unit per = scale.per() == null ? base : scale.per();
    Unit unit =
        scale.unit() != null || !field.measure().isAmount() || field.measure() == Measure.WHOLE
            ? scale.unit()
            : quantity(column).base();
    remarks.read(
        column.name(),
        field.header()
            + (field.measure() == Measure.RESOURCE ? ":" + column.heading().resource() : "")
            + (scale.period() == Period.UNSTATED || !field.measure().isAmount()
                ? ""
                : " per " + scale.period().word()),
        ((scale.factor().compareTo(BigDecimal.ONE) == 0 ? "" : Numbers.plain(scale.factor()) + " ")
                + cellUnits.getOrDefault(
                    column, unit == null || !field.measure().isAmount() ? "" : unit.shown())
                + (per == null ? "" : "/" + per.name()))
            .strip());
    if (priced != null && base != null && scale.per() == null && priced.isConverted()) {
      remarks.notice(
          column
              .header()
              .says(
                  "%s is taken to be for 1 %s. If it is not, name the unit in the header, as in \"(per %s)\"."
                      .formatted(
                          column.quoted(),
                          base.name(),
                          priced.equals(time) ? "hour" : priced.equals(load) ? "t" : "km")));
    } else if (field == Field.COST_PER_TIME && base == null && scale.per() != null) {
      remarks.fault(
          column
              .header()
              .says(
                  column.quoted()
                      + " is charged on times that name no unit. Name it in their headers, or give --time-unit."));
    } else if (priced != null && base == null && scale.per() != null) {
      remarks.notice(
          column
              .header()
              .says(
                  "%s is for 1 %s, and the amounts that it is charged on are taken to be in that unit too. If they are not, name their unit in their headers."
                      .formatted(column.quoted(), scale.per().name())));
    }
  }

  private Quantity quantity(Column column) {
    return switch (column.field().measure()) {
      case TIME -> time;
      case LOAD -> load;
      case RESOURCE ->
          resources.computeIfAbsent(
              Spelling.key(column.heading().resource()), name -> new Quantity(remarks));
      default -> money;
    };
  }

  private static @Nullable Figure figure(Cell cell, Column column) {
    Figure figure = Figure.of(cell.value());
    Unit unit = column.heading().scale().unit();
    if (figure == null) {
      return column.field() == Field.AVAILABLE_TIME ? Figure.ofShift(cell.text()) : null;
    }
    return Unit.POINTED_CLOCK.equals(unit)
        ? figure.asClock()
        : Unit.STOPWATCH.equals(unit) ? figure.asStopwatch(cell.text()) : figure;
  }

  /** Among times, 50m is minutes and not metres. */
  private static @Nullable Unit unit(Figure figure, Measure measure) {
    return measure == Measure.TIME && figure.sign().equals("m") ? Unit.MINUTES : figure.unit();
  }

  private static boolean suits(@Nullable Unit unit, Measure measure) {
    return unit == null || measure.admits(unit);
  }
}
