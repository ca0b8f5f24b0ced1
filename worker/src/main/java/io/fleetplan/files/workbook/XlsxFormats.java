package io.fleetplan.files.workbook;

import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.sheet.Value.Kind;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.jspecify.annotations.Nullable;

/** An .xlsx file stores times and dates as numbers, which only their format tells apart. */
final class XlsxFormats {
  /** Quoted and escaped text, colours and locales, and AM/PM. */
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|AM/PM");

  private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)[^dy#]*([hs]|\\[m)[^dy#]*");
  private static final Pattern DAYS_AND_HOURS = Pattern.compile("(?i).*d.*h.*");

  /** It shows 730 as 7:30, and POI does not. */
  private static final Pattern DIGITS_AS_CLOCK = Pattern.compile("[#0]+(\\\\?:|\":\")00");

  private static final long DAY_SECONDS = Duration.ofDays(1).toSeconds();

  /** Below this, a date with a time is a length of time in days and hours. */
  private static final int MOST_DAYS = 32;

  /** Built-in times and dates of East Asia and Thailand, whose codes no file states. */
  private static final Set<Integer> LOCAL_TIMES =
      Set.of(32, 33, 34, 35, 55, 56, 75, 76, 78, 79, 80);

  private static final Pattern LOCAL_DATES = Pattern.compile("2[7-9]|3[016]|5[0-478]|7[1-47]|81");

  private record Format(Kind kind, int index, String code) {}

  private static final Format GENERAL = new Format(Kind.NUMBER, 0, "");

  boolean startsIn1904;
  private final Map<Integer, Boolean> struck = new HashMap<>();

  private final @Nullable StylesTable styles;
  private final DataFormatter formatter = new DataFormatter(Locale.US);
  private final Map<Integer, Format> byStyle = new HashMap<>();

  XlsxFormats(@Nullable StylesTable styles) {
    this.styles = styles;
  }

  Value value(double number, int style) {
    Format format = byStyle.computeIfAbsent(style, this::format);
    String shown =
        format.code.isEmpty()
            ? ""
            : DIGITS_AS_CLOCK.matcher(format.code).matches()
                ? String.format(Locale.ROOT, "%d:%02d", (long) number / 100, (long) number % 100)
                : formatter.formatRawCellContents(number, format.index, format.code, startsIn1904);
    return switch (format.kind) {
      case DURATION -> StoredValues.duration(number * DAY_SECONDS, shown);
      case DATE ->
          number < MOST_DAYS && DAYS_AND_HOURS.matcher(format.code).matches()
              ? StoredValues.duration(number * DAY_SECONDS, shown)
              : new Value(Kind.DATE, shown, number);
      default -> StoredValues.number(number, shown);
    };
  }

  boolean isStruck(int style) {
    return struck.computeIfAbsent(
        style,
        index -> {
          XSSFCellStyle own =
              styles == null || styles.getFonts().isEmpty() ? null : styles.getStyleAt(index);
          return own != null && own.getFont().getStrikeout();
        });
  }

  private Format format(int styleIndex) {
    CellStyle style = styles == null ? null : styles.getStyleAt(styleIndex);
    int index = style == null ? 0 : style.getDataFormat();
    String code = style == null ? null : style.getDataFormatString();
    if (code == null || code.startsWith("reserved")) {
      code =
          LOCAL_TIMES.contains(index)
              ? "h:mm:ss"
              : LOCAL_DATES.matcher(Integer.toString(index)).matches() ? "yyyy-mm-dd" : "General";
    }
    if (code.equalsIgnoreCase("General")) {
      return GENERAL;
    }
    String bare = LITERAL.matcher(code).replaceAll("");
    if (TIME_OF_DAY.matcher(bare).matches() && !bare.startsWith("0")) {
      return new Format(Kind.DURATION, index, code);
    }
    if (DateUtil.isADateFormat(index, code) || DateUtil.isADateFormat(index, bare)) {
      return new Format(Kind.DATE, index, code);
    }
    // A built-in format shows the currency of whoever opens the file, which POI takes for dollars.
    boolean isBuiltIn = code.equals(BuiltinFormats.getBuiltinFormat(index)) && !code.contains("%");
    return isBuiltIn ? GENERAL : new Format(Kind.NUMBER, index, code);
  }
}
