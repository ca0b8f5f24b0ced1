package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.Arrays;

/** The master's rows, indexed by line: it gives a column its entries, and a trip its pay. */
final class RowSet {
  private static final int[] NONE = {};

  private final Instance instance;
  private Row[] rows = {};

  // These arrays are replaced and never changed, so copies can share them.
  private int[][] ofLine;
  private int[] ofResource;
  private int[] ofVehicles = NONE;

  private double[] sum = {};
  private int[] touched = {};
  private int touchedCount;

  RowSet(Instance instance) {
    this.instance = instance;
    ofLine = new int[instance.lineCount()][];
    Arrays.fill(ofLine, NONE);
    ofResource = new int[instance.sharedLimits.length];
  }

  RowSet copy() {
    RowSet copy = new RowSet(instance);
    copy.rows = rows;
    copy.ofLine = ofLine.clone();
    copy.ofResource = ofResource.clone();
    copy.ofVehicles = ofVehicles;
    return copy;
  }

  /** Without the rows whose new number is negative. */
  RowSet renumbered(int[] newRow) {
    RowSet rest = new RowSet(instance);
    for (int row = 0; row < rows.length; row++) {
      if (newRow[row] >= 0) {
        rest.add(rows[row]);
      }
    }
    return rest;
  }

  int size() {
    return rows.length;
  }

  Row get(int row) {
    return rows[row];
  }

  int add(Row row) {
    int index = rows.length;
    rows = Arrays.copyOf(rows, index + 1);
    rows[index] = row;
    if (row.line() >= 0) {
      ofLine[row.line()] = with(ofLine[row.line()], index);
    } else {
      ofVehicles = with(ofVehicles, index);
      if (row instanceof Row.Shared shared) {
        ofResource[shared.resource()] = index;
      }
    }
    return index;
  }

  private static int[] with(int[] rows, int row) {
    int[] longer = Arrays.copyOf(rows, rows.length + 1);
    longer[rows.length] = row;
    return longer;
  }

  boolean isEquation(int row) {
    return rows[row] instanceof Row.Trips trips && !instance.needs[trips.line()].isFlexible();
  }

  double payPerTrip(int type, DutyRules rules, int rate, double[] duals) {
    double pay = 0;
    for (int row : ofLine[rules.rates.line[rate]]) {
      pay += duals[row] * rows[row].perTrip(type, rules, rate);
    }
    return pay + payForUses(rules.rates.uses[rate], duals);
  }

  /** Only the few shared limits that they draw on are looked at. */
  double payForUses(Amounts uses, double[] duals) {
    double pay = 0;
    for (int index = 0; index < uses.size(); index++) {
      pay += duals[ofResource[uses.resource(index)]] * entryOf(uses, index);
    }
    return pay;
  }

  private double entryOf(Amounts uses, int index) {
    return -uses.amount(index) / ((Row.Shared) rows[ofResource[uses.resource(index)]]).unit();
  }

  private void addUses(Amounts uses, double times) {
    for (int index = 0; index < uses.size(); index++) {
      addEntry(ofResource[uses.resource(index)], times * entryOf(uses, index));
    }
  }

  boolean paysByVisit(int line, double[] duals) {
    for (int row : ofLine[line]) {
      if (duals[row] != 0 && rows[row].countsVisits()) {
        return true;
      }
    }
    return false;
  }

  /** Adds what a visit of each length is paid beyond its trips' {@link #payPerTrip}. */
  void addPayByVisit(int type, DutyRules rules, int rate, double[] duals, double[] byTrips) {
    for (int index : ofLine[rules.rates.line[rate]]) {
      Row row = rows[index];
      if (duals[index] != 0 && row.countsVisits()) {
        double perTrip = row.perTrip(type, rules, rate);
        for (int trips = 1; trips < byTrips.length; trips++) {
          byTrips[trips] +=
              duals[index] * (row.forTrips(type, rules, rate, trips) - trips * perTrip);
        }
      }
    }
  }

  double payPerVehicle(int type, DutyRules rules, double[] duals) {
    double pay = 0;
    for (int row : ofVehicles) {
      pay += duals[row] * rows[row].perVehicle(type, rules);
    }
    return pay;
  }

  /** Gives a new column of a type its entries in all rows. */
  void fill(Column column) {
    if (sum.length < rows.length) {
      sum = new double[rows.length + 16];
      touched = new int[sum.length];
    }
    DutyRules rules = instance.types[column.type];
    for (int index = 0; index < column.duty.size(); index++) {
      addTrips(column, rules.rates.of(column.duty.line(index)), column.duty.trips(index));
    }
    if (column.kind == Kind.FLUID) {
      addTrips(column, column.subject, column.fill);
    }
    for (int index = 0; index < ofVehicles.length && column.isRunning(); index++) {
      addEntry(ofVehicles[index], rows[ofVehicles[index]].perVehicle(column.type, rules));
    }
    double[] values = new double[touchedCount];
    for (int entry = 0; entry < touchedCount; entry++) {
      values[entry] = sum[touched[entry]];
      sum[touched[entry]] = 0;
    }
    column.setEntries(Arrays.copyOf(touched, touchedCount), values);
    touchedCount = 0;
  }

  private void addTrips(Column column, int rate, double trips) {
    for (int row : ofLine[instance.types[column.type].rates.line[rate]]) {
      addEntry(row, term(rows[row], column, rate, trips));
    }
    addUses(instance.types[column.type].rates.uses[rate], trips);
    addUses(instance.types[column.type].rates.setupUses[rate], 1);
  }

  private double term(Row row, Column column, int rate, double trips) {
    DutyRules rules = instance.types[column.type];
    return row.perVisit(rules, rate)
        + (column.kind == Kind.FLUID
            ? trips * row.perTrip(column.type, rules, rate)
            : row.forTrips(column.type, rules, rate, (int) trips));
  }

  /** A row's terms all have one sign, so a sum that is not zero stays so. */
  private void addEntry(int row, double value) {
    if (value != 0 && sum[row] == 0) {
      touched[touchedCount++] = row;
    }
    sum[row] += value;
  }

  /** An existing column's entry in a new row. */
  double entry(Row row, Column column) {
    if (column.type < 0) {
      if (column.isUnit() || column.subject != row.line()) {
        return 0;
      }
      return column.kind == Kind.SHORTFALL ? column.fill * row.perShortfall() : row.perUnserved();
    }
    DutyRules rules = instance.types[column.type];
    double entry = column.isRunning() ? row.perVehicle(column.type, rules) : 0;
    for (int index = 0; index < column.duty.size(); index++) {
      int line = column.duty.line(index);
      if (covers(row, line)) {
        entry += term(row, column, rules.rates.of(line), column.duty.trips(index));
      }
    }
    if (column.kind == Kind.FLUID && covers(row, rules.rates.line[column.subject])) {
      entry += term(row, column, column.subject, column.fill);
    }
    return entry;
  }

  private static boolean covers(Row row, int line) {
    return row.line() == line || row.line() == Row.EVERY_LINE;
  }
}
