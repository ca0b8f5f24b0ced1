package io.fleetplan.service.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.MemoryNeed;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapPlanTest {
  /** The heaps are those that release 1's manual gave, and a rate takes about 24 bytes. */
  @ParameterizedTest
  @CsvSource({"15, 100, 128", "10, 1000, 128", "80, 80, 128", "100, 1000, 256", "300, 3000, 640"})
  void aHeapSizedForVersionOneStillTakesItsRequest(long vehicles, long lines, long mebibytes) {
    long rates = vehicles * lines;
    MemoryNeed need = new MemoryNeed(vehicles, vehicles, lines, rates, rates, false);

    assertThat(need.bytes(true, null, 1) + 2 * 24 * rates)
        .isLessThanOrEqualTo(new HeapPlan(mebibytes << 20, 1).loneSolveBytes());
  }
}
