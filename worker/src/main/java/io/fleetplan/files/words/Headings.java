package io.fleetplan.files.words;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.words.Heading.Certainty;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what headers mean: by the user's mapping, by a field's own name, or by their words. */
public final class Headings {
  public static final String IGNORE = "ignore";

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
  private record Rule(Set<String> needed, Set<String> allowed, List<Field> fields) {
    static Rule parse(String line) {
      String[] parts = line.split("[|:]", -1);
      return new Rule(
          words(parts[0]).collect(Collectors.toSet()),
          words(parts[0] + parts[1] + " UNIT UNITS PERIOD").collect(Collectors.toSet()),
          words(parts[2]).map(Field::valueOf).toList());
    }

    private static Stream<String> words(String text) {
      return Arrays.stream(text.split(" ", -1)).filter(word -> !word.isEmpty());
    }
  }

  private static final List<Rule> RULES =
      Words.lines("headers.txt").stream().map(Rule::parse).toList();
  private static final Map<String, Field> BY_KEY =
      Arrays.stream(Field.values())
          .filter(field -> field.measure() != Field.Measure.RESOURCE && field != Field.VEHICLE_TYPE)
          .collect(Collectors.toMap(field -> Spelling.key(field.header()), field -> field));

  private final Map<String, String> mapped;
  private final Map<String, Heading> remembered = new HashMap<>();

  /** The map gives, by the {@link Spelling#key} of a header, the header that it stands for. */
  public Headings(Map<String, String> mapped) {
    this.mapped = mapped;
  }

  /** These, and one more header that stands for a field. */
  public Headings with(String header, Field field) {
    Map<String, String> more = new HashMap<>(mapped);
    more.put(Spelling.key(header), field.header());
    return new Headings(more);
  }

  /** The fields' own names, for a message. */
  public static String names() {
    return Arrays.stream(Field.values())
        .filter(field -> field != Field.RESOURCE && field != Field.VEHICLE_TYPE)
        .map(field -> field.header() + (field.measure() == Field.Measure.RESOURCE ? ":NAME" : ""))
        .collect(Collectors.joining(", "));
  }

  /** Whether a header may be mapped to this. */
  public static boolean isTarget(String field) {
    Heading meant = unmapped(field);
    return field.equalsIgnoreCase(IGNORE) || (meant.isKnown() && !meant.fields().isEmpty());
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
   * What a title, a sheet's name or a file's name says that a matrix holds. Unlike a header, it may
   * have other words too, as in "Costs, week 51".
   */
  public Heading ofTitle(String title) {
    Heading whole = of(title);
    if (whole.isKnown()
        || whole.certainty() == Certainty.IGNORED
        || title.length() > LONGEST_HEADER) {
      return whole;
    }
    Set<Term> axes = Set.of(Term.VEHICLE, Term.VEHICLES, Term.LINE, Term.LINES, Term.PERIOD);
    Heading known =
        of(
            Words.split(title).stream()
                .filter(
                    word ->
                        Words.unit(word) == null
                            ? !Words.terms(word).isEmpty()
                            : word.length() > 1 || title.contains("(" + word + ")"))
                .filter(word -> Words.terms(word).stream().noneMatch(axes::contains))
                .filter(word -> !Words.terms(word).contains(Term.FILLER))
                .collect(Collectors.joining(" ")));
    return known.isFigure() ? known : whole;
  }

  /** What a header would mean without the words that are not known, as in "Gate-to-gate time". */
  public Heading byKnownWords(String header) {
    return header.length() > LONGEST_HEADER || of(header).certainty() == Certainty.IGNORED
        ? Heading.UNKNOWN
        : worded(new HeaderWords(header).withoutUnknownWords());
  }

  private Heading read(String header) {
    String target = mapped.get(Spelling.key(header));
    if (target == null) {
      Heading asWritten = unmapped(header);
      String plainer = PIVOT_PREFIX.matcher(header).replaceFirst("").replace("(s)", "s");
      return asWritten.isKnown() || plainer.equals(header) ? asWritten : unmapped(plainer);
    }
    if (target.equalsIgnoreCase(IGNORE)) {
      return Heading.plain(Certainty.IGNORED, List.of());
    }
    Heading meant = unmapped(target);
    Heading.Scale own = new HeaderWords(header).scale(meant.fields().get(0));
    boolean keepsOwn =
        meant.scale().unit() == null
            && (own.unit() != null
                || (own.per() != null
                    && meant.scale().per() == null
                    && hasNoWords(meant.fields().get(0))));
    return new Heading(
        Certainty.EXACT,
        meant.resource().isEmpty() ? meant.fields().subList(0, 1) : meant.fields(),
        -1,
        meant.resource(),
        keepsOwn ? own : meant.scale());
  }

  private static Heading unmapped(String header) {
    String name = header.replaceFirst("(?s)\\s*[(\\[].*", "");
    Field own = BY_KEY.get(Spelling.key(name));
    if (own != null && hasNoWords(own)) {
      // As words, "Min time" is a trip's minutes. Only min_time is the name beyond doubt.
      Heading worded = worded(new HeaderWords(header));
      Heading.Scale scale = new HeaderWords(header.substring(name.length())).scale(own);
      return worded.isKnown() && !name.matches("\\w+")
          ? worded
          : new Heading(Certainty.EXACT, List.of(own), 0, "", scale);
    }
    own = BY_KEY.get(Spelling.key(header));
    if (own != null) {
      return new Heading(
          Certainty.EXACT,
          switch (own) {
            case TIME, CAPACITY -> List.of(own, Field.AVAILABLE_TIME);
            case DEMAND -> List.of(own, Field.TRIPS);
            default -> List.of(own);
          },
          0,
          "",
          new HeaderWords(header).scale(own));
    }
    Matcher named = NAMED_RESOURCE.matcher(header);
    return named.matches() ? namedResource(named) : worded(new HeaderWords(header));
  }

  /** Whether only its own name means the field. */
  private static boolean hasNoWords(Field field) {
    return RULES.stream().noneMatch(rule -> rule.fields.contains(field));
  }

  private static Heading namedResource(Matcher header) {
    String name = header.group(2).strip();
    List<Field> fields =
        switch (Spelling.key(header.group(1))) {
          case "uses" -> List.of(Field.USES, Field.VEHICLE_USES);
          case "vehicleuses" -> List.of(Field.VEHICLE_USES);
          case "limit" -> List.of(Field.LIMIT, Field.SHARED_LIMIT);
          case "usesperdistance" -> List.of(Field.USES_PER_DISTANCE);
          case "setupuses" -> List.of(Field.SETUP_USES);
          case "minimum" -> List.of(Field.MINIMUM, Field.SHARED_MINIMUM);
          case "sharedminimum" -> List.of(Field.SHARED_MINIMUM);
          default -> List.of(Field.SHARED_LIMIT);
        };
    Unit nameAsUnit = Words.unit(name);
    String units = header.group(3) + (nameAsUnit == null || !header.group(3).isBlank() ? "" : name);
    return new Heading(
        Certainty.EXACT, fields, 0, name, new HeaderWords(units).scale(fields.get(0)));
  }

  private static Heading worded(HeaderWords words) {
    Set<String> terms = words.terms().stream().map(Term::name).collect(Collectors.toSet());
    String resource = words.resource();
    if (resource.isEmpty()
        && !terms.isEmpty()
        && Set.of("ID", "NUMBER", "TYPE").containsAll(terms)) {
      Certainty kind =
          words.has(Term.TYPE)
              ? Certainty.TYPE
              : words.has(Term.ID) ? Certainty.ANY_ID : Certainty.NUMBER;
      return Heading.plain(kind, List.of());
    }
    Set<String> said = new HashSet<>(terms);
    if (!resource.isEmpty()) {
      said.add("NAME");
    }
    if (words.has(Term.PERIOD)) {
      said.add(Term.PERIOD.name());
    }
    for (int rank = 0; rank < RULES.size() && !words.isRatio(); rank++) {
      Rule rule = RULES.get(rank);
      if (said.containsAll(rule.needed) && rule.allowed.containsAll(said)) {
        List<Field> fields = refined(rule.fields, words);
        return new Heading(
            words.hasUnknownWords() ? Certainty.TENTATIVE : Certainty.WORDED,
            fields,
            rank + 1,
            resource,
            words.scale(fields.get(0)));
      }
    }
    return Heading.UNKNOWN;
  }

  /** A driver belongs to a vehicle and not to a trip, and what is "per day" is no trip's. */
  private static List<Field> refined(List<Field> fields, HeaderWords words) {
    Field first = fields.get(0);
    boolean isPerPeriod = words.has(Term.PERIOD) && !words.has(Term.TRIP);
    if (words.has(Term.DRIVERS) && !words.has(Term.TRIP)) {
      return first == Field.USES
          ? List.of(Field.VEHICLE_USES, Field.SHARED_LIMIT)
          : first == Field.LIMIT ? List.of(Field.SHARED_LIMIT) : fields;
    }
    if (isPerPeriod && first == Field.TIME) {
      return List.of(Field.AVAILABLE_TIME);
    }
    if (isPerPeriod && first == Field.COST) {
      return List.of(Field.FIXED_COST);
    }
    if (isPerPeriod && first == Field.USES) {
      return List.of(Field.LIMIT, Field.SHARED_LIMIT);
    }
    // Among the vehicles' columns "Distance" could be a range or an odometer.
    return first == Field.USES && !words.hasUnknownWords() ? List.of(Field.USES) : fields;
  }
}
