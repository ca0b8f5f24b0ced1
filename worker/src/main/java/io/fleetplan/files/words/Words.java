package io.fleetplan.files.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.files.words.Unit.Dimension;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dictionary of terms and units. */
public final class Words {
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern ELISION = Pattern.compile("(?i)\\b[dl]['’]");
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}{0,2}\\$|\\p{Sc}|[\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern SIGN = Pattern.compile("\\p{Sc}");
  private static final Pattern ISO_CODE = Pattern.compile("[A-Z]{3}");

  /** What may join the parts of a compound, as in Arbeit-s-zeit. */
  private static final List<String> JOINTS = List.of("", "s", "n", "en", "es");

  /** From here on are the scripts of China and Japan, in which one character can be a word. */
  static final char FIRST_EAST_ASIAN = '\u3040';

  private static final int SHORTEST_PART = 3;
  private static final int LONGEST_COMPOUND = 40;

  private static final Map<String, List<Term>> TERMS =
      load("terms.txt", head -> Arrays.stream(head).map(Term::valueOf).toList());
  private static final Map<String, Unit> UNITS =
      load(
          "units.txt",
          head -> new Unit(Dimension.valueOf(head[0]), head[1], new BigDecimal(head[2])));

  /** Words beside which "total" still is the label of a sum, as in "Grand total". */
  private static final Set<String> ALL =
      Set.of("grand", "general", "geral", "sous", "sub", "all", "is", "i", "alt", "genel", "общии");

  private static final Set<String> YES =
      Set.of("yes y true ja wahr oui vrai si sim tak да ✓ ✔".split(" "));
  private static final Set<String> NO =
      Set.of("no n false nein nee nej falsch non faux nao nie нет".split(" "));

  private Words() {}

  /** Without case and accents. */
  public static String fold(String text) {
    String bare = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    return bare.toLowerCase(Locale.ROOT)
        .replace("ß", "ss")
        .replace('ł', 'l')
        .replace('ø', 'o')
        .replace('ı', 'i')
        .replace('ς', 'σ');
  }

  /** Whether one of the words is "total" or "average", in any language that the dictionary has. */
  public static boolean mentionsTotal(String label) {
    String bare = label.replace("\"", "");
    return mentions(bare, Term.TOTAL) || mentions(bare, Term.AVERAGE);
  }

  /** Whether the label says "total" and names nothing else. */
  public static boolean saysOnlyTotal(String label) {
    return mentionsTotal(label)
        && split(label.replace("\"", "")).stream()
            .allMatch(word -> !terms(word).isEmpty() || ALL.contains(fold(word)));
  }

  /** Whether it is a label such as "All" or "Total north", which may head a summary. */
  public static boolean maySummarise(String label) {
    return mentionsTotal(label) || fold(label).matches("all|alle|tous|todos|σ|fleet");
  }

  /** Whether a title speaks of a plan or of what runs today. */
  public static boolean mentionsPlan(String title) {
    return mentions(title, Term.PLAN) || mentions(title, Term.CURRENT);
  }

  /** Whether it says yes or no, and no more. */
  public static boolean isFlag(String text) {
    return isYes(text) || NO.contains(fold(text));
  }

  public static boolean isYes(String text) {
    return YES.contains(fold(text));
  }

  public static boolean mentionsFrequency(String header) {
    return mentions(header, Term.FREQUENCY);
  }

  public static boolean mentionsTrip(String header) {
    return mentions(header, Term.TRIP);
  }

  /** Whether it says no more than "(hours)" or "EUR per trip" do. */
  public static boolean saysOnlyUnit(String text) {
    Set<Term> beside =
        Set.of(
            Term.FILLER,
            Term.PERIOD,
            Term.SHIFT,
            Term.TRIP,
            Term.TRIPS,
            Term.COUNT,
            Term.NUMBER,
            Term.THOUSAND);
    return split(text).stream()
        .allMatch(word -> unit(word) != null || terms(word).stream().anyMatch(beside::contains));
  }

  /** The lines of one of this package's lists, without its comments. */
  static List<String> lines(String resource) {
    try (InputStream in = Objects.requireNonNull(Words.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8).lines().filter(l -> !l.startsWith("#")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The words as they are written, with known compounds taken apart. */
  static List<String> split(String text) {
    String spaced = CAMEL_HUMP.matcher(ELISION.matcher(text).replaceAll("")).replaceAll(" ");
    List<String> words = new ArrayList<>();
    for (String word : WORD.matcher(spaced).results().map(MatchResult::group).toList()) {
      String folded = fold(word);
      List<String> parts =
          isKnown(folded) || folded.length() > LONGEST_COMPOUND ? List.of() : parts(folded);
      words.addAll(parts.isEmpty() ? List.of(word) : parts);
    }
    return words;
  }

  static List<Term> terms(String word) {
    return TERMS.getOrDefault(fold(word), List.of());
  }

  public static @Nullable Unit unit(String word) {
    String folded = fold(word);
    // In capitals these are Swedish crowns, and not seconds.
    Unit unit = word.equals("SEK") ? null : UNITS.get(folded);
    if (unit == null && !TERMS.containsKey(folded) && isCurrency(word)) {
      return new Unit(Dimension.MONEY, folded.toUpperCase(Locale.ROOT), BigDecimal.ONE);
    }
    return unit;
  }

  private static boolean mentions(String text, Term term) {
    return split(text).stream().anyMatch(word -> terms(word).contains(term));
  }

  private static boolean isCurrency(String word) {
    return SIGN.matcher(word).matches()
        || (ISO_CODE.matcher(word).matches()
            && Currency.getAvailableCurrencies().stream()
                .anyMatch(currency -> currency.getCurrencyCode().equals(word)));
  }

  private static boolean isKnown(String folded) {
    return TERMS.containsKey(folded) || UNITS.containsKey(folded);
  }

  /** The known words that make up all of it, or none. */
  private static List<String> parts(String folded) {
    int shortest = folded.isEmpty() || folded.charAt(0) >= FIRST_EAST_ASIAN ? 1 : SHORTEST_PART;
    for (int end = folded.length(); end >= shortest && end > 0; end--) {
      String first = folded.substring(0, end);
      if (!isKnown(first)) {
        continue;
      }
      if (end == folded.length()) {
        return List.of(first);
      }
      for (String joint : JOINTS) {
        List<String> rest =
            folded.startsWith(joint, end)
                ? parts(folded.substring(end + joint.length()))
                : List.of();
        if (!rest.isEmpty()) {
          List<String> parts = new ArrayList<>(List.of(first));
          parts.addAll(rest);
          return parts;
        }
      }
    }
    return List.of();
  }

  private static <T> Map<String, T> load(String resource, Function<String[], T> meaning) {
    Map<String, T> byWord = new HashMap<>();
    for (String line : lines(resource)) {
      int colon = line.indexOf(':');
      T meant = meaning.apply(line.substring(0, colon).split(" ", -1));
      for (String word : line.substring(colon + 2).split(" ", -1)) {
        T other = byWord.put(fold(word), meant);
        if (other != null && !other.equals(meant)) {
          throw new IllegalStateException(resource + " gives two meanings to " + word);
        }
      }
    }
    return byWord;
  }
}
