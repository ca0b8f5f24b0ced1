package io.fleetplan.cli;

import io.fleetplan.text.Text;
import java.math.BigDecimal;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers of flags, and refuses others without speaking of Java's types. */
final class NumberConverters {
  private static final String WHOLE = "a whole number within its limits. Write it in digits.";
  private static final String DECIMAL =
      "a number. Write it in digits, with a point before any decimals.";

  private NumberConverters() {}

  static CommandLine register(CommandLine command) {
    return command
        .registerConverter(Integer.class, text -> read(text, Integer::valueOf, WHOLE))
        .registerConverter(int.class, text -> read(text, Integer::valueOf, WHOLE))
        .registerConverter(Long.class, text -> read(text, Long::valueOf, WHOLE))
        .registerConverter(long.class, text -> read(text, Long::valueOf, WHOLE))
        .registerConverter(Double.class, text -> read(text, Double::valueOf, DECIMAL))
        .registerConverter(double.class, text -> read(text, Double::valueOf, DECIMAL));
  }

  private static <T> T read(String text, Function<String, T> parser, String wanted) {
    try {
      return parser.apply(text.strip());
    } catch (NumberFormatException e) {
      throw new TypeConversionException(Text.quote(text) + " is not " + wanted);
    }
  }

  /** 0.01 or 1%. */
  static final class Ratio implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return read(
          text,
          bare ->
              bare.endsWith("%")
                  ? new BigDecimal(bare.replaceFirst("\\s*%$", "")).movePointLeft(2).doubleValue()
                  : Double.parseDouble(bare),
          "a ratio. Write it as 0.01 or as 1%.");
    }
  }
}
