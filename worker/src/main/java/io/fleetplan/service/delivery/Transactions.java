package io.fleetplan.service.delivery;

import io.fleetplan.monitoring.Meters.Outcome;
import io.fleetplan.service.kafka.Causes;
import io.fleetplan.service.kafka.FatalException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The transactional producer, and what to do about each way in which a transaction fails. */
public final class Transactions implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Transactions.class);
  private static final String THROTTLE_MILLIS = "produce-throttle-time-max";
  private static final String RETRIES = "record-retry-rate";
  private static final String IN_FLIGHT = "requests-in-flight";
  // Of the time-out. A shorter throttle does not explain why a transaction ran out of time.
  private static final double THROTTLED_SHARE = 0.25;

  /**
   * How a transaction ended.
   *
   * @param obstacle set if it ran out of time in a way that its size may explain
   */
  record Ending(Outcome outcome, @Nullable Obstacle obstacle) {}

  private final Supplier<Producer<byte[], byte[]>> producers;
  private final Duration timeout;
  private final BooleanSupplier brokerAnswers;
  private volatile Producer<byte[], byte[]> producer;
  private boolean isSpent;
  private volatile boolean prepared;
  private volatile String lastComplaint = "";
  private volatile String lastCause = "";

  /**
   * Makes the first producer, without talking to the broker.
   *
   * @param timeout after which the broker aborts a transaction
   */
  public Transactions(
      Supplier<Producer<byte[], byte[]>> producers,
      Duration timeout,
      BooleanSupplier brokerAnswers) {
    this.brokerAnswers = brokerAnswers;
    this.producers = producers;
    this.timeout = timeout;
    this.producer = producers.get();
  }

  /**
   * Gets the producer ready, which makes the broker decide any transaction that an earlier one with
   * this id left open. False if the broker did not answer.
   */
  public boolean prepare() {
    try {
      if (isSpent) {
        producer = producers.get();
        isSpent = false;
      }
      if (!prepared) {
        producer.initTransactions();
        prepared = true;
      }
    } catch (KafkaException failure) {
      // Making a producer may need a login service, which can be away like the broker.
      if (!(failure instanceof TimeoutException) && !isSpent) {
        throw failure;
      }
      LOG.debug("The transaction coordinator cannot be reached: {}", String.valueOf(failure));
    }
    return prepared;
  }

  /**
   * Writes the answers and offsets, all or nothing. After any other outcome than a commit, call
   * {@link #prepare} before the next.
   *
   * @throws FatalException if trying again cannot help
   */
  Ending run(
      List<OutboundRecord> answers,
      Map<TopicPartition, OffsetAndMetadata> offsets,
      ConsumerGroupMetadata membership) {
    // The wall clock, since the broker's time-out also runs while this machine is suspended.
    long startMillis = System.currentTimeMillis();
    Queue<OutboundRecord> tooLarge = new ConcurrentLinkedQueue<>();
    try {
      producer.beginTransaction();
      answers.forEach(answer -> send(answer, tooLarge));
      producer.sendOffsetsToTransaction(offsets, membership);
      producer.commitTransaction();
      lastComplaint = "";
      lastCause = "";
      return new Ending(Outcome.COMMITTED, null);
    } catch (KafkaException | IllegalStateException failure) {
      boolean timedOut =
          Causes.include(failure, TimeoutException.class)
              || System.currentTimeMillis() - startMillis >= timeout.toMillis();
      // The producer's metrics go with it.
      Obstacle obstacle = timedOut ? obstacle() : null;
      lastCause = timedOut ? whySlow() : Causes.rootMessage(failure);
      Outcome outcome = giveUp(failure, startMillis);
      // The others may have failed only because the largest did.
      tooLarge.stream()
          .max(Comparator.comparingLong(OutboundRecord::size))
          .ifPresent(largest -> largest.shrink(Obstacle.SIZE));
      return new Ending(outcome, obstacle);
    }
  }

  boolean isPrepared() {
    return prepared;
  }

  /** Why commits do not get through, as far as is known. Any thread may ask. */
  String whyStalled() {
    return lastCause.isEmpty() ? whySlow() : lastCause;
  }

  private String whySlow() {
    if (isThrottled()) {
      return "the broker throttles this worker for %s s. Raise its producer_byte_rate quota."
          .formatted(Math.round(metric(THROTTLE_MILLIS) / 1e3));
    }
    if (metric(RETRIES) > 0) {
      return "the broker keeps refusing the answers. Check the results and dead-letters topics for"
          + " partitions below min.insync.replicas.";
    }
    return "the transaction does not complete. Check the network, and that the results,"
        + " dead-letters, __transaction_state and __consumer_offsets topics have leaders and"
        + " enough replicas in sync.";
  }

  private @Nullable Obstacle obstacle() {
    if (isThrottled()) {
      return Obstacle.QUOTA;
    }
    // A write that was never answered, by a broker that answers others.
    boolean isSlow = metric(IN_FLIGHT) > 0 && metric(RETRIES) == 0;
    return isSlow && brokerAnswers.getAsBoolean() ? Obstacle.SLOW_WRITE : null;
  }

  private boolean isThrottled() {
    return metric(THROTTLE_MILLIS) >= THROTTLED_SHARE * timeout.toMillis();
  }

  /** NaN if the producer has no such figure. */
  private double metric(String name) {
    for (var metric : producer.metrics().entrySet()) {
      if (metric.getKey().name().equals(name)
          && metric.getKey().group().equals("producer-metrics")
          && metric.getValue().metricValue() instanceof Double value) {
        return value;
      }
    }
    return Double.NaN;
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  // The commit reports any failure, so nothing waits on the future.
  @SuppressWarnings("FutureReturnValueIgnored")
  private void send(OutboundRecord answer, Queue<OutboundRecord> tooLarge) {
    producer.send(
        answer.record(),
        (metadata, failure) -> {
          if (failure instanceof RecordTooLargeException
              || failure instanceof RecordBatchTooLargeException) {
            tooLarge.add(answer);
          }
        });
  }

  private Outcome giveUp(RuntimeException failure, long startMillis) {
    FatalException.throwIfHopeless(failure);
    complain(failure);
    // After a time-out the commit may yet succeed, so it must be neither aborted nor sent again.
    if (!(failure instanceof TimeoutException)) {
      try {
        producer.abortTransaction();
        return Outcome.ABORTED;
      } catch (KafkaException | IllegalStateException abortFailure) {
        FatalException.throwIfHopeless(abortFailure);
        throwIfFenced(abortFailure, startMillis);
      }
    }
    producer.close(Duration.ZERO);
    isSpent = true;
    prepared = false;
    return Outcome.UNKNOWN;
  }

  // The broker also fences a producer whose transaction timed out. That one may start afresh.
  private void throwIfFenced(RuntimeException failure, long startMillis) {
    boolean fenced =
        Causes.include(failure, ProducerFencedException.class)
            || Causes.include(failure, InvalidProducerEpochException.class);
    if (fenced && System.currentTimeMillis() - startMillis < timeout.toMillis()) {
      throw FatalException.fenced(failure);
    }
  }

  private void complain(RuntimeException failure) {
    String complaint = Causes.rootMessage(failure);
    // A rebalance is routine, and a time-out is reported as a stall or an outage.
    boolean isExpected =
        Causes.include(failure, CommitFailedException.class)
            || Causes.include(failure, TimeoutException.class);
    if (isExpected || complaint.equals(lastComplaint)) {
      LOG.debug("A transaction failed: {}", complaint);
    } else {
      LOG.warn("A transaction failed, and will be tried again: {}", complaint);
    }
    lastComplaint = complaint;
  }
}
