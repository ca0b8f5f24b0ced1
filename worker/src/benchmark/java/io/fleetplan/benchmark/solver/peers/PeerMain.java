package io.fleetplan.benchmark.solver.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.IntToDoubleFunction;

/** The child process: reads one job a line, and answers each with a series of events. */
public final class PeerMain implements Reporter {
  /** Sets events apart from what the native libraries print. */
  static final String EVENT_MARK = "event ";

  static final ObjectMapper JSON = new ObjectMapper();

  record Job(Peer peer, IntegerModel model, double seconds) {}

  enum EventKind {
    STARTED,
    FOUND,
    PROVED,
    UNPROVED
  }

  /**
   * A step of a job.
   *
   * @param values the columns that are not 0 in a plan found
   * @param bound the peer's lower bound
   */
  record Event(EventKind kind, double seconds, Map<Integer, Integer> values, double bound) {}

  private final Job job;
  private ProcessorClock clock = new ProcessorClock(ProcessHandle.current());
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private double bound = Double.NEGATIVE_INFINITY;

  private PeerMain(Job job) {
    this.job = job;
  }

  public static void main(String[] args) throws IOException {
    BufferedReader jobs = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = jobs.readLine(); line != null; line = jobs.readLine()) {
      PeerMain work = new PeerMain(JSON.readValue(line, Job.class));
      try {
        work.send(work.solve() ? EventKind.PROVED : EventKind.UNPROVED, Map.of());
      } finally {
        work.timer.shutdownNow();
      }
    }
  }

  private boolean solve() {
    return switch (job.peer()) {
      case HIGHS -> Highs.solve(job.model(), this);
      case SCIP -> Scip.solve(job.model(), job.seconds(), this);
      case CP_SAT -> CpSat.solve(job.model(), this);
      case HIGHS_CORE -> {
        Highs.solveCore(job.model(), this);
        yield false;
      }
    };
  }

  @Override
  public void start(Runnable stop) {
    send(EventKind.STARTED, Map.of());
    ProcessorClock started = new ProcessorClock(ProcessHandle.current());
    clock = started;
    Runnable stopIfDue =
        () -> {
          if (started.seconds() >= job.seconds()) {
            stop.run();
          }
        };
    var unused =
        timer.scheduleWithFixedDelay(stopIfDue, 0, ProcessorClock.POLL_MILLIS, MILLISECONDS);
  }

  @Override
  public void found(IntToDoubleFunction valueByColumn) {
    Map<Integer, Integer> values = new HashMap<>();
    for (int column = 0; column < job.model().columns().size(); column++) {
      int value = (int) Math.round(valueByColumn.applyAsDouble(column));
      if (value != 0) {
        values.put(column, value);
      }
    }
    send(EventKind.FOUND, values);
  }

  @Override
  public void bounded(double last) {
    bound = last;
  }

  private void send(EventKind kind, Map<Integer, Integer> values) {
    Event event = new Event(kind, clock.seconds(), values, bound);
    System.out.println("\n" + EVENT_MARK + JSON.valueToTree(event));
  }
}
