package io.fleetplan.files.words;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.words.Heading.Basis;
import io.fleetplan.files.words.Heading.Scale;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what headers may mean: by the user's mapping, by a field's own name, or by their words. */
public final class Headings {
  private static final int LONGEST_HEADER = 120;
  private static final int MOST_REMEMBERED = 50_000;
  private static final Pattern NAMED_RESOURCE =
      Pattern.compile(
          "(?is)((?:uses.?per.?distance|setup.?uses|(?:shared.?)?minimum)(?=s?\\s*[:.])"
              + "|uses|vehicle.?uses|limit|shared.?limit)s?(?:\\s*[:.]\\s*|_)([^(\\[]+)(.*)");

  /** What a pivot table puts before the name of its values. */
  private static final Pattern PIVOT_PREFIX =
      Pattern.compile("(?iu)^(sum|average|summe|somme|suma|somma|soma|som) (of|von|de|di|van|-) ");

  /** A line of headers.txt. */
  private record Rule(List<Term> needed, Set<Term> allowed, List<Field> fields) {
    static Rule parse(String line) {
      String[] parts = line.split("[|:]", -1);
      return new Rule(
          words(parts[0]).map(Term::valueOf).toList(),
          words(parts[0] + parts[1] + " PER PERIOD PRICE SHIFT UNIT UNITS")
              .map(Term::valueOf)
              .collect(Collectors.toSet()),
          words(parts[2]).map(Field::valueOf).toList());
    }

    private static Stream<String> words(String text) {
      return Stream.of(text.strip().split(" +", -1));
    }

    /** The day of "Day rate" is a period, and only that of "Day" by itself a column of days. */
    boolean fits(Set<Term> terms) {
      return terms.containsAll(needed)
          && terms.stream().allMatch(term -> allowed.contains(term) || term == Term.DAYS);
    }
  }

  private static final List<Rule> RULES =
      Words.lines("headers.txt").stream().map(Rule::parse).toList();
  private static final Map<String, Field> BY_KEY =
      Stream.of(Field.values())
          .filter(field -> field != Field.VEHICLE_TYPE && field != Field.IGNORE)
          .collect(Collectors.toMap(field -> Spelling.key(field.header()), field -> field));

  private final Map<String, String> mapped;
  private final Map<String, Heading> remembered = new HashMap<>();

  /** The map gives, by the {@link Spelling#key} of a header, the header that it stands for. */
  public Headings(Map<String, String> mapped) {
    this.mapped = mapped;
  }

  /** The fields' own names, for a message. */
  public static String names() {
    return Stream.of(Field.values())
        .filter(field -> field != Field.RESOURCE && field != Field.VEHICLE_TYPE)
        .map(field -> field.header() + (field.measure() == Field.Measure.RESOURCE ? ":NAME" : ""))
        .collect(Collectors.joining(", "));
  }

  /** Whether a header may be mapped to this. */
  public static boolean isTarget(String field) {
    Heading meant = unmapped(field);
    return field.equalsIgnoreCase(Field.IGNORE.header()) || meant.isFigure() || meant.namesId();
  }

  public Heading of(String header) {
    if (header.isEmpty() || header.length() > LONGEST_HEADER) {
      return Heading.UNKNOWN;
    }
    if (remembered.size() > MOST_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(header, this::read);
  }

  /**
   * What a title or a sheet's name says that a matrix holds. Unlike a header, it may have other
   * words too, as in "Costs, week 51".
   */
  public Heading ofTitle(String title) {
    Heading whole = of(title);
    if (whole.basis() != Basis.UNKNOWN || title.length() > LONGEST_HEADER) {
      return whole;
    }
    Set<Term> aside =
        Set.of(
            Term.VEHICLE,
            Term.VEHICLES,
            Term.LINE,
            Term.LINES,
            Term.PERIOD,
            Term.FILLER,
            Term.FROM,
            Term.TO);
    Heading known =
        of(
            Words.split(title).stream()
                .filter(
                    word ->
                        Words.unit(word) == null
                            ? !Words.terms(word).isEmpty()
                            : word.length() > 1 || title.contains("(" + word + ")"))
                .filter(word -> Collections.disjoint(Words.terms(word), aside))
                .collect(Collectors.joining(" ")));
    return known.isFigure() ? known : whole;
  }

  /** What a header would mean without the words that are not known, to suggest it. */
  public static Heading byKnownWords(String header) {
    return header.length() > LONGEST_HEADER
        ? Heading.UNKNOWN
        : worded(new HeaderWords(bare(header)).withoutUnknownWords());
  }

  public static boolean isKnownButForBrackets(String header) {
    return header.length() <= LONGEST_HEADER && unmapped(bare(header)).isFigure();
  }

  /** What words such as "thousands of EUR" say of a field's numbers. */
  public static Scale scale(String units, Field field) {
    return new HeaderWords(units).scale(field);
  }

  private Heading read(String header) {
    String target = mapped.get(Spelling.key(header));
    if (target == null) {
      Heading asWritten = unmapped(header);
      String plainer = PIVOT_PREFIX.matcher(header).replaceFirst("").replace("(s)", "s");
      return asWritten.isKnown() && !header.contains("(s)") ? asWritten : unmapped(plainer);
    }
    if (target.equalsIgnoreCase(Field.IGNORE.header())) {
      return new Heading(Basis.MAPPED, List.of(Field.IGNORE), "", Scale.NONE);
    }
    Heading meant = unmapped(target);
    Field field = BY_KEY.getOrDefault(Spelling.key(bare(target)), meant.fields().get(0));
    Scale stated = meant.scale();
    Scale own = scale(header, field);
    Scale scale = stated.unit() == null ? stated.or(own) : stated;
    return new Heading(
        Basis.MAPPED,
        meant.resource().isEmpty() ? List.of(field) : meant.fields(),
        meant.resource(),
        new Scale(
            scale.unit(),
            scale.sign(),
            scale.per(),
            scale.factor(),
            stated.period() == Period.UNSTATED ? own.period() : stated.period()));
  }

  private static String bare(String header) {
    return header.replaceFirst("(?s)\\s*[(\\[].*", "");
  }

  private static Heading unmapped(String header) {
    Matcher named = NAMED_RESOURCE.matcher(header);
    if (named.matches()) {
      return namedResource(named);
    }
    String name = bare(header);
    Heading worded = worded(new HeaderWords(header));
    Field own = BY_KEY.get(Spelling.key(name));
    if (own == null || own.measure() == Field.Measure.RESOURCE || (worded.isId() && !own.isId())) {
      return worded;
    }
    if (worded.isKnown() && worded.fields().contains(own)) {
      return new Heading(Basis.NAMED, worded.fields(), "", worded.scale());
    }
    // As words, "Line max trips" caps a pair, and "Time (km)" is nothing.
    HeaderWords units = new HeaderWords(header.substring(name.length()));
    return (worded.isKnown() && !name.contains("_"))
            || !units.suits(own)
            || worded(new HeaderWords(name)).fields().contains(own)
        ? worded
        : new Heading(Basis.NAMED, List.of(own), "", units.scale(own));
  }

  private static Heading namedResource(Matcher header) {
    Field field = Objects.requireNonNull(BY_KEY.get(Spelling.key(header.group(1))));
    String name = header.group(2).strip();
    List<Field> fields =
        switch (field) {
          case USES -> List.of(field, Field.VEHICLE_USES);
          case LIMIT -> List.of(field, Field.SHARED_LIMIT);
          case MINIMUM -> List.of(field, Field.SHARED_MINIMUM);
          default -> List.of(field);
        };
    HeaderWords units =
        new HeaderWords(
            header.group(3).isBlank() && Words.unit(name) != null ? name : header.group(3));
    return field.isPerDistance() && !units.suits(field)
        ? Heading.UNKNOWN
        : new Heading(Basis.NAMED, fields, name, units.scale(field));
  }

  private static Heading worded(HeaderWords words) {
    Set<Term> terms = words.terms();
    List<Field> fields =
        RULES.stream()
            .filter(
                rule ->
                    rule.fits(terms) && (!words.has(Term.DAYS) || rule.needed.contains(Term.DAYS)))
            .flatMap(rule -> refined(rule.fields, words, terms).stream())
            .distinct()
            .filter(words::suits)
            .toList();
    return fields.isEmpty()
        ? Heading.UNKNOWN
        : new Heading(
            words.hasUnknownWords() ? Basis.UNKNOWN : Basis.WORDED,
            fields,
            terms.contains(Term.NAME) ? words.resource() : "",
            words.scale(fields.get(fields.size() - 1)));
  }

  /** A driver belongs to a vehicle and not to a trip, and what is "per day" is no trip's. */
  private static List<Field> refined(List<Field> fields, HeaderWords words, Set<Term> terms) {
    boolean isOfTrip = terms.contains(Term.TRIP);
    boolean isOfDrivers = words.has(Term.DRIVERS) && !isOfTrip;
    boolean isPerPeriod = terms.contains(Term.PERIOD) && !isOfTrip;
    return switch (fields.get(0)) {
      case TIME -> isPerPeriod ? List.of(Field.AVAILABLE_TIME) : fields;
      case COST -> isPerPeriod ? List.of(Field.FIXED_COST) : fields;
      case LIMIT -> isOfDrivers ? List.of(Field.SHARED_LIMIT) : fields;
      case USES ->
          isOfDrivers
              ? List.of(Field.VEHICLE_USES, Field.SHARED_LIMIT)
              : isPerPeriod
                  ? List.of(Field.LIMIT, Field.SHARED_LIMIT)
                  : words.hasUnknownWords() ? fields : List.of(Field.USES);
      default -> fields;
    };
  }
}
