package io.fleetplan.solver.allocation.arcs.exact;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutlookTest {
  private static final long WORK = 1L << 24;

  @Test
  void aGapOfAFewDoublingsIsPromisingAndOneOfManyIsNot() {
    Outlook outlook = risingByTenForEachDoubling();
    assertThat(outlook.isPromising(WORK, 240 + 40)).isTrue();
    assertThat(outlook.isPromising(WORK, 240 + 200)).isFalse();
  }

  @Test
  void aBoundThatHasLongStoodStillIsNotPromising() {
    Outlook outlook = risingByTenForEachDoubling();
    outlook.note(WORK << 6, 240);
    assertThat(outlook.isPromising(WORK << 6, 241)).isFalse();
  }

  private static Outlook risingByTenForEachDoubling() {
    Outlook outlook = new Outlook(0);
    for (int doublings = 0; 1L << doublings <= WORK; doublings++) {
      outlook.note(1L << doublings, 10L * doublings);
    }
    return outlook;
  }
}
