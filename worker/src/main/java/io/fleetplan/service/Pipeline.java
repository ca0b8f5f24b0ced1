package io.fleetplan.service;

import io.fleetplan.monitoring.Health;
import io.fleetplan.monitoring.Meters;
import io.fleetplan.monitoring.Meters.Level;
import io.fleetplan.service.cancellation.CancellationReader;
import io.fleetplan.service.cancellation.Cancellations;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.service.delivery.Assignment;
import io.fleetplan.service.delivery.Committer;
import io.fleetplan.service.delivery.Outbox;
import io.fleetplan.service.delivery.Replies;
import io.fleetplan.service.delivery.Transactions;
import io.fleetplan.service.kafka.KafkaClients;
import io.fleetplan.service.kafka.RegistryLane;
import io.fleetplan.service.progress.ProgressPublisher;
import io.fleetplan.service.scheduling.Admission;
import io.fleetplan.service.scheduling.Backlog;
import io.fleetplan.service.scheduling.HeapBudget;
import io.fleetplan.service.scheduling.HeapPlan;
import io.fleetplan.service.scheduling.Planning;
import io.fleetplan.service.scheduling.Slots;
import io.fleetplan.service.scheduling.Sweeper;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.RegistryUnavailableException;
import io.fleetplan.wire.Topics;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.clients.consumer.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a worker's parts together, starts them in order, and closes them. */
final class Pipeline {
  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final long STARTUP_RETRY_MILLIS = 100;

  private final WorkerSettings settings;
  private final Health health;
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();
  private final MessageCodec codec;
  private final RegistryLane registryLane = new RegistryLane();
  private final Backlog backlog;
  private final Admission admission;
  private final Slots slots;
  private final Sweeper sweeper;
  private final CancellationReader cancellationReader;
  private final ProgressPublisher progress;
  private final Transactions transactions;
  private final Committer committer;
  private final ClusterMonitor monitor;
  private final PollLoop pollLoop;

  /** Checks the settings by making the clients, and waits for no broker. */
  Pipeline(
      WorkerSettings settings,
      KafkaClients clients,
      Planning planning,
      HeapPlan heap,
      Meters meters,
      Health health) {
    this.settings = settings;
    this.health = health;
    Topics topics = settings.topics();
    try {
      codec = new MessageCodec(settings.kafka().shared());
      transactions = own(new Transactions(clients::resultProducer, clients.transactionTimeout()));
      Consumer<byte[], byte[]> consumer = clients.requestConsumer();
      resources.push(() -> leaveGroup(consumer));
      Assignment assignment = new Assignment(consumer, heap.waitingBytes());
      Outbox outbox = new Outbox(consumer::wakeup);
      Replies replies = new Replies(topics, outbox, meters);
      Cancellations cancellations = new Cancellations(heap.cancellationBytes());

      backlog = new Backlog(new HeapBudget(heap.solveBytes()));
      admission = new Admission(codec, topics, registryLane, heap, backlog, replies);
      progress =
          own(
              new ProgressPublisher(
                  clients.progressProducer(), topics.progress(), settings.workerId(), meters));
      slots = new Slots(backlog, planning, cancellations, progress, replies, meters);
      sweeper = new Sweeper(backlog, cancellations, replies);
      cancellationReader =
          own(
              new CancellationReader(
                  clients.cancellationConsumer(),
                  topics.cancellations(),
                  codec,
                  registryLane,
                  cancellations));
      committer = new Committer(transactions, assignment, outbox, consumer::groupMetadata, meters);
      monitor = own(new ClusterMonitor(clients.admin(), settings, assignment.partitions(), health));
      pollLoop = new PollLoop(consumer, assignment, admission, outbox, committer, health);
      meters.watch(Level.PARTITIONS_ASSIGNED, assignment.partitions()::size);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    meters.watch(Level.SLOTS, settings::slots);
    meters.watch(Level.SOLVES_ACTIVE, () -> backlog.running().size());
    meters.watch(Level.REQUESTS_QUEUED, backlog::queued);
    meters.watch(Level.REGISTRY_WAITING, registryLane::waiting);
    meters.watch(Level.CONSUMER_LAG, monitor::lag);
    meters.watch(Level.HEAP_RESERVED_BYTES, backlog::reservedBytes);
    meters.watch(Level.HEAP_BUDGET_BYTES, heap::solveBytes);
    meters.watch(Level.READY, () -> health.isReady() ? 1 : 0);
  }

  /** Waits for the broker, and then serves until {@code done}. */
  void run(BackgroundThreads threads, BooleanSupplier done) throws InterruptedException {
    await(monitor::check, done);
    threads.repeat("cluster-monitor", monitor::watch);
    threads.repeat("registry", registryLane::runNext);
    threads.repeat("registry-retry", registryLane::retryNext);
    registryLane.submit(this::registerSchemas);
    await(transactions::prepare, done);
    // No request may start before the worker knows whether it was cancelled.
    await(cancellationReader::catchUp, done);
    if (done.getAsBoolean()) {
      return;
    }

    threads.repeat("admission", admission::examineNext);
    threads.repeat("progress", progress::publishDue);
    threads.repeat(
        "cancellations",
        () -> {
          cancellationReader.read();
          sweeper.sweep();
        });
    for (int slot = 1; slot <= settings.slots(); slot++) {
      threads.repeat("slot-" + slot, slots::solveNext);
    }
    LOG.info(
        "Worker {} is joining the group {} to answer {}; slots: {}",
        settings.workerId(),
        settings.groupId(),
        settings.topics().requests(),
        settings.slots());
    pollLoop.run(settings.topics().requests(), done);
  }

  void startNothingMore() {
    backlog.close();
  }

  /** Whether a solve runs or an answer awaits its commit. */
  boolean isBusy() {
    // In this order: a solve hands in its answer before it ends.
    return !backlog.running().isEmpty() || committer.hasAnswers();
  }

  void close() {
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (Exception e) {
        LOG.debug("A Kafka client did not close cleanly", e);
      }
    }
  }

  private <T extends AutoCloseable> T own(T resource) {
    resources.push(resource);
    return resource;
  }

  private interface Condition {
    boolean holds() throws InterruptedException;
  }

  private void await(Condition condition, BooleanSupplier done) throws InterruptedException {
    while (!done.getAsBoolean() && !condition.holds()) {
      health.beat();
      Thread.sleep(STARTUP_RETRY_MILLIS);
    }
  }

  private void registerSchemas() {
    try {
      codec.registerSchemas(settings.topics());
    } catch (RegistryUnavailableException e) {
      LOG.warn("The schemas will be registered when they are first needed: {}", e.getMessage());
    }
  }

  // Otherwise a member with a fixed id would keep its partitions until its session timed out.
  private static void leaveGroup(Consumer<byte[], byte[]> consumer) {
    consumer.close(
        CloseOptions.timeout(Duration.ofSeconds(1))
            .withGroupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP));
  }
}
