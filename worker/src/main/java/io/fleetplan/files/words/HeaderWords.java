package io.fleetplan.files.words;

import io.fleetplan.files.words.Heading.Scale;
import io.fleetplan.files.words.Unit.Dimension;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One header taken apart: its terms, its units, and the words that are neither. */
final class HeaderWords {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[（]([^)\\]）]*)[)\\]）]");

  private static final Set<Term> RESOURCES =
      EnumSet.of(Term.DISTANCE, Term.ENERGY, Term.FUEL, Term.RANGE, Term.DRIVERS);
  private static final Set<Term> SAID_BY_SCALE =
      EnumSet.of(
          Term.FILLER,
          Term.PERIOD,
          Term.WEEK,
          Term.MONTH,
          Term.THOUSAND,
          Term.HUNDREDTH,
          Term.AVERAGE);
  private static final Pattern POINTED_CLOCK = Pattern.compile("(?i)\\bhh?[.,]mm\\b");

  /** Words and signs that together mean what one word of the dictionary does. */
  private record Phrase(Pattern pattern, String word) {
    static Phrase of(String regex, String word) {
      return new Phrase(Pattern.compile("(?iu)" + regex), " " + word + " ");
    }
  }

  private static final List<Phrase> PHRASES =
      List.of(
          Phrase.of("\\bset[- ]up(?:s\\b)?", "setup"),
          Phrase.of("\\breq['’]d\\b", "required"),
          Phrase.of("\\bcall[- ]out\\b", "callout"),
          Phrase.of("[#№]|\\bn\\.?[º°]", "no"),
          Phrase.of("\\bnot (?:served|run|covered|carried|operated)\\b", "unserved"),
          Phrase.of("\\bleft (?:behind|out)\\b", "unserved"),
          Phrase.of("^(?:row|column) labels$", "name"),
          Phrase.of("\\bper load\\b", "trip"),
          Phrase.of("\\btimes (?=per|a\\b|/)", "trips"),
          Phrase.of("\\bA/R\\b", "trip"),
          Phrase.of("^(?:vehicle|bus|truck|van)\\h*[/&]\\h*driver$", "vehicle"));

  private final Set<Term> terms = EnumSet.noneOf(Term.class);
  private final List<String> unknown = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<Unit> measures = new ArrayList<>();
  private @Nullable Unit currency;
  private String sign = "";

  HeaderWords(String header) {
    String text = header;
    for (Phrase phrase : PHRASES) {
      text = phrase.pattern.matcher(text).replaceAll(phrase.word);
    }
    Matcher brackets = BRACKETS.matcher(text);
    List<String> outside = Words.split(brackets.replaceAll(" "));
    for (int i = 0; i < outside.size(); i++) {
      // The A of "Route A" is a name, and no article.
      boolean isLastLetter = i == outside.size() - 1 && outside.get(i).length() == 1;
      add(outside.get(i), unknown, isLastLetter);
    }
    for (brackets.reset(); brackets.find(); ) {
      Words.split(brackets.group(1)).forEach(word -> add(word, remarks, false));
    }
    if (POINTED_CLOCK.matcher(text).find()) {
      measures.add(Unit.POINTED_CLOCK);
    }
    // "Shift length (hours)" is no distance.
    if (measure() != null
        && measures.stream().allMatch(unit -> unit.dimension() == Dimension.TIME)) {
      terms.remove(Term.DISTANCE);
    }
    if (has(Term.TRIPS) && !has(Term.TRIP) && measures.equals(List.of(Unit.MINUTES))) {
      measures.clear();
      terms.add(Term.MIN);
    }
  }

  private void add(String word, List<String> others, boolean isLastLetter) {
    Unit unit = Words.unit(word);
    List<Term> meant = Words.terms(word);
    if (unit != null && unit.isMoney()) {
      currency = unit;
      sign = unit.size().compareTo(BigDecimal.ONE) == 0 ? word : unit.name();
    } else if (unit != null && (meant.isEmpty() || isLastLetter || others == remarks)) {
      measures.add(unit);
    } else if (meant.isEmpty() || (isLastLetter && word.charAt(0) < Words.FIRST_EAST_ASIAN)) {
      others.add(word);
    } else {
      terms.addAll(meant);
    }
  }

  /** With those that the units imply: "Hours" is a time, and "EUR" a cost. */
  Set<Term> terms() {
    Set<Term> all = EnumSet.copyOf(terms);
    if (currency != null) {
      all.add(Term.COST);
    }
    for (Unit unit : measures) {
      boolean isCarried =
          unit.dimension() == Dimension.MASS || unit.dimension() == Dimension.VOLUME;
      if (unit.dimension() == Dimension.TIME) {
        all.add(Term.TIME);
      } else if (isCarried && resource().isEmpty()) {
        all.add(Term.LOAD);
      }
    }
    all.removeAll(SAID_BY_SCALE);
    all.removeAll(RESOURCES);
    return all;
  }

  boolean has(Term term) {
    return terms.contains(term);
  }

  /** "Fuel cost per trip" is then a trip's cost, but "Cost per km" is still none. */
  HeaderWords withoutUnknownWords() {
    unknown.clear();
    if (has(Term.TRIP) && has(Term.COST)) {
      terms.removeAll(RESOURCES);
    }
    return this;
  }

  boolean hasUnknownWords() {
    return !unknown.isEmpty();
  }

  /** Distance, energy and fuel go by their usual units, so that "Range" meets "km per trip". */
  String resource() {
    if (!unknown.isEmpty()) {
      return String.join(" ", unknown);
    }

    Unit unit = measure();
    Dimension dimension = unit == null ? null : unit.dimension();
    boolean isLoad = has(Term.CAPACITY) || has(Term.DEMAND) || has(Term.LOAD);
    if (has(Term.DRIVERS)) {
      return "drivers";
    } else if (has(Term.ENERGY) || dimension == Dimension.ENERGY) {
      return "kWh";
    } else if (has(Term.FUEL) || (unit != null && unit.name().equals("l") && !isLoad)) {
      return "fuel";
    }
    return !Collections.disjoint(terms, RESOURCES) || dimension == Dimension.DISTANCE
        ? Heading.DISTANCE
        : "";
  }

  /** Whether it names two measures, as kWh/km does, which no field has. */
  boolean isRatio() {
    return measures.stream().map(Unit::dimension).distinct().count() > 1;
  }

  Scale scale(Field field) {
    BigDecimal factor =
        has(Term.THOUSAND)
            ? BigDecimal.valueOf(1000)
            : has(Term.HUNDREDTH) ? new BigDecimal("0.01") : BigDecimal.ONE;
    Term period = has(Term.WEEK) ? Term.WEEK : Term.MONTH;
    boolean isMoney = field.measure().isMoney();
    Unit last = measure();
    boolean endsInPer =
        isMoney
            || (field.isPerDistance() && last != null && last.dimension() == Dimension.DISTANCE);
    return new Scale(
        isMoney ? currency : !endsInPer ? last : isRatio() ? measures.get(0) : null,
        sign,
        endsInPer ? last : null,
        factor,
        has(period) ? period.name().toLowerCase(Locale.ROOT) : has(Term.PERIOD) ? "day" : "",
        String.join(" ", remarks));
  }

  /** The last, for in "Hours available (min)" the bracket has the unit. */
  private @Nullable Unit measure() {
    return measures.isEmpty() ? null : measures.get(measures.size() - 1);
  }
}
