package io.fleetplan.model;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What one vehicle does: its trips on each line that it runs. It is immutable. */
public final class Duty {
  public static final Duty IDLE = new Duty(new int[0], new int[0]);

  private final int[] lines;
  private final int[] trips;

  /** Takes over both arrays. The lines ascend, and each has at least one trip. */
  public Duty(int[] lines, int[] trips) {
    this.lines = lines;
    this.trips = trips;
  }

  /** From trips by line, zeros included. */
  public static Duty of(int... tripsByLine) {
    Builder duty = new Builder();
    for (int line = 0; line < tripsByLine.length; line++) {
      duty.add(line, tripsByLine[line]);
    }
    return duty.build();
  }

  /** How many lines it runs. */
  public int size() {
    return lines.length;
  }

  public long tripCount() {
    return Arrays.stream(trips).asLongStream().sum();
  }

  public boolean isIdle() {
    return lines.length == 0;
  }

  public int line(int index) {
    return lines[index];
  }

  public int trips(int index) {
    return trips[index];
  }

  public int tripsOn(int line) {
    int index = Arrays.binarySearch(lines, line);
    return index < 0 ? 0 : trips[index];
  }

  /** This duty with more trips on a line, or with fewer for a negative change. */
  public Duty plus(int line, int change) {
    return new Builder().addAll(this).add(line, change).build();
  }

  /** The same trips with new numbers for the lines. A line with a negative one is dropped. */
  public Duty renumbered(int[] newLine) {
    Builder duty = new Builder();
    for (int index = 0; index < lines.length; index++) {
      if (newLine[lines[index]] >= 0) {
        duty.add(newLine[lines[index]], trips[index]);
      }
    }
    return duty.build();
  }

  public long tripsInCommon(Duty other) {
    long common = 0;
    for (int index = 0; index < lines.length; index++) {
      common += Math.min(trips[index], other.tripsOn(lines[index]));
    }
    return common;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Duty that
        && Arrays.equals(lines, that.lines)
        && Arrays.equals(trips, that.trips);
  }

  @Override
  public int hashCode() {
    return 8191 * Arrays.hashCode(lines) + Arrays.hashCode(trips);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int index = 0; index < lines.length; index++) {
      text.add(lines[index] + " x" + trips[index]);
    }
    return text.toString();
  }

  /** Collects trips in any order. It is empty again after each {@link #build}. */
  public static final class Builder {
    /** A line in the upper half and trips in the lower, so that sorting groups the lines. */
    private long[] entries = new long[8];

    private int size;

    public Builder add(int line, int trips) {
      if (trips != 0) {
        if (size == entries.length) {
          entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = (long) line << Integer.SIZE | Integer.toUnsignedLong(trips);
      }
      return this;
    }

    public Builder addAll(Duty duty) {
      for (int index = 0; index < duty.size(); index++) {
        add(duty.line(index), duty.trips(index));
      }
      return this;
    }

    public Duty build() {
      Arrays.sort(entries, 0, size);
      int[] lines = new int[size];
      int[] trips = new int[size];
      int count = 0;
      for (int index = 0; index < size; ) {
        lines[count] = lineAt(index);
        while (index < size && lineAt(index) == lines[count]) {
          trips[count] += (int) entries[index++];
        }
        count += trips[count] == 0 ? 0 : 1;
      }
      size = 0;
      if (count == 0) {
        return IDLE;
      }
      return count == lines.length
          ? new Duty(lines, trips)
          : new Duty(Arrays.copyOf(lines, count), Arrays.copyOf(trips, count));
    }

    private int lineAt(int index) {
      return (int) (entries[index] >> Integer.SIZE);
    }
  }
}
