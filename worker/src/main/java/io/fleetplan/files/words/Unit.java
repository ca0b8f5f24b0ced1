package io.fleetplan.files.words;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;

/**
 * A unit of measure, or a currency.
 *
 * @param size in the dimension's smallest unit
 */
public record Unit(Dimension dimension, String name, BigDecimal size) {
  public static final Unit SECONDS = new Unit(Dimension.TIME, "s", BigDecimal.ONE);
  public static final Unit MINUTES = new Unit(Dimension.TIME, "min", BigDecimal.valueOf(60));
  public static final Unit HOURS = new Unit(Dimension.TIME, "h", BigDecimal.valueOf(3600));

  /** Hours and minutes with a point between them, where 7.30 is seven and a half hours. */
  public static final Unit POINTED_CLOCK = new Unit(Dimension.TIME, "h.mm", HOURS.size);

  /** Minutes and seconds, where 1:30 is a minute and a half. */
  public static final Unit STOPWATCH = new Unit(Dimension.TIME, "mm:ss", MINUTES.size);

  /** Signs that several currencies share. */
  private static final Map<String, Set<String>> SHARED_SIGNS =
      Map.of(
          "$", Set.of("USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN", "ARS", "CLP", "COP", "BRL"),
          "kr", Set.of("SEK", "NOK", "DKK", "ISK"),
          "¥", Set.of("JPY", "CNY"));

  /** What a unit measures. */
  public enum Dimension {
    TIME,
    DISTANCE,
    MASS,
    VOLUME,
    ENERGY,
    MONEY,
    /** Of the planner's own, such as bags. */
    OWN
  }

  public boolean isMoney() {
    return dimension == Dimension.MONEY;
  }

  public String shown() {
    return isMoney() && size.compareTo(BigDecimal.ONE) != 0 ? size + " " + name : name;
  }

  public boolean isLoad() {
    return dimension == Dimension.MASS || dimension == Dimension.VOLUME;
  }

  /** Whether an amount in this unit can be given in the other without an exchange rate. */
  public boolean convertsTo(Unit other) {
    return dimension == other.dimension
        && (!(isMoney() || dimension == Dimension.OWN)
            || name.equals(other.name)
            || isSignOf(other)
            || other.isSignOf(this));
  }

  private boolean isSignOf(Unit other) {
    return SHARED_SIGNS.getOrDefault(name, Set.of()).contains(other.name);
  }
}
