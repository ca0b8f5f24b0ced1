package io.fleetplan.service.cancellation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.service.delivery.CommitMetadata;
import io.fleetplan.service.delivery.Origin;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.wire.CancelScope;
import io.fleetplan.wire.HeaderNames;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class CancellationsTest {
  private final Cancellations cancellations = new Cancellations(100_000);

  @Test
  void coversOnlyEarlierRecordsWithItsId() {
    cancel("a", 10);

    assertThat(cancellations.cover("a", at(9))).isTrue();
    assertThat(cancellations.cover("a", at(10))).isFalse();
    assertThat(cancellations.cover("b", at(9))).isFalse();
  }

  @Test
  void aStragglerDoesNotUndoAWiderCancellation() {
    cancel("a", 20);
    cancel("a", 10);

    assertThat(cancellations.cover("a", at(15))).isTrue();
  }

  @Test
  void forgetsTheOldestWhenFull() {
    for (int i = 0; i < 1_000; i++) {
      cancel("r" + i, 10);
    }

    assertThat(cancellations.cover("r0", at(0))).isFalse();
    assertThat(cancellations.cover("r900", at(0))).isTrue();
  }

  @Test
  void oneIdCancelledOverAndOverCrowdsOutNoOther() {
    cancel("a", 10);
    for (int i = 0; i < 10_000; i++) {
      cancel("b", i);
    }

    assertThat(cancellations.cover("a", at(0))).isTrue();
    assertThat(cancellations.cover("b", at(9_998))).isTrue();
  }

  private void cancel(String id, long before) {
    byte[] scope = CancelScope.headerValue(Map.of(0, before));
    cancellations.add(id, new RecordHeaders().add(HeaderNames.CANCEL_BEFORE, scope), 0);
  }

  private static Origin at(long offset) {
    return new Origin(
        new OwnedPartition(new TopicPartition("requests", 0), CommitMetadata.at(0)),
        offset,
        0,
        List.of());
  }
}
