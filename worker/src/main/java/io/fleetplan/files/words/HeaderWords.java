package io.fleetplan.files.words;

import io.fleetplan.files.words.Heading.Scale;
import io.fleetplan.files.words.Unit.Dimension;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
      EnumSet.of(Term.FILLER, Term.WEEK, Term.MONTH, Term.THOUSAND, Term.HUNDREDTH, Term.AVERAGE);

  /** Words and signs that together mean what one word of the dictionary does. */
  private static final List<Map.Entry<Pattern, String>> PHRASES =
      List.of(
          phrase("\\bset[- ]up(?:s\\b)?", "setup"),
          phrase("\\breq['’]d\\b", "required"),
          phrase("\\bcall[- ]out\\b", "callout"),
          phrase("[#№]|\\bn\\.?[º°]", "no"),
          phrase("^\\h*(?:no\\.?|number) +in\\b", "count"),
          phrase("\\bnot (?:served|run|covered|carried|operated)\\b", "unserved"),
          phrase("\\bleft (?:behind|out)\\b", "unserved"),
          phrase("^(?:row|column) labels$", "name"),
          phrase("\\bper load\\b", "trip"),
          phrase("\\btimes (?=per|a\\b|/)", "trips"),
          phrase("\\bA/R\\b", "trip"),
          phrase("^(?:vehicle|bus|truck|van)\\h*[/&]\\h*driver$", "vehicle"),
          phrase("\\btime of day\\b", "departure"),
          phrase("\\bin service\\b", "inservice"),
          phrase("\\b(?:not|never) with\\b|\\bnicht mit\\b|\\bpas avec\\b", "notwith"),
          phrase("\\bhourly\\b", "per hour"),
          phrase("\\b100 km\\b", "100km"),
          phrase("%|per ?cent(age)?\\b", "pct"),
          phrase("/(?!\\W*$)", "per"),
          // Before another word, min is the least of it.
          phrase(
              "^min(?=[\\W_]++(?!(per|pro|a)\\b)\\p{L}|(?-i:\\p{Lu}\\p{Ll})|capacity|hours|time|trips)",
              "minimum"));

  private final Set<Term> terms = EnumSet.noneOf(Term.class);
  private final List<String> unknown = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<Unit> measures = new ArrayList<>();
  private @Nullable Unit currency;
  private String sign = "";

  /** "Duty no." names something, and "No. available" counts. */
  private final boolean endsInNumber;

  HeaderWords(String header) {
    String text = header;
    for (Map.Entry<Pattern, String> phrase : PHRASES) {
      text = phrase.getKey().matcher(text).replaceAll(phrase.getValue());
    }
    Matcher brackets = BRACKETS.matcher(text);
    List<String> outside = Words.split(brackets.replaceAll(" "));
    for (int i = 0; i < outside.size(); i++) {
      add(outside.get(i), unknown, i == outside.size() - 1);
    }
    endsInNumber =
        outside.size() > 1
            && !Collections.disjoint(
                Words.terms(outside.get(outside.size() - 1)), Set.of(Term.ID, Term.NUMBER))
            && !has(Term.VEHICLES);
    // A word that stands beside the cost, as in "Km rate", is what it is charged by.
    if (has(Term.COST) && measures.stream().anyMatch(unit -> !unit.equals(Unit.MINUTES))) {
      terms.add(Term.PER);
    }
    for (brackets.reset(); brackets.find(); ) {
      Words.split(brackets.group(1)).forEach(word -> add(word, remarks, false));
    }
    if (text.matches("(?is).*\\b(hh?[.,]mm|m[mi]n?:s(s|ec))\\b.*")) {
      measures.add(text.contains(":") ? Unit.STOPWATCH : Unit.POINTED_CLOCK);
    }
    // "Shift length (hours)" is no distance.
    if (!measures.isEmpty()
        && measures.stream().allMatch(unit -> unit.dimension() == Dimension.TIME)) {
      terms.remove(Term.DISTANCE);
    }
    boolean isCounted = has(Term.TRIPS) || measures.stream().anyMatch(Unit::isLoad);
    if (isCounted
        && !has(Term.TRIP)
        && text.matches("(?is).*(\\b|_)min(\\b|_).*")
        && measures.remove(Unit.MINUTES)) {
      terms.add(Term.MIN);
    }
  }

  private static Map.Entry<Pattern, String> phrase(String regex, String word) {
    return Map.entry(Pattern.compile("(?iu)" + regex), " " + word + " ");
  }

  private void add(String word, List<String> others, boolean isLast) {
    Unit unit = Words.unit(word);
    List<Term> meant = Words.terms(word);
    // The A of "Route A" is a name, and no article.
    boolean isLastLetter = isLast && word.length() == 1;
    if (unit != null && unit.isMoney()) {
      currency = unit;
      sign = unit.size().compareTo(BigDecimal.ONE) == 0 ? word : unit.name();
    } else if (unit != null && (meant.isEmpty() || isLastLetter || others == remarks)) {
      measures.add(unit);
    } else if (meant.isEmpty() || (isLastLetter && word.charAt(0) < Words.FIRST_EAST_ASIAN)) {
      others.add(word);
    } else {
      boolean joins = meant.contains(Term.FILLER) && !isLast;
      meant.stream()
          .filter(term -> !joins || (term != Term.FROM && term != Term.TO))
          .forEach(terms::add);
    }
  }

  /** With those that the units imply: "Hours" is a time, and "EUR" a cost. */
  Set<Term> terms() {
    Set<Term> all = EnumSet.copyOf(terms);
    all.removeAll(SAID_BY_SCALE);
    all.removeAll(RESOURCES);
    if (currency != null) {
      all.add(Term.COST);
    }
    for (Unit unit : measures) {
      if (unit.dimension() == Dimension.TIME) {
        all.add(Term.TIME);
      } else if (unit.isLoad() && resource().isEmpty()) {
        all.add(Term.LOAD);
      }
    }
    if (!resource().isEmpty()) {
      boolean isByDistance =
          all.contains(Term.COST)
              && unknown.isEmpty()
              && !measures.isEmpty()
              && resource().equals(Heading.DISTANCE);
      all.add(isByDistance ? Term.DISTANCE : Term.NAME);
    }
    if (has(Term.SHIFT)) {
      all.add(has(Term.PER) ? Term.PERIOD : Term.AVAILABLE);
    }
    if (measures.isEmpty() ? Period.of(terms) == Period.DAY && !has(Term.PER) : countsDays()) {
      all.add(Term.DAYS);
    }
    return all;
  }

  boolean has(Term term) {
    return terms.contains(term);
  }

  /** "Fuel cost per trip" is then a trip's cost. */
  HeaderWords withoutUnknownWords() {
    unknown.clear();

    if (has(Term.COST)) {
      terms.removeAll(RESOURCES);
    }
    return this;
  }

  boolean hasUnknownWords() {
    return !unknown.isEmpty();
  }

  /** Whether its units and its brackets make sense for the field. */
  boolean suits(Field field) {
    boolean isRatio = measures.stream().map(Unit::dimension).distinct().count() > 1;
    // "Days per week" says how often, and not for how long.
    boolean saysHowOften = countsDays() && has(Term.PERIOD) && field.measure().isAmount();
    return (remarks.isEmpty()
            || ownUnit(field) != null
            || (field.isId() && field != Field.VEHICLE_TYPE))
        && (!isRatio || field.isPerDistance())
        && !saysHowOften
        && !(endsInNumber && field == Field.COUNT);
  }

  /** A load or a resource of the planner's own may have a unit of their own, such as bags. */
  private @Nullable Unit ownUnit(Field field) {
    boolean mayHave =
        field.measure() == Field.Measure.LOAD
            || (field.measure() == Field.Measure.RESOURCE && !resource().equals(Heading.DISTANCE));
    return mayHave
            && measures.isEmpty()
            && remarks.size() == 1
            && remarks.get(0).matches("(?!pct)\\p{L}.*")
        ? new Unit(Dimension.OWN, remarks.get(0).toLowerCase(Locale.ROOT), BigDecimal.ONE)
        : null;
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

  Scale scale(Field field) {
    BigDecimal factor =
        new BigDecimal(has(Term.THOUSAND) ? "1000" : has(Term.HUNDREDTH) ? "0.01" : "1");
    Unit last = measures.isEmpty() ? ownUnit(field) : measure();
    if (field.measure().isMoney()) {
      return new Scale(currency, sign, last, factor, Period.of(terms));
    }
    return field.isPerDistance() && last != null && last.dimension() == Dimension.DISTANCE
        ? new Scale(
            measures.size() > 1 ? measures.get(0) : null, "", last, factor, Period.of(terms))
        : new Scale(last, "", null, factor, Period.of(terms));
  }

  private boolean countsDays() {
    return measures.size() == 1 && measures.get(0).name().equals("days");
  }

  /** The last, for in "Hours available (min)" the bracket has the unit. */
  private @Nullable Unit measure() {
    return measures.isEmpty() ? null : measures.get(measures.size() - 1);
  }
}
