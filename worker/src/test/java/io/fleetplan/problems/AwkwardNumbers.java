package io.fleetplan.problems;

import java.util.List;
import java.util.function.DoubleSupplier;

/** Each method picks one kind of number: whole, decimal, thirds, huge, or with zeros. */
final class AwkwardNumbers {
  private AwkwardNumbers() {}

  static DoubleSupplier times(NamedRandom random) {
    return random.oneOf(
        List.of(
            () -> random.between(0, 6),
            () -> random.between(5, 60),
            () -> random.between(1, 9) / 10.0,
            () -> random.between(50, 1200) / 100.0,
            () -> random.between(1, 7) / 3.0,
            // Seconds, so that a budget comes to about a month.
            () -> random.between(3_600, 900_000)));
  }

  static DoubleSupplier costs(NamedRandom random) {
    return random.oneOf(
        List.of(
            () -> random.between(0, 3),
            () -> random.between(10, 50),
            () -> random.between(1, 9_999) / 100.0,
            () -> random.between(-20, 20),
            () -> random.between(1, 30) / 3.0,
            () -> random.chance(0.3) ? 1e9 : random.between(1, 9) / 100.0));
  }

  /** Those of a kind are close together, so that a demand takes few trips on any vehicle. */
  static DoubleSupplier capacities(NamedRandom random) {
    return random.oneOf(
        List.of(
            () -> random.between(0, 3),
            () -> random.between(30, 90),
            () -> random.between(3, 9) / 10.0,
            () -> random.between(2, 7) / 3.0,
            () -> random.between(8_000_000, 24_000_000) / 1000.0));
  }
}
