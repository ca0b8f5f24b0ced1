package io.fleetplan.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.service.kafka.KafkaClients;
import io.fleetplan.service.scheduling.Planning;
import io.fleetplan.testing.LocalWorker;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.Wait;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commits that time out, played against a real broker both ways that they can have gone. */
@Execution(CONCURRENT)
class UnknownOutcomeIT {
  private static final int TIMEOUTS = 3;

  private final AtomicInteger timeoutsLeft = new AtomicInteger(TIMEOUTS);

  @ParameterizedTest(name = "the broker had committed: {0}")
  @ValueSource(booleans = {true, false})
  void causesNoLossNoDuplicateNoSecondSolveAndNoNewMeter(boolean hadCommitted) throws Exception {
    try (Scenario scenario = new Scenario(2)) {
      WorkerSettings settings = scenario.settings("w").build();
      KafkaClients clients =
          new KafkaClients(settings) {
            @Override
            public Producer<byte[], byte[]> resultProducer() {
              return timingOut(super.resultProducer(), hadCommitted);
            }
          };
      AtomicInteger solves = new AtomicInteger();
      Planning counting =
          (request, from, cancelled, listener) -> {
            solves.incrementAndGet();
            return Script.plan(request, from, cancelled, listener);
          };
      LocalWorker worker = scenario.watch(Worker.start(settings, counting, clients, 1L << 30));
      Set<String> seriesAtFirst = worker.scrape().series().keySet();

      for (int round = 0; round < TIMEOUTS; round++) {
        Traffic traffic = scenario.traffic();
        traffic.sendMany(10, i -> Script.quick("r" + i)).forEach(traffic::awaitAnswer);
      }

      Wait.until("30", () -> worker.scrape().get("requests_total{status=\"FEASIBLE\"}") == 30);
      assertThat(worker.scrape().get("transactions_total{outcome=\"unknown\"}"))
          .isEqualTo(TIMEOUTS);
      assertThat(worker.scrape().series().keySet()).isEqualTo(seriesAtFirst);
      scenario.assertPromisesKept();
      assertThat(solves).hasValue(30);
    }
  }

  // A proxy has no type arguments to check.
  @SuppressWarnings("unchecked")
  private Producer<byte[], byte[]> timingOut(Producer<byte[], byte[]> real, boolean commits) {
    InvocationHandler handler =
        (proxy, method, args) -> {
          if (method.getName().equals("commitTransaction") && timeoutsLeft.getAndDecrement() > 0) {
            real.flush();
            if (commits) {
              real.commitTransaction();
            }
            throw new TimeoutException("The answer to the commit was lost");
          }
          try {
            return method.invoke(real, args);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (Producer<byte[], byte[]>)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Producer.class}, handler);
  }
}
