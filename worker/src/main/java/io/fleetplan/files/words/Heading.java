package io.fleetplan.files.words;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a header says, before its table is known.
 *
 * @param fields what it can mean, the likeliest first
 * @param rank of two headers that claim one field, the lower has it
 * @param resource the name of the resource that it is about, or empty
 */
public record Heading(
    Certainty certainty, List<Field> fields, int rank, String resource, Scale scale) {
  public static final Heading UNKNOWN = plain(Certainty.NONE, List.of());

  /** The resource that any distance is, whatever its unit. */
  public static final String DISTANCE = "km";

  /** How far a header settles its column. */
  public enum Certainty {
    /** A field's own name, or what the user mapped it to. */
    EXACT,
    /** Usual words for a field. */
    WORDED,
    /** "Name" or "ID", whose owner the other columns must show. */
    ANY_ID,
    /** "Type", likewise. */
    TYPE,
    /** "Number": an id, or a count beside a type. */
    NUMBER,
    /** An unknown word, which is a resource only if another column limits or uses it. */
    TENTATIVE,
    /** Known words among others. It counts only for an essential field that no column names. */
    PARTLY_KNOWN,
    /** The user asked to leave it out. */
    IGNORED,
    NONE
  }

  /**
   * What a header says of its numbers.
   *
   * @param sign a currency as it is written
   * @param per the unit that a price is for
   * @param factor 1000 for "in thousands"
   * @param period "day", "week", "month" or empty
   * @param remark words in brackets that mean nothing to the reader
   */
  public record Scale(
      @Nullable Unit unit,
      String sign,
      @Nullable Unit per,
      BigDecimal factor,
      String period,
      String remark) {
    public static final Scale NONE = new Scale(null, "", null, BigDecimal.ONE, "", "");
  }

  static Heading plain(Certainty certainty, List<Field> fields) {
    return new Heading(certainty, fields, 0, "", Scale.NONE);
  }

  public Heading with(Certainty other) {
    return new Heading(other, fields, rank, resource, scale);
  }

  public Heading in(Unit unit) {
    return new Heading(
        certainty,
        fields,
        rank,
        resource,
        new Scale(unit, scale.sign, scale.per, scale.factor, scale.period, scale.remark));
  }

  /** Whether its words alone show that it is a header. */
  public boolean isKnown() {
    return certainty.compareTo(Certainty.TENTATIVE) < 0;
  }

  public boolean isId() {
    return isKnown() && (fields.isEmpty() || fields.get(0).isId());
  }

  public boolean isFigure() {
    return isKnown() && !isId();
  }

  /** Whether this field is its likeliest meaning. */
  public boolean names(Field field) {
    return isKnown() && !fields.isEmpty() && fields.get(0) == field;
  }

  /** The field that it names as the corner or the title of a matrix. */
  public @Nullable Field ofPairs() {
    return fields.isEmpty() || !fields.get(0).fitsPair() ? null : fields.get(0);
  }
}
