package io.fleetplan.benchmark.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Wait;
import io.fleetplan.testing.WorkerProcess;
import io.fleetplan.wire.MessageCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;

/**
 * A million records, in rounds. Each round has long solves and bad bytes, and meets one fault while
 * it is being answered. One worker lives through it all, and its heap is watched.
 */
final class Soak {
  private static final int RECORDS = 1_000_000;
  private static final int CYCLES = 5;
  private static final int PARTITIONS = 6;
  private static final int BAD_BYTES_ONE_IN = 200;
  private static final int LONG_SOLVES_A_ROUND = 2;
  private static final Duration LONG_SOLVE = Duration.ofSeconds(6);
  // More than a round's long solves, which so never take them all.
  private static final String SLOTS = "--slots=3";
  private static final double MOST_HEAP_GROWTH = 1.1;
  private static final int LOG_LINES_SHOWN = 60;

  /** In the order of a cycle. */
  private enum Fault {
    KILL_AND_RESTART,
    FREEZE,
    ADD,
    REMOVE,
    KILL_AND_REPLACE,
    BROKER_RESTART
  }

  private final Bench bench;
  private final Scenario scenario;
  private final Ledger ledger;
  private final Random random = new Random(1);
  private final List<Double> heapMebibytes = new ArrayList<>();
  private final WorkerProcess steady;
  private WorkerProcess victim;
  private WorkerProcess extra;
  private int victimNumber;
  private double resumed;

  private Soak(Bench bench, Scenario scenario, Ledger ledger) throws IOException {
    this.bench = bench;
    this.scenario = scenario;
    this.ledger = ledger;
    List<String> jvm = new ArrayList<>(Bench.JVM);
    // Otherwise a full collection leaves dead space, which the histogram counts as int arrays.
    jvm.add("-XX:MarkSweepDeadRatio=0");
    steady = scenario.startProcess(jvm, "steady", SLOTS);
    victim = start("victim-0");
  }

  static void run(Bench bench) throws Exception {
    try (Scenario scenario = bench.scenario(PARTITIONS);
        Ledger ledger = new Ledger(scenario, PARTITIONS)) {
      new Soak(bench, scenario, ledger).runRounds();
    }
  }

  private void runRounds() throws Exception {
    Fault[] faults = Fault.values();
    int rounds = bench.scaled(CYCLES) * faults.length;
    for (int round = 0; round < rounds && ledger.lost() == 0; round++) {
      Fault fault = faults[round % faults.length];
      System.err.printf("Round %d of %d: %s%n", round + 1, rounds, fault);
      int before = ledger.sent();
      int after = bench.scaled(RECORDS) * (round + 1) / rounds;
      sendUntil(after);
      ledger.readUntil(before + 1 + random.nextInt((after - before) / 2));
      inflict(fault);
      ledger.awaitAcknowledgements();
      ledger.readUntil(after);
      heapMebibytes.add(liveHeapMebibytes(steady));
      System.err.printf("  live heap: %.1f MiB%n", heapMebibytes.get(round));
    }
    if (ledger.lost() > 0) {
      explainStall();
    }
    stop(victim);
    stop(steady);
    ledger.readToTheEnd();
    report();
  }

  /** The long solves go first, so that they are running when the fault comes. */
  private void sendUntil(int total) {
    for (int i = 0; i < LONG_SOLVES_A_ROUND; i++) {
      ledger.send(id -> Script.searching(id, LONG_SOLVE));
    }
    while (ledger.sent() < total) {
      if (random.nextInt(BAD_BYTES_ONE_IN) == 0) {
        ledger.sendBadBytes(badBytes());
      } else {
        ledger.send(Script::quick);
      }
    }
  }

  private byte[] badBytes() {
    byte[] whole = new MessageCodec().encode(Script.quick("cut short"));
    return switch (random.nextInt(3)) {
      case 0 -> null;
      case 1 -> "{\"requestId\": \"json\"}".getBytes(UTF_8);
      default -> Arrays.copyOf(whole, random.nextInt(whole.length));
    };
  }

  private void inflict(Fault fault) throws IOException {
    switch (fault) {
      case KILL_AND_RESTART -> replaceVictim(victimNumber);
      case KILL_AND_REPLACE -> replaceVictim(victimNumber + 1);
      case FREEZE -> {
        victim.process().freeze();
        Bench.awaitPartitions(steady, PARTITIONS);
        victim.process().thaw();
        Bench.awaitPartitions(steady, PARTITIONS / 2);
      }
      case ADD -> extra = start("extra");
      case REMOVE -> stop(extra);
      case BROKER_RESTART -> bench.killAndRestartBroker();
    }
  }

  private void replaceVictim(int number) throws IOException {
    countResumed(victim);
    victim.kill();
    victimNumber = number;
    victim = start("victim-" + number);
  }

  private WorkerProcess start(String id) throws IOException {
    List<String> jvm = new ArrayList<>(JavaProcess.LIGHT);
    jvm.add("-Xmx256m");
    WorkerProcess worker = scenario.startProcess(jvm, id, SLOTS, "--grace-period=0s");
    Wait.until(id + " to own a partition", () -> worker.scrape().get("partitions_assigned") > 0);
    return worker;
  }

  private void stop(WorkerProcess worker) {
    countResumed(worker);
    worker.stop();
    assertThat(worker.ending().status()).as("a worker's exit status").isZero();
  }

  private void countResumed(WorkerProcess worker) {
    resumed += worker.scrape().get("solves_resumed_total");
  }

  private void explainStall() throws Exception {
    TopicPartition results = new TopicPartition(scenario.topics().results(), 0);
    System.err.println("Committed: " + scenario.committed());
    System.err.println("Transactions: " + scenario.admin().listTransactions().all().get());
    System.err.println(
        "Producers: " + scenario.admin().describeProducers(List.of(results)).all().get());
    for (JavaProcess process : List.of(steady.process(), victim.process(), bench.brokerProcess())) {
      List<String> lines =
          process
              .log()
              .lines()
              .filter(line -> !line.matches(".*(Answered|Dead letter) .*"))
              .toList();
      System.err.println("----");
      lines.stream().skip(Math.max(0, lines.size() - LOG_LINES_SHOWN)).forEach(System.err::println);
    }
  }

  private void report() {
    Report report = bench.report();
    int rounds = heapMebibytes.size();
    String soak = "Soak of %,d records with %d faults: ".formatted(ledger.sent(), rounds);
    report.never(soak + "lost", ledger.lost());
    report.never(soak + "answered twice", ledger.repeated());
    report.never(soak + "answered wrongly", ledger.wrong());
    report.note("Long solves that carried on from a checkpoint", resumed);
    if (ledger.lost() == 0) {
      // The first third warms the worker up.
      double middle = Report.quantile(heapMebibytes.subList(rounds / 3, 2 * rounds / 3), 0.5);
      double last = Report.quantile(heapMebibytes.subList(2 * rounds / 3, rounds), 0.5);
      report.note("Live heap of the surviving worker, MiB", last);
      report.atMost("Live heap, last third over middle third", last / middle, MOST_HEAP_GROWTH);
    }
  }

  private static double liveHeapMebibytes(WorkerProcess worker) throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, Long.toString(worker.process().pid()), "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String text = new String(histogram.getInputStream().readAllBytes(), UTF_8);
    Matcher total = Pattern.compile("(?m)^Total +\\d+ +(\\d+)").matcher(text);
    assertThat(total.find()).as(text).isTrue();
    return Double.parseDouble(total.group(1)) / (1 << 20);
  }
}
