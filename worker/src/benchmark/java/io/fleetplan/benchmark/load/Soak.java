package io.fleetplan.benchmark.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Wait;
import io.fleetplan.testing.WorkerProcess;
import io.fleetplan.testing.promises.History;
import io.fleetplan.testing.promises.Promise;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Two workers share the load. One is killed again and again, and the other's heap is watched. */
final class Soak {
  private Soak() {}

  static void run(Bench bench) throws Exception {
    int kills = bench.scaled(30);
    int requests = bench.scaled(100_000);
    Random random = new Random(1);
    List<Double> heapMebibytes = new ArrayList<>();
    try (Scenario scenario = bench.scenario(6)) {
      WorkerProcess steady = Bench.startWorker(scenario, "steady", 2);
      for (int kill = 0; kill < kills; kill++) {
        // Every tenth comes back under a new id, so that the group has to notice the death.
        WorkerProcess victim = scenario.startProcess(JavaProcess.LIGHT, "victim-" + kill / 10);
        victim.process().awaitLog("Took partitions");
        heapMebibytes.add(liveHeapMebibytes(steady));
        int count = requests * (kill + 1) / kills - requests * kill / kills;
        long answers = answersOf(victim) + 1 + random.nextInt(count / 8);
        scenario.traffic().sendMany(count, i -> Script.quick("r" + i));
        Wait.until("the victim to work", () -> answersOf(victim) >= answers);
        victim.kill();
      }

      History history = scenario.finish();
      Report report = bench.report();
      String soak = "Soak of %,d requests with %d kills: ".formatted(history.sent().size(), kills);
      report.atMost(soak + "lost", count(history, answers -> answers == 0), 0);
      report.atMost(soak + "answered twice", count(history, answers -> answers > 1), 0);
      // The first third warms the worker up.
      double middle = Report.quantile(heapMebibytes.subList(kills / 3, 2 * kills / 3), 0.5);
      double last = Report.quantile(heapMebibytes.subList(2 * kills / 3, kills), 0.5);
      report.note("Live heap of the surviving worker, MiB", last);
      report.atMost("Live heap, last third over middle third", last / middle, 1.1);
      Promise.ALL.forEach(promise -> promise.check(history));
    }
  }

  private static long answersOf(WorkerProcess worker) {
    return (long) worker.scrape().get("requests_total{status=\"OPTIMAL\"}");
  }

  private static double count(History history, Predicate<Integer> answers) {
    return (double)
        history.sent().stream().map(sent -> history.answersTo(sent).size()).filter(answers).count();
  }

  private static double liveHeapMebibytes(WorkerProcess worker) throws Exception {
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
