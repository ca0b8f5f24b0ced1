package io.fleetplan.model;

import io.fleetplan.model.Problem.Rate;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rates held in columns. As a million small objects they would stall every thread for a large part
 * of a second whenever the garbage collector moved them.
 */
@SuppressWarnings("EnumOrdinal") // Columns are read in hot loops, and no ordinal is ever stored.
public final class RateTable extends AbstractList<Rate> implements RandomAccess {
  /** A rate's numbers. Whatever compares rates goes through all of these, and so misses none. */
  public enum Column implements Row.Term {
    TIME(0, true),
    COST(0, true),
    MIN_TRIPS(0, false),
    MAX_TRIPS(Rate.NO_CAP, false),
    CURRENT_TRIPS(0, true),
    CAPACITY(0, true),
    SETUP_TIME(0, false),
    SETUP_COST(0, false);

    /** Whether it speaks of single trips, rather than of all that a pair runs. */
    private final boolean perTrip;

    private final double byDefault;

    Column(double byDefault, boolean perTrip) {
      this.perTrip = perTrip;
      this.byDefault = byDefault;
    }

    @Override
    public double at(RateTable rates, int rate) {
      return rates.value(this, rate);
    }
  }

  private static final Column[] COLUMNS = Column.values();
  private static final double[] UNUSED = {};

  private final int[] type;
  private final int[] line;

  /**
   * Most requests leave most columns at their default, so each takes memory only once it is set.
   */
  private final double[][] columns = new double[COLUMNS.length][];

  private final AmountsColumn uses;
  private final AmountsColumn setupUses;
  private int size;

  public RateTable(int capacity) {
    type = new int[capacity];
    line = new int[capacity];
    Arrays.fill(columns, UNUSED);
    uses = new AmountsColumn(capacity);
    setupUses = new AmountsColumn(capacity);
  }

  public static RateTable of(List<Rate> rates) {
    if (rates instanceof RateTable table) {
      return table;
    }
    RateTable table = new RateTable(rates.size());
    table.addAll(rates);
    return table;
  }

  /** A copy with these costs for a trip, and with neither set-up costs nor trips in force. */
  public RateTable withCosts(IntToDoubleFunction byRate) {
    RateTable copy = new RateTable(size);
    copy.addAll(this);
    copy.columns[Column.COST.ordinal()] = IntStream.range(0, size).mapToDouble(byRate).toArray();
    copy.columns[Column.SETUP_COST.ordinal()] = UNUSED;
    copy.columns[Column.CURRENT_TRIPS.ordinal()] = UNUSED;
    return copy;
  }

  @Override
  public boolean add(Rate rate) {
    type[size] = rate.type();
    line[size] = rate.line();
    append(Column.TIME, rate.time());
    append(Column.COST, rate.cost());
    append(Column.MIN_TRIPS, rate.minTrips());
    append(Column.MAX_TRIPS, rate.maxTrips());
    append(Column.CURRENT_TRIPS, rate.currentTrips());
    append(Column.CAPACITY, rate.capacity());
    append(Column.SETUP_TIME, rate.setupTime());
    append(Column.SETUP_COST, rate.setupCost());
    uses.set(size, rate.uses());
    setupUses.set(size, rate.setupUses());
    size++;
    return true;
  }

  private void append(Column column, double value) {
    if (value != column.byDefault) {
      if (!isSet(column)) {
        columns[column.ordinal()] = new double[line.length];
        Arrays.fill(columns[column.ordinal()], column.byDefault);
      }
      columns[column.ordinal()][size] = value;
    }
  }

  @Override
  public Rate get(int index) {
    Objects.checkIndex(index, size);
    return new Rate(
        type[index],
        line[index],
        value(Column.TIME, index),
        value(Column.COST, index),
        (int) value(Column.MIN_TRIPS, index),
        (int) value(Column.MAX_TRIPS, index),
        (int) value(Column.CURRENT_TRIPS, index),
        value(Column.CAPACITY, index),
        value(Column.SETUP_TIME, index),
        value(Column.SETUP_COST, index),
        uses(index),
        setupUses(index));
  }

  @Override
  public int size() {
    return size;
  }

  public int line(int rate) {
    return line[rate];
  }

  public double value(Column column, int rate) {
    double[] values = columns[column.ordinal()];
    return values.length == 0 ? column.byDefault : values[rate];
  }

  /** Whether any rate differs from the default in this column. */
  public boolean isSet(Column column) {
    return columns[column.ordinal()].length > 0;
  }

  public Amounts uses(int rate) {
    return uses.get(rate);
  }

  public Amounts setupUses(int rate) {
    return setupUses.get(rate);
  }

  /** What one trip at this rate uses of a resource. */
  double use(int rate, int resource) {
    return uses.amountOf(rate, resource);
  }

  double setupUse(int rate, int resource) {
    return setupUses.amountOf(rate, resource);
  }

  /** The index of the first rate of this type or a later one; the size if there is none. */
  public int firstOf(int wantedType) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (type[middle] < wantedType) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A view of one type's rates. */
  public List<Rate> ofType(int type) {
    return subList(firstOf(type), firstOf(type + 1));
  }

  /** The index of a pair's rate; negative if it has none. */
  public int indexOf(int wantedType, int wantedLine) {
    return Arrays.binarySearch(line, firstOf(wantedType), firstOf(wantedType + 1), wantedLine);
  }

  /** Whether all of a rate's terms are for single trips, with none for the pair as a whole. */
  public boolean isPerTrip(int rate) {
    for (Column column : COLUMNS) {
      if (!column.perTrip && value(column, rate) != column.byDefault) {
        return false;
      }
    }
    return setupUses(rate).size() == 0;
  }

  /**
   * Whether two runs of rates, each of this length, have the same terms. Their types, lines and
   * current trips are not terms.
   */
  public boolean haveSameTerms(int first, int second, int length) {
    for (int column = 0; column < columns.length; column++) {
      double[] values = columns[column];
      if (values.length > 0
          && column != Column.CURRENT_TRIPS.ordinal()
          && !Arrays.equals(values, first, first + length, values, second, second + length)) {
        return false;
      }
    }
    for (int offset = 0; offset < length && (uses.isSet() || setupUses.isSet()); offset++) {
      if (!uses(first + offset).equals(uses(second + offset))
          || !setupUses(first + offset).equals(setupUses(second + offset))) {
        return false;
      }
    }
    return true;
  }

  /** Whether two runs of rates, each of this length, are for the same lines. */
  public boolean haveSameLines(int first, int second, int length) {
    return Arrays.equals(line, first, first + length, line, second, second + length);
  }

  public boolean hasMinTrips() {
    return isSet(Column.MIN_TRIPS);
  }

  boolean hasCurrentTrips() {
    return isSet(Column.CURRENT_TRIPS);
  }
}
