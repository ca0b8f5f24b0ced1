package io.fleetplan.files.workbook;

import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.sheet.Value.Kind;
import io.fleetplan.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** What the readers of both formats do alike. */
final class StoredValues {
  static final Value UNCALCULATED = new Value(Kind.UNCALCULATED, "=", 0);

  /** What spreadsheets work to. Further digits are the noise of a formula, as in 0.1 + 0.2. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final Pattern EARLY_TIME =
      Pattern.compile("(?:(1899-12-3[01]|1900-01-\\d\\d)T)?(\\d\\d:[\\d:.]+)");

  private StoredValues() {}

  static double number(String stored) {
    return new BigDecimal(stored.strip()).round(DIGITS).doubleValue();
  }

  /** A format may show nothing of a number, and it is still there. */
  static Value number(double number, String shown) {
    String text = Value.of(shown).text();
    return new Value(Kind.NUMBER, text.isEmpty() ? Numbers.plain(number) : text, number);
  }

  /** To the millisecond, since a time is stored as an inexact share of a day. */
  static Value duration(double seconds, String shown) {
    String text = Value.of(shown).text();
    return new Value(
        Kind.DURATION, text.isEmpty() ? seconds + " s" : text, Math.rint(seconds * 1000) / 1000);
  }

  /** A time by itself, or on one of the calendar's first days, is a length of time. */
  static Value date(String iso, String shown) {
    String text = shown.isEmpty() ? iso : shown;
    Matcher parts = EARLY_TIME.matcher(iso);
    if (!parts.matches()) {
      return new Value(Kind.DATE, text, 0);
    }
    LocalDate day = parts.group(1) == null ? DAY_ZERO : LocalDate.parse(parts.group(1));
    Duration length =
        Duration.between(DAY_ZERO.atStartOfDay(), day.atTime(LocalTime.parse(parts.group(2))));
    return duration(length.toMillis() / 1e3, text);
  }

  /** Streams a part of a workbook, which may name no other file and define no entity. */
  static void parse(InputStream xml, DefaultHandler handler) throws IOException, SAXException {
    try (xml) {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(xml, handler);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
