package io.fleetplan.files.words;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a length of time that has several parts, such as 7:30, 7h30 or 1 d 4 h. */
public final class Durations {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?\\h*(?:([ap])\\.?m\\.?|(\\p{L}+)\\.?)?");
  private static final Pattern WHOLE_HOUR = Pattern.compile("(?i)^(\\d\\d?)(?=\\h*[ap]\\.?m\\.?$)");
  private static final Pattern PART = Pattern.compile("\\G(\\d{1,9})\\h*(\\p{L}*|['′])\\.?,?\\h*");
  private static final Pattern ISO =
      Pattern.compile("P(\\d{1,6}D)?T(?=\\d)(\\d{1,9}H)?(\\d{1,9}M)?(\\d{1,9}S)?");

  private Durations() {}

  /** NaN if the text is no such length of time. */
  static double seconds(String text) {
    Matcher clock = CLOCK.matcher(WHOLE_HOUR.matcher(text).replaceFirst("$1:00"));
    if (clock.matches() && (clock.group(5) == null || Unit.HOURS.equals(unit(clock.group(5))))) {
      return ofClock(clock);
    }
    return ISO.matcher(text).matches() ? (double) Duration.parse(text).toSeconds() : ofParts(text);
  }

  private static double ofClock(Matcher clock) {
    long hours = Long.parseLong(clock.group(1));
    // A spreadsheet may save 0:50 as 12:50 AM.
    if (clock.group(4) != null) {
      hours = hours % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    double seconds =
        clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
    return (double) Duration.ofHours(hours).plusMinutes(Long.parseLong(clock.group(2))).toSeconds()
        + seconds;
  }

  /** Each part is less than one of the unit before it, and minutes after hours need no name. */
  private static double ofParts(String text) {
    Matcher part = PART.matcher(text);
    Unit before = null;
    double total = 0;
    while (part.find()) {
      Unit unit =
          part.group(2).isEmpty() && Unit.HOURS.equals(before) ? Unit.MINUTES : unit(part.group(2));
      if (unit == null || unit.dimension() != Unit.Dimension.TIME) {
        break;
      }
      double seconds = Long.parseLong(part.group(1)) * unit.size().doubleValue();
      if (before != null && (seconds >= before.size().doubleValue() || unit.equals(before))) {
        break;
      }
      total += seconds;
      if (before != null && part.end() == text.length()) {
        return total;
      }
      before = unit;
    }
    return Double.NaN;
  }

  private static @Nullable Unit unit(String word) {
    return word.equalsIgnoreCase("m") || word.equals("'") || word.equals("′")
        ? Unit.MINUTES
        : Words.unit(word);
  }

  /** The seconds from one time of day to another, which may be on the next day. */
  public static double between(double start, double end) {
    return end >= start ? end - start : end - start + (double) Duration.ofDays(1).toSeconds();
  }
}
