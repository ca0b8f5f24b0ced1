package io.fleetplan.files.workbook;

import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.sheet.Value.Kind;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.model.StylesTable;
import org.jspecify.annotations.Nullable;

/** An .xlsx file stores times and dates as numbers, which only their format tells apart. */
final class XlsxFormats {
  /** Quoted and escaped text, colours and locales, and AM/PM. */
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|AM/PM");

  private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)[^dy#]*([hs]|\\[m)[^dy#]*");
  private static final long DAY_SECONDS = Duration.ofDays(1).toSeconds();

  /** Below this, a date with a time is a length of time in days and hours. */
  private static final int MOST_DAYS = 32;

  private record Format(Kind kind, int index, String code) {}

  private static final Format GENERAL = new Format(Kind.NUMBER, 0, "");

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
            : formatter.formatRawCellContents(number, format.index, format.code);
    return switch (format.kind) {
      case DURATION -> StoredValues.duration(number * DAY_SECONDS, shown);
      case DATE ->
          number < MOST_DAYS && shown.contains(":")
              ? StoredValues.duration(number * DAY_SECONDS, shown)
              : new Value(Kind.DATE, shown, number);
      default -> StoredValues.number(number, shown);
    };
  }

  private Format format(int styleIndex) {
    CellStyle style = styles == null ? null : styles.getStyleAt(styleIndex);
    String code = style == null ? null : style.getDataFormatString();
    if (style == null || code == null || code.equalsIgnoreCase("General")) {
      return GENERAL;
    }
    int index = style.getDataFormat();
    String bare = LITERAL.matcher(code).replaceAll("");
    if (TIME_OF_DAY.matcher(bare).matches() && !bare.startsWith("0")) {
      return new Format(Kind.DURATION, index, code);
    }
    if (DateUtil.isADateFormat(index, code) || DateUtil.isADateFormat(index, bare)) {
      return new Format(Kind.DATE, index, code);
    }
    // A built-in format shows the currency of whoever opens the file, which POI takes for dollars.
    boolean isBuiltIn = code.equals(BuiltinFormats.getBuiltinFormat(index));
    return isBuiltIn ? GENERAL : new Format(Kind.NUMBER, index, code);
  }
}
