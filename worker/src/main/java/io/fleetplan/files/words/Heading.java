package io.fleetplan.files.words;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a header may mean, before its table is known.
 *
 * @param fields the candidates, the likeliest first
 * @param resource the name of the resource that it is about, or empty
 */
public record Heading(Basis basis, List<Field> fields, String resource, Scale scale) {
  public static final Heading UNKNOWN = new Heading(Basis.UNKNOWN, List.of(), "", Scale.NONE);

  /** The resource that any distance is, whatever its unit. */
  public static final String DISTANCE = "km";

  /** Where the candidates come from. */
  public enum Basis {
    /** The user's --column. */
    MAPPED,
    /** A field's own name. */
    NAMED,
    /** The dictionary, which has every word. */
    WORDED,
    /** Some word is not known. It can still name a resource that another column names too. */
    UNKNOWN
  }

  /**
   * What a header says of its numbers.
   *
   * @param sign a currency as it is written
   * @param per the unit that a price is for
   * @param factor 1000 for "in thousands"
   */
  public record Scale(
      @Nullable Unit unit, String sign, @Nullable Unit per, BigDecimal factor, Period period) {
    public static final Scale NONE = new Scale(null, "", null, BigDecimal.ONE, Period.UNSTATED);

    /** With the other's unit and factor, where it has none of its own. */
    public Scale or(Scale other) {
      boolean isWhole =
          factor.compareTo(BigDecimal.ONE) == 0
              && (unit == null || unit.size().compareTo(BigDecimal.ONE) == 0);
      return new Scale(
          unit == null ? other.unit : unit,
          unit == null ? other.sign : sign,
          per == null ? other.per : per,
          isWhole ? other.factor : factor,
          period);
    }
  }

  public Heading as(Field field) {
    return new Heading(basis, List.of(field), resource, scale);
  }

  public Heading with(Scale other) {
    return new Heading(basis, fields, resource, other);
  }

  /** Whether its words alone show that it is a header. */
  public boolean isKnown() {
    return basis != Basis.UNKNOWN && !isIgnored();
  }

  public boolean isIgnored() {
    return fields.contains(Field.IGNORE);
  }

  /** Whether it is the user's or a field's own name. */
  public boolean isExact() {
    return basis.compareTo(Basis.NAMED) <= 0;
  }

  public boolean isId() {
    return isKnown() && fields.get(0).isId();
  }

  /** Whether it also says whose id, as "Name" and "Type" do not. */
  public boolean namesId() {
    return isId()
        && fields.get(0) != Field.VEHICLE_TYPE
        && !(fields.contains(Field.VEHICLE) && fields.contains(Field.LINE));
  }

  public boolean isFigure() {
    return isKnown() && !isId();
  }

  public boolean hasAmounts() {
    return isFigure() && fields.stream().anyMatch(field -> field.measure().isAmount());
  }

  /** Whether this field is its likeliest meaning. */
  public boolean names(Field field) {
    return (isFigure() || namesId()) && fields.get(0) == field;
  }

  /** The field that it names as the corner or the title of a matrix. */
  public @Nullable Field ofPairs() {
    return fields.isEmpty() || !fields.get(0).fitsPair() ? null : fields.get(0);
  }
}
