package io.fleetplan.files.input;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's answers to what a file can leave open. Null means that the file must settle it.
 *
 * @param encoding for a file without a byte-order mark
 * @param clockUnit the unit of the plain numbers that stand beside times such as 1:30
 * @param columns by the {@link Spelling#key} of a header, the known header that it stands for
 * @param sheets the names of the only sheets to read; none for all that are not hidden
 * @param asWritten whether to plan what looks like totals, blank lookups and misspelt ids
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark,
    @Nullable ClockUnit clockUnit,
    Map<String, String> columns,
    List<String> sheets,
    boolean asWritten) {
  public static final ReadOptions NONE =
      new ReadOptions(null, null, null, Map.of(), List.of(), false);

  /** What separates a number's fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** What a time such as 1:30 is converted to. */
  public enum ClockUnit {
    HOURS(3600),
    MINUTES(60),
    SECONDS(1);

    private final int seconds;

    ClockUnit(int seconds) {
      this.seconds = seconds;
    }

    public int seconds() {
      return seconds;
    }
  }
}
