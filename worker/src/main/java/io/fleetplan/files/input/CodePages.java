package io.fleetplan.files.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.text.Text;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Picks the legacy code page in which a file's words look most like words. No file states its code
 * page, so the user is always told of the choice.
 */
final class CodePages {
  /** The commoner one comes first, and wins a tie. */
  private static final List<String> CANDIDATES =
      List.of(
          "windows-1252",
          "windows-1251",
          "windows-1250",
          "IBM866",
          "KOI8-R",
          "IBM850",
          "x-MacRoman");

  private static final int SAMPLE_WORDS = 200;
  private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\xff]+");

  /** What a wrong code page makes of a word. */
  private static final Pattern ODDITY =
      Pattern.compile(
          String.join(
              "|",
              "[^\\p{L}\\p{Sc}\\u00a0–—‘’“”„«»№°·…]",
              "(?<=\\p{L})[\\p{Sc}‘“„«»№°·…](?=\\p{L})",
              "[ƒˆªºµ¤]",
              "(?<=\\p{Ll})[\\p{Lu}&&[^A-Z]]",
              "(?<=[\\p{Ll}&&[^a-z]])\\p{Lu}",
              "(?<=\\p{IsLatin})\\p{IsCyrillic}",
              "(?<=\\p{IsCyrillic})\\p{IsLatin}",
              "(?<=[\\p{IsLatin}&&[^A-Za-z]]{2})[\\p{IsLatin}&&[^A-Za-z]]",
              "^[\\p{IsLatin}&&[^A-Za-z]]{2}$"));

  private CodePages() {}

  static Charset choose(byte[] bytes, InputFile file) {
    Set<String> words = foreignWords(bytes);
    if (2 * words.stream().filter(CodePages::isUtf8).count() >= words.size()) {
      long soundLines = new String(bytes, ISO_8859_1).lines().takeWhile(CodePages::isUtf8).count();
      throw file.error(
          "line %s has a byte that is not UTF-8, unlike the rest of the file. Retype that line."
              .formatted(soundLines + 1));
    }
    Charset best =
        CANDIDATES.stream()
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .min(Comparator.comparingLong(charset -> oddities(words, charset)))
            .orElseThrow();
    String sample = Text.quote(decode(words.iterator().next(), best));
    if (2 * oddities(words, best) > words.size()) {
      throw file.error(
          "is not UTF-8, and no usual code page makes sense of it (%s gives %s). Save it as UTF-8, or name its --encoding."
              .formatted(best, sample));
    }
    file.notice(
        "is not UTF-8, so it was read as %s, which gives %s. If that is wrong, name its --encoding."
            .formatted(best, sample));
    return best;
  }

  /** The first words with a byte above 127, one character for each byte. */
  private static Set<String> foreignWords(byte[] bytes) {
    Set<String> words = new LinkedHashSet<>();
    Matcher word = WORD.matcher(new String(bytes, ISO_8859_1));
    while (words.size() < SAMPLE_WORDS && word.find()) {
      if (word.group().chars().anyMatch(character -> character > 127)) {
        words.add(word.group());
      }
    }
    return words;
  }

  private static boolean isUtf8(String bytes) {
    return decode(bytes, UTF_8).indexOf('\ufffd') < 0;
  }

  private static long oddities(Set<String> words, Charset charset) {
    return words.stream()
        .mapToLong(word -> ODDITY.matcher(decode(word, charset)).results().count())
        .sum();
  }

  private static String decode(String word, Charset charset) {
    return new String(word.getBytes(ISO_8859_1), charset);
  }
}
