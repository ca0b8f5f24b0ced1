package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.problems.timetable.Cities;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.Topics;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class HeapNeedTest {
  private static final long MIB = 1 << 20;

  @Test
  void countsThatArePlannedVehicleByVehicleAreReckonedSo() {
    PlanningRequest counted = counted(2, 100, 2_000);

    assertThat(need(counted)).isGreaterThan(need(SampleRequests.grid(2, 2_000)) + 50 * MIB);
    assertThat(need(counted)).isLessThan(need(SampleRequests.grid(200, 2_000)));
  }

  @Test
  void theLargestFleetOfFewTypesFitsASmallWorker() {
    assertThat(need(counted(5, 4_000, 100))).isLessThan(100 * MIB);
  }

  @Test
  void resourcesAddToIt() {
    PlanningRequest request = SampleRequests.grid(100, 100);
    long plain = need(request);

    request
        .getVehicles()
        .forEach(one -> one.getRates().values().forEach(rate -> rate.setUses(Map.of("km", 1.0))));

    assertThat(need(request)).isGreaterThan(plain + 2 * MIB);
  }

  @Test
  void furtherRulesAddTheInverseOfBranchAndCut() {
    PlanningRequest request = SampleRequests.grid(15, 100);
    long plain = need(request);

    request.getVehicles().forEach(one -> one.setMaxLines(10));

    assertThat(need(request)).isGreaterThan(plain + 25 * MIB);
  }

  @Test
  void blocksInForceSetATimetablesVehiclesApart() {
    PlanningRequest request = Cities.named("city-500x20-s1+one");
    long alike = need(request);

    request.setCurrentSchedule(SampleRequests.planned(SampleRequests.harbour()).getSchedule());

    assertThat(need(request)).isGreaterThan(alike + 100 * MIB);
  }

  private static PlanningRequest counted(int types, int count, int lines) {
    PlanningRequest request = SampleRequests.grid(types, lines);
    request.getVehicles().forEach(type -> type.setCount(count));
    return request;
  }

  private static long need(PlanningRequest request) {
    MessageCodec codec = new MessageCodec();
    return HeapNeed.bytes(
        codec.receive(codec.encode(request), new RecordHeaders(), Topics.DEFAULT), 1);
  }
}
