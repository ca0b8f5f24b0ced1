package io.fleetplan.files.input;

import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The user's answers to what a file can leave open. Null means that the file must settle it.
 *
 * @param encoding for a file without a byte-order mark
 * @param clockUnit the unit of the plain numbers that stand beside times such as 1:30
 * @param notices told of everything that a reader infers or passes over
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable DecimalMark decimalMark,
    @Nullable ClockUnit clockUnit,
    Consumer<String> notices) {
  public static final ReadOptions NONE = new ReadOptions(null, null, null, notice -> {});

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

    public double fromSeconds(double value) {
      return value / seconds;
    }
  }
}
