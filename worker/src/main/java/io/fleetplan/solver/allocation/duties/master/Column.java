package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Duty;
import java.util.Arrays;

/** A variable of the master programme. Each belongs to one simplex, which keeps its state here. */
public final class Column {
  /** What a column stands for. */
  public enum Kind {
    /** Vehicles of a type that run a duty. */
    DUTY,
    /** Vehicles that are filled to the brim with fractional trips of one line, at a surcharge. */
    FLUID,
    /** Vehicles that count as running, for the sake of a branch, and run nothing. */
    STANDBY,
    /** Vehicles that run their pins alone, below a floor, at the fluid columns' surcharge. */
    UNFINISHED,
    /** A row's surplus, or trips that are left out at their price. */
    SLACK,
    /** Trips that are left out, as cuts count them. */
    UNSERVED,
    /** Demand that is left behind at its price. */
    SHORTFALL,
    /** What a row lacks and may not, at a penalty. */
    ARTIFICIAL
  }

  static final int NO_TYPE = -1;
  static final int NONBASIC = -1;
  static final int KEY = -2;

  public final Kind kind;
  public final int type;

  /** For a fluid column, the pins below its fill. */
  public final Duty duty;

  /** The rate that fills a fluid column, or the line of a shortfall or of trips left out. */
  public final int subject;

  /** A fluid column's trips beyond the pins, or the demand in one unit of a shortfall. */
  public final double fill;

  int[] rows = {};
  double[] values = {};
  double cost;

  /** One over its length, which makes reduced costs comparable. */
  double weight = 1;

  /** In the working basis; or {@link #NONBASIC} or {@link #KEY}. */
  int position = NONBASIC;

  /** It must leave the basis, and is then forgotten. */
  boolean banned;

  Column(Kind kind, int type, Duty duty, int subject, double fill, double cost) {
    this.kind = kind;
    this.type = type;
    this.duty = duty;
    this.subject = subject;
    this.fill = fill;
    this.cost = cost;
  }

  static Column unit(Kind kind, int row, double value, double cost) {
    Column column = new Column(kind, NO_TYPE, Duty.IDLE, -1, 0, cost);
    column.append(row, value);
    return column;
  }

  Column copy() {
    Column copy = new Column(kind, type, duty, subject, fill, cost);
    copy.rows = rows;
    copy.values = values;
    copy.weight = weight;
    copy.position = position;
    copy.banned = banned;
    return copy;
  }

  public boolean isRunning() {
    return kind != Kind.DUTY || !duty.isIdle();
  }

  boolean paysSurcharge() {
    return kind == Kind.FLUID || kind == Kind.UNFINISHED;
  }

  /** Whether it stands for trips that are left out at their price. */
  public boolean isUnserved() {
    return kind == Kind.UNSERVED || (kind == Kind.SLACK && subject >= 0);
  }

  void setEntries(int[] newRows, double[] newValues) {
    rows = newRows;
    values = newValues;
    double squares = 1;
    for (double value : values) {
      squares += value * value;
    }
    weight = 1 / Math.sqrt(squares);
  }

  /** Into new arrays, since copies share the old ones. */
  void append(int row, double value) {
    int[] longerRows = Arrays.copyOf(rows, rows.length + 1);
    double[] longerValues = Arrays.copyOf(values, rows.length + 1);
    longerRows[rows.length] = row;
    longerValues[rows.length] = value;
    setEntries(longerRows, longerValues);
  }

  /** Into new arrays, likewise. A row with a negative new number is dropped. */
  void renumber(int[] newRow) {
    int[] keptRows = new int[rows.length];
    double[] keptValues = new double[rows.length];
    int count = 0;
    for (int entry = 0; entry < rows.length; entry++) {
      keptRows[count] = newRow[rows[entry]];
      keptValues[count] = values[entry];
      count += keptRows[count] >= 0 ? 1 : 0;
    }
    rows = count < rows.length ? Arrays.copyOf(keptRows, count) : keptRows;
    values = count < values.length ? Arrays.copyOf(keptValues, count) : values;
  }

  /** Whether it is a row's own column, for lacking or for having too much. */
  boolean isUnit() {
    return kind == Kind.SLACK || kind == Kind.ARTIFICIAL;
  }

  double dot(double[] byRow) {
    double sum = 0;
    for (int entry = 0; entry < rows.length; entry++) {
      sum += values[entry] * byRow[rows[entry]];
    }
    return sum;
  }

  void addTo(double[] byRow, double times) {
    for (int entry = 0; entry < rows.length; entry++) {
      byRow[rows[entry]] += times * values[entry];
    }
  }
}
