package io.fleetplan.benchmark.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.problems.Problems;
import io.fleetplan.problems.Requests;
import io.fleetplan.problems.timetable.Cities;
import io.fleetplan.service.scheduling.HeapPlan;
import io.fleetplan.testing.Script;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.Topics;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Sets the heap that a solve really holds against what the worker would set aside for it. */
final class HeapNeeds {
  private static final MessageCodec CODEC = new MessageCodec();
  private static final int THREADS = 2;
  private static final long SEARCH_MILLIS = 5_000;
  private static final double MIB = 1 << 20;

  private static final String EVERY_RULE = "+demand+range+shared+setup+lines+overtime+even";
  private static final List<String> TYPED_FLEETS =
      List.of(
          "typed-60x20-t3-k5-p5-s1" + EVERY_RULE,
          "typed-15x100-t15-k30-p10-s1" + EVERY_RULE,
          "typed-40x200-t40-k30-p10-s1" + EVERY_RULE,
          "typed-100x1000-t100-k40-p10-s1+range+setup",
          "typed-600x90-t6-k6-p10-s1",
          "typed-600x90-t6-k6-p10-s1+aged" + EVERY_RULE,
          "typed-300x1000-t3-k12-p10-s1",
          "typed-300x1000-t3-k12-p10-s1+demand+even",
          "typed-3000x1200-t8-k8-p10-s1",
          "typed-19000x100-t5-k8-p10-s1",
          "typed-19000x3000-t5-k8-p10-s1+range+setup");

  private static final List<String> TIMETABLES =
      List.of(
          "city-300x10-s1+mixed+shifts",
          "city-300x10-s1+electric+unlike",
          "city-2000x40-s1+mixed+shifts",
          "city-2000x40-s1+mixed+short+breakdown",
          "city-5000x100-s1+electric",
          "city-50000x997-s1+one");

  private HeapNeeds() {}

  static void run(Bench bench) throws Exception {
    measure(bench, 40, 300, "", request -> {});
    measure(
        bench,
        40,
        300,
        ", population 10,000",
        request -> request.getOptions().setPopulationSize(10_000));
    measure(bench, 100, 1_000, "", request -> {});
    measure(bench, 100, 1_000, ", 2 threads", request -> request.getOptions().setThreads(THREADS));
    measure(bench, 100, 1_000, ", unrefined", request -> request.getOptions().setRefine(false));
    measure(
        bench,
        100,
        1_000,
        ", fixed costs",
        request -> request.getVehicles().forEach(vehicle -> vehicle.setFixedCost(500.0)));
    measure(bench, 5_000, 100, "", HeapNeeds::addTrips);
    measure(bench, 10, 20_000, "", request -> {});
    measure(bench, 333, 3_000, "", request -> {});
    for (String name : TYPED_FLEETS.subList(0, bench.scaled(TYPED_FLEETS.size()))) {
      measure(bench, name, () -> endless(Requests.of(name, Problems.named(name))));
    }
    for (String name : TIMETABLES.subList(0, bench.scaled(TIMETABLES.size()))) {
      measure(bench, name, () -> endless(Cities.named(name)));
    }
  }

  /** Enough work for thousands of vehicles. */
  private static void addTrips(PlanningRequest request) {
    request.getLines().forEach(line -> line.setTrips(100 * line.getTrips()));
    request.getVehicles().forEach(one -> one.setAvailableTime(100 * one.getAvailableTime()));
  }

  private static void measure(
      Bench bench, int vehicles, int lines, String variant, Consumer<PlanningRequest> change)
      throws Exception {
    int scaledLines = Math.max(100, bench.scaled(lines));
    measure(
        bench,
        "%,d x %,d%s".formatted(vehicles, scaledLines, variant),
        () -> {
          PlanningRequest request = endless(Script.fleet("heap", vehicles, scaledLines, 1));
          change.accept(request);
          return request;
        });
  }

  /** The request comes from a supplier, so that only its bytes are alive, as in a worker. */
  private static void measure(Bench bench, String what, Supplier<PlanningRequest> maker)
      throws Exception {
    long before = liveBytes();
    byte[] bytes = CODEC.encode(maker.get());
    ReceivedRequest request = CODEC.receive(bytes, new RecordHeaders(), Topics.DEFAULT);
    long reserved = new HeapPlan(Long.MAX_VALUE, THREADS).needOf(request, bytes.length);
    long peak = peakWhileSolving(request) - before;
    bench.report().atMost("Heap of " + what + ", MiB", peak / MIB, reserved / MIB);
  }

  private static PlanningRequest endless(PlanningRequest request) {
    request.setOptions(Script.endless("any").getOptions());
    return request;
  }

  /** Collects in full again and again, until the search has had some time with its first plan. */
  private static long peakWhileSolving(ReceivedRequest request) throws Exception {
    AtomicBoolean hasPlan = new AtomicBoolean();
    AtomicBoolean enough = new AtomicBoolean();
    Planner planner =
        new Planner(new PlannerLimits(Duration.ofHours(1), Duration.ofHours(1), THREADS));
    FutureTask<PlanningResult> solve =
        new FutureTask<>(
            () ->
                planner.plan(
                    request.read(),
                    enough::get,
                    progress ->
                        hasPlan.set(progress.bestCost() != null || progress.iteration() > 0)));
    new Thread(solve).start();
    long pauseMillis = 100 + (request.rateCount() + request.emptyRunCount()) / 2_000;
    long peak = 0;
    for (long searched = 0; !solve.isDone(); searched += hasPlan.get() ? pauseMillis : 0) {
      Thread.sleep(pauseMillis);
      peak = Math.max(peak, liveBytes());
      enough.set(searched >= SEARCH_MILLIS);
    }
    assertThat(solve.get().getStatus()).isNotIn(Status.FAILED, Status.INVALID, Status.INFEASIBLE);
    return peak;
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
