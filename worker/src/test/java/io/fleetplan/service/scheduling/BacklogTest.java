package io.fleetplan.service.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.service.delivery.CommitMetadata;
import io.fleetplan.service.delivery.InboundRecord;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.testing.Script;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.Topics;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class BacklogTest {
  private static final MessageCodec CODEC = new MessageCodec();

  private final OwnedPartition left = partition(0);
  private final OwnedPartition right = partition(1);
  private final Backlog backlog = new Backlog(new HeapBudget(100));

  @Test
  void partitionsTakeTurns() throws InterruptedException {
    List<Job> lefts = List.of(add(left, 1), add(left, 1));
    List<Job> rights = List.of(add(right, 1), add(right, 1));

    for (Job expected : List.of(lefts.get(0), rights.get(0), lefts.get(1), rights.get(1))) {
      assertThat(backlog.take()).isSameAs(expected);
      backlog.finish(expected);
    }
  }

  @Test
  void aSlotGoesToThePartitionWithTheFewestRunning() throws InterruptedException {
    add(left, 1);
    add(left, 1);
    add(right, 1);
    Job secondOnTheRight = add(right, 1);
    backlog.take();
    backlog.finish(backlog.take());

    assertThat(backlog.take()).isSameAs(secondOnTheRight);
  }

  @Test
  void smallJobsPassALargeOneButCannotKeepItOut() throws InterruptedException {
    Job running = add(left, 40);
    Job large = add(left, 80);
    Job small = add(left, 15);
    add(left, 15);
    Job tiny = add(left, 5);

    assertThat(backlog.take()).isSameAs(running);
    assertThat(backlog.take()).isSameAs(small);
    // The second small one would fit now, but then the large one would not fit next.
    assertThat(backlog.take()).isSameAs(tiny);
    backlog.finish(running);

    assertThat(backlog.take()).isSameAs(large);
    assertThat(backlog.reservedBytes()).isEqualTo(100);
  }

  @Test
  void aWithdrawnJobGivesUpItsClaimOnTheHeap() throws InterruptedException {
    add(left, 40);
    Job large = add(left, 90);
    Job medium = add(left, 50);
    add(left, 5);
    backlog.take();
    backlog.take();

    assertThat(backlog.withdraw(large::equals)).containsExactly(large);

    assertThat(backlog.take()).isSameAs(medium);
  }

  private Job add(OwnedPartition partition, long heapBytes) {
    ReceivedRequest request =
        CODEC.receive(CODEC.encode(Script.quick("r")), new RecordHeaders(), Topics.DEFAULT);
    var record = new ConsumerRecord<byte[], byte[]>("requests", 0, 0, null, new byte[1]);
    Job job = new Job(new InboundRecord(partition, record), request, heapBytes, null);
    backlog.add(job);
    return job;
  }

  private static OwnedPartition partition(int number) {
    return new OwnedPartition(
        new TopicPartition("requests", number), Uuid.ZERO_UUID, CommitMetadata.at(0));
  }
}
