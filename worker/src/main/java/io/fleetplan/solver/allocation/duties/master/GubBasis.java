package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A basis with generalized upper bounds (Dantzig and Van Slyke). Each type's row, {@code sum x =
 * vehicles}, is kept implicit: one of its columns is the type's <em>key</em>, and the working basis
 * holds the others less their key. So a thousand types cost no more than five. The working basis
 * has a dense inverse.
 */
final class GubBasis {
  private static final double NEGLIGIBLE = 1e-13;
  private static final double SMALLEST_PIVOT = 1e-9;

  int size;

  /** By row. */
  double[] rhs;

  double[] dual;

  /** By position. */
  Column[] basic;

  double[] value;

  /** The last column that {@link #findImage} expressed in the working basis. */
  double[] image;

  /** By type. */
  final int[] vehicles;

  final Column[] key;
  final double[] keyValue;

  /** By type: its columns in the working basis. */
  final int[] members;

  /** By row and then position, so that a sparse column's image is a sum of whole arrays. */
  private double[][] inverse;

  private final WorkMeter meter;

  /** Starts without rows. */
  GubBasis(Column[] key, int[] vehicles, int capacity, WorkMeter meter) {
    this.key = key;
    this.vehicles = vehicles;
    this.meter = meter;
    keyValue = new double[key.length];
    members = new int[key.length];
    rhs = new double[capacity];
    dual = new double[capacity];
    basic = new Column[capacity];
    value = new double[capacity];
    image = new double[capacity];
    inverse = new double[capacity][capacity];
  }

  /** The same basis on copies of its columns, which know their positions. */
  GubBasis copy(Iterable<Column> copies) {
    GubBasis copy = new GubBasis(key.clone(), vehicles.clone(), size + 4, meter);
    copy.size = size;
    System.arraycopy(rhs, 0, copy.rhs, 0, size);
    System.arraycopy(members, 0, copy.members, 0, members.length);
    for (int row = 0; row < size; row++) {
      System.arraycopy(inverse[row], 0, copy.inverse[row], 0, size);
    }
    for (Column column : copies) {
      if (column.position == Column.KEY) {
        copy.key[column.type] = column;
      } else if (column.position >= 0) {
        copy.basic[column.position] = column;
      }
    }
    System.arraycopy(dual, 0, copy.dual, 0, size);
    System.arraycopy(value, 0, copy.value, 0, size);
    System.arraycopy(keyValue, 0, copy.keyValue, 0, keyValue.length);
    meter.spend((long) size * size);
    return copy;
  }

  /** Adds the row that the columns already have as their last entry, with a unit column basic. */
  void addRow(double rowRhs, Column unit) {
    if (size == rhs.length) {
      grow(size + size / 4 + 4);
    }
    int row = size++;
    rhs[row] = rowRhs;
    basic[row] = unit;
    unit.position = row;
    double sign = unit.values[0];
    for (int position = 0; position < row; position++) {
      Column column = basic[position];
      double entry = last(column, row) - (column.type < 0 ? 0 : last(key[column.type], row));
      for (int other = 0; other < row && entry != 0; other++) {
        inverse[other][row] -= sign * entry * inverse[other][position];
      }
      meter.spend(entry == 0 ? 2 : 2L * row);
    }
    inverse[row][row] = sign;
  }

  /** Drops the rows with a negative new number, each of which has its unit column basic. */
  void dropRows(int[] newRow) {
    int[] keptPositions = new int[size];
    int count = 0;
    for (int position = 0; position < size; position++) {
      Column column = basic[position];
      if (!column.isUnit() || newRow[column.rows[0]] >= 0) {
        keptPositions[count] = position;
        basic[count] = column;
        column.position = count++;
      }
    }
    for (int row = 0; row < size; row++) {
      double[] entries = inverse[row];
      if (newRow[row] >= 0) {
        for (int position = 0; position < count; position++) {
          entries[position] = entries[keptPositions[position]];
        }
        rhs[newRow[row]] = rhs[row];
        inverse[row] = inverse[newRow[row]];
        inverse[newRow[row]] = entries;
      }
      Arrays.fill(entries, newRow[row] >= 0 ? count : 0, size, 0);
    }
    meter.spend((long) size * size);
    size = count;
  }

  private static double last(Column column, int row) {
    int entry = column.rows.length - 1;
    return entry >= 0 && column.rows[entry] == row ? column.values[entry] : 0;
  }

  private void grow(int capacity) {
    rhs = Arrays.copyOf(rhs, capacity);
    dual = Arrays.copyOf(dual, capacity);
    basic = Arrays.copyOf(basic, capacity);
    value = Arrays.copyOf(value, capacity);
    image = Arrays.copyOf(image, capacity);
    double[][] old = inverse;
    inverse = new double[capacity][];
    Arrays.setAll(inverse, r -> r < size ? Arrays.copyOf(old[r], capacity) : new double[capacity]);
  }

  /** Works the values out afresh, and returns by how much they miss the rows. */
  double findValues() {
    double[] rest = Arrays.copyOf(rhs, size);
    for (int type = 0; type < key.length; type++) {
      key[type].addTo(rest, -vehicles[type]);
      keyValue[type] = vehicles[type];
    }
    Arrays.fill(value, 0);
    for (int row = 0; row < size; row++) {
      addMultiple(value, inverse[row], rest[row]);
    }
    for (int position = 0; position < size; position++) {
      Column column = basic[position];
      column.addTo(rest, -value[position]);
      if (column.type >= 0) {
        key[column.type].addTo(rest, value[position]);
        keyValue[column.type] -= value[position];
      }
    }
    double miss = 0;
    for (int row = 0; row < size; row++) {
      miss = Math.max(miss, Math.abs(rest[row]) / (1 + Math.abs(rhs[row])));
    }
    meter.spend(size * (size / 4 + 40L) + 12L * key.length);
    return miss;
  }

  void findDuals() {
    for (int position = 0; position < size; position++) {
      Column column = basic[position];
      image[position] = column.cost - (column.type < 0 ? 0 : key[column.type].cost);
    }
    for (int row = 0; row < size; row++) {
      double[] entries = inverse[row];
      // Two sums, since one would wait for each addition.
      double first = 0;
      double second = 0;
      int position = 0;
      for (; position + 1 < size; position += 2) {
        first += entries[position] * image[position];
        second += entries[position + 1] * image[position + 1];
      }
      dual[row] = first + second + (position < size ? entries[position] * image[position] : 0);
    }
    meter.spend((long) size * size / 2);
  }

  void findImage(Column column) {
    Arrays.fill(image, 0, size, 0);
    addToImage(column, 1);
    if (column.type >= 0) {
      addToImage(key[column.type], -1);
    }
  }

  private void addToImage(Column column, double sign) {
    for (int entry = 0; entry < column.rows.length; entry++) {
      addMultiple(image, inverse[column.rows[entry]], sign * column.values[entry]);
    }
    meter.spend(column.rows.length * (10L + size / 4));
  }

  private void addMultiple(double[] sum, double[] term, double factor) {
    for (int position = 0, end = factor == 0 ? 0 : size; position < end; position++) {
      sum[position] += factor * term[position];
    }
  }

  /** One row of the inverse. */
  void findRow(int position, double[] byRow) {
    for (int row = 0; row < size; row++) {
      byRow[row] = inverse[row][position];
    }
  }

  /** Raises the column whose image was found last by this much, at the basic ones' expense. */
  void move(Column entering, double step) {
    for (int position = 0; position < size; position++) {
      double change = step * image[position];
      value[position] -= change;
      if (change != 0 && basic[position].type >= 0) {
        keyValue[basic[position].type] += change;
      }
    }
    if (entering.type >= 0) {
      keyValue[entering.type] -= step;
    }
  }

  /** Puts the column whose image was found last at a position. */
  void pivot(Column entering, int position, double newValue, double reducedCost) {
    Column leaving = basic[position];
    leaving.position = Column.NONBASIC;
    if (leaving.type >= 0) {
      members[leaving.type]--;
    }
    eliminate(position, reducedCost);
    place(entering, position);
    value[position] = newValue;
  }

  private void place(Column column, int position) {
    basic[position] = column;
    column.position = position;
    if (column.type >= 0) {
      members[column.type]++;
    }
  }

  private void eliminate(int position, double reducedCost) {
    double reciprocal = 1 / image[position];
    int changed = 0;
    for (int row = 0; row < size; row++) {
      double[] entries = inverse[row];
      double factor = entries[position] * reciprocal;
      if (Math.abs(factor) > NEGLIGIBLE) {
        addMultiple(entries, image, -factor);
        dual[row] += reducedCost * factor;
        changed++;
      } else {
        factor = 0;
      }
      entries[position] = factor;
    }
    meter.spend(8L * size + changed * (10L + size / 5));
  }

  /** For a type that has no column in the working basis, which therefore stays as it is. */
  void replaceKey(Column column) {
    key[column.type].position = Column.NONBASIC;
    key[column.type] = column;
    column.position = Column.KEY;
  }

  /** Exchanges a type's key with its largest column in the working basis; returns that position. */
  int demoteKey(int type) {
    int[] own = new int[members[type]];
    int chosen = -1;
    for (int position = 0, count = 0; position < size; position++) {
      if (basic[position].type == type) {
        own[count++] = position;
        chosen = chosen < 0 || rank(position) > rank(chosen) ? position : chosen;
      }
    }
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int position : own) {
        sum += inverse[row][position];
      }
      inverse[row][chosen] = -sum;
    }
    Column oldKey = key[type];
    double oldValue = keyValue[type];
    key[type] = basic[chosen];
    key[type].position = Column.KEY;
    keyValue[type] = value[chosen];
    basic[chosen] = oldKey;
    oldKey.position = chosen;
    value[chosen] = oldValue;
    meter.spend(size * (4L + own.length));
    return chosen;
  }

  private double rank(int position) {
    return basic[position].banned ? Double.NEGATIVE_INFINITY : value[position];
  }

  /** Inverts afresh. A row's unit column takes the place of any that has become dependent. */
  void invert(IntFunction<Column> unitOfRow) {
    Column[] columns = Arrays.copyOf(basic, size);
    Arrays.sort(columns, (one, other) -> one.rows.length - other.rows.length);
    boolean[] taken = new boolean[size];
    Arrays.fill(members, 0);
    for (int row = 0; row < size; row++) {
      Arrays.fill(inverse[row], 0);
      inverse[row][row] = 1;
      columns[row].position = Column.NONBASIC;
    }
    for (Column column : columns) {
      findImage(column);
      int best = -1;
      for (int position = 0; position < size; position++) {
        if (!taken[position] && (best < 0 || Math.abs(image[position]) > Math.abs(image[best]))) {
          best = position;
        }
      }
      if (Math.abs(image[best]) > SMALLEST_PIVOT) {
        eliminate(best, 0);
        place(column, best);
        taken[best] = true;
      }
    }
    for (int position = 0; position < size; position++) {
      if (!taken[position]) {
        place(unitOfRow.apply(position), position);
      }
    }
  }
}
