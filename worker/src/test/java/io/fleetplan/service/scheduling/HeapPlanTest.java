package io.fleetplan.service.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.EmptyRun;
import io.fleetplan.PlanningRequest;
import io.fleetplan.planning.SampleRequests;
import io.fleetplan.testing.Script;
import io.fleetplan.wire.Limits;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.Topics;
import java.util.Collections;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapPlanTest {
  private static final long MIB = 1 << 20;

  private final MessageCodec codec = new MessageCodec();

  @ParameterizedTest
  @CsvSource({"15, 100, 128", "10, 1000, 128", "80, 80, 128", "100, 1000, 256", "300, 3000, 640"})
  void theHeapsInVersionOnesManualStillTakeTheirRequests(int vehicles, int lines, long mebibytes) {
    byte[] bytes = codec.encode(Script.fleet("r", vehicles, lines, 1));

    assertThat(new HeapPlan(mebibytes * MIB, 1).fits(received(bytes), bytes.length)).isTrue();
  }

  /** The need and the heap are reckoned as release 1's manual did, with nothing to spare. */
  @ParameterizedTest
  @CsvSource({
    "15, 100, true,",
    "10, 1000, true,",
    "80, 80, true,",
    "40, 1200, true,",
    "100, 1000, true,",
    "200, 1500, true,",
    "40, 300, true, 80",
    "40, 300, false,"
  })
  void aHeapSizedForVersionOneStillTakesItsRequest(
      int vehicles, int lines, boolean refine, Integer population) {
    PlanningRequest request = Script.fleet("r", vehicles, lines, 1);
    request.getOptions().setRefine(refine);
    request.getOptions().setPopulationSize(population);
    byte[] bytes = codec.encode(request);
    long rates = (long) vehicles * lines;
    long positions = population != null ? population : refine ? 0 : 120;
    long need =
        2L * bytes.length
            + 300 * rates
            + 1_000L * (lines + vehicles)
            + 4 * MIB
            + 300 * Math.min(rates, 100_000)
            + Math.min(20 * rates * positions, 40_000_000);
    HeapPlan heap = new HeapPlan((long) ((need + 64 * MIB) / 0.7) + 2, 1);

    assertThat(heap.fits(received(bytes), bytes.length)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"100, 1000, 128", "200, 1500, 256"})
  void aRequestFarBeyondTheHeapDoesNotFit(int vehicles, int lines, long mebibytes) {
    byte[] bytes = codec.encode(Script.fleet("r", vehicles, lines, 1));

    assertThat(new HeapPlan(mebibytes * MIB, 1).fits(received(bytes), bytes.length)).isFalse();
  }

  @Test
  void theLargestTimetableOfFiveTypesFitsTwoGibibytesAndASmallWorkerSaysSo() {
    PlanningRequest request = SampleRequests.harbour();
    request
        .getLines()
        .get(0)
        .setDepartures(
            Collections.nCopies(Limits.MAX_DEPARTURES, SampleRequests.departure(request, 0)));
    request.setEmptyRuns(
        Collections.nCopies(Limits.MAX_EMPTY_RUNS, new EmptyRun("P100", "P200", 9.0, 3.0)));
    request.setVehicles(Collections.nCopies(5, request.getVehicles().get(0)));
    byte[] bytes = codec.encode(request);
    ReceivedRequest largest = received(bytes);
    HeapPlan small = new HeapPlan(1024 * MIB, 1);

    assertThat(new HeapPlan(2048 * MIB, 1).fits(largest, bytes.length)).isTrue();
    assertThat(small.fits(largest, bytes.length)).isFalse();
    assertThat(small.refusal(largest, bytes.length)).containsPattern("-Xmx1[89]\\d\\dm");
  }

  private ReceivedRequest received(byte[] bytes) {
    return codec.receive(bytes, new RecordHeaders(), Topics.DEFAULT);
  }
}
