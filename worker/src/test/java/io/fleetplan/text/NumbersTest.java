package io.fleetplan.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void aDoubleStandsForTheDecimalThatWasWritten() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 20_000; round++) {
      long digits = random.nextLong(-999_999_999_999_999L, 1_000_000_000_000_000L);
      BigDecimal written = BigDecimal.valueOf(digits >> random.nextInt(50), random.nextInt(6));

      assertThat(Numbers.decimal(Double.parseDouble(written.toString())))
          .isEqualByComparingTo(written);
    }
  }

  @Test
  void aNeighbourOfARoundAmountIsNotRounded() {
    assertThat(Numbers.decimal(0.1 + 0.2)).isEqualByComparingTo("0.30000000000000004");
  }
}
