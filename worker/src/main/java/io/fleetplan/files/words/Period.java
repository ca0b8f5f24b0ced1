package io.fleetplan.files.words;

import java.util.Collection;
import java.util.Locale;

/** The time that an amount is for. */
public enum Period {
  UNSTATED,
  SHIFT,
  DAY,
  WEEK,
  MONTH;

  /** The one that the words name, as "per day" and "weekly" do. */
  public static Period of(String text) {
    return of(Words.split(text).stream().flatMap(word -> Words.terms(word).stream()).toList());
  }

  static Period of(Collection<Term> terms) {
    if (terms.contains(Term.WEEK) || terms.contains(Term.MONTH)) {
      return terms.contains(Term.WEEK) ? WEEK : MONTH;
    }
    return terms.contains(Term.PERIOD) ? DAY : terms.contains(Term.SHIFT) ? SHIFT : UNSTATED;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
