package io.fleetplan.model.timetable;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines that a type may run. A rate is an index among them. */
public final class LineRates {
  private final int[] lines;
  private final double[] seats;

  /** The lines ascend. */
  public LineRates(int[] lines, double[] seats) {
    this.lines = lines;
    this.seats = seats;
  }

  /** Negative if it may not run the line. */
  public int of(int line) {
    return line < lines.length && lines[line] == line ? line : Arrays.binarySearch(lines, line);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LineRates rates
        && Arrays.equals(lines, rates.lines)
        && Arrays.equals(seats, rates.seats);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(lines) + Arrays.hashCode(seats);
  }

  public IntStream lines() {
    return Arrays.stream(lines);
  }

  public DoubleStream seats() {
    return Arrays.stream(seats);
  }

  public double seats(int rate) {
    return seats[rate];
  }
}
