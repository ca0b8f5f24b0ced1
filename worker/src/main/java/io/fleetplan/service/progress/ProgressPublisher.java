package io.fleetplan.service.progress;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningProgress;
import io.fleetplan.monitoring.Meters;
import io.fleetplan.planning.Progress;
import io.fleetplan.service.delivery.Origin;
import io.fleetplan.wire.ReceivedRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Sends progress from a thread and producer of its own, and drops what it cannot send in time. */
public final class ProgressPublisher implements AutoCloseable {
  private static final long TICK_MILLIS = 20;
  private static final int MAX_QUEUED = 1_000;

  private record Job(Origin origin, ReceivedRequest request) {}

  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private final String workerId;
  private final Meters meters;
  private final Map<Attempt, Job> active = new HashMap<>();
  private final BlockingQueue<ProducerRecord<byte[], byte[]>> queued =
      new ArrayBlockingQueue<>(MAX_QUEUED);

  public ProgressPublisher(
      Producer<byte[], byte[]> producer, String topic, String workerId, Meters meters) {
    this.producer = producer;
    this.topic = topic;
    this.workerId = workerId;
    this.meters = meters;
  }

  public synchronized Attempt begin(Origin origin, ReceivedRequest request) {
    Job job = new Job(origin, request);
    Attempt attempt = new Attempt(job.request().requestId(), workerId, System::nanoTime);
    active.put(attempt, job);
    enqueue(job, attempt.started());
    return attempt;
  }

  /** Ends an attempt; without a last state it just falls silent. */
  public synchronized void end(Attempt attempt, @Nullable Progress last) {
    Job job = active.remove(attempt);
    if (job != null && last != null) {
      enqueue(job, attempt.finished(last));
    }
  }

  public void publishDue() throws InterruptedException {
    Thread.sleep(TICK_MILLIS);
    enqueueDue();
    sendQueued();
  }

  @Override
  public void close() {
    try {
      sendQueued();
    } finally {
      producer.close(Duration.ofMillis(200));
    }
  }

  private synchronized void enqueueDue() {
    active.forEach(
        (attempt, job) -> {
          PlanningProgress event = attempt.due();
          if (event != null) {
            enqueue(job, event);
          }
        });
  }

  private void enqueue(Job job, PlanningProgress event) {
    Headers headers = job.origin().briefReplyHeaders();
    byte[] value = job.request().replyFormat().encode(event, headers);
    byte[] key = event.getRequestId().getBytes(UTF_8);
    if (!queued.offer(new ProducerRecord<>(topic, null, key, value, headers))) {
      meters.progressDropped();
    }
  }

  private void sendQueued() {
    List<ProducerRecord<byte[], byte[]>> batch = new ArrayList<>();
    queued.drainTo(batch);
    boolean failing = false;
    for (ProducerRecord<byte[], byte[]> record : batch) {
      // A send that fails at once has first blocked for a while, and so would all the rest.
      if (failing) {
        meters.progressDropped();
      } else {
        failing = !send(record);
      }
    }
  }

  private boolean send(ProducerRecord<byte[], byte[]> record) {
    try {
      Future<?> sent = producer.send(record, (metadata, failure) -> countIfDropped(failure));
      if (sent.isDone()) {
        sent.get();
      }
      return true;
    } catch (ExecutionException countedByTheCallback) {
      return false;
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return false;
    } catch (KafkaException | IllegalStateException failure) {
      meters.progressDropped();
      return false;
    }
  }

  private void countIfDropped(@Nullable Exception failure) {
    if (failure != null) {
      meters.progressDropped();
    }
  }
}
