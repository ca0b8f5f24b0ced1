package io.fleetplan.benchmark.solver.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.fleetplan.benchmark.solver.peers.PeerCache.Transcript;
import io.fleetplan.benchmark.solver.peers.PeerMain.Event;
import io.fleetplan.benchmark.solver.peers.PeerMain.EventKind;
import io.fleetplan.benchmark.solver.peers.PeerMain.Job;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.timetable.Timetable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** Runs peers in a child process, which is replaced when it crashes or overruns. */
public final class Peers implements AutoCloseable {
  private static final double SECONDS_TO_LOAD = 120;
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(30);
  private static final double NO_BOUND = Double.NEGATIVE_INFINITY;
  private static final String END_OF_OUTPUT = "";

  /** How a peer's run ended. */
  public enum Ending {
    PROVED,
    UNPROVED,
    OVERRAN,
    CRASHED
  }

  /** A plan that a peer claims to be valid. */
  public record Find(double seconds, Plan plan) {}

  /** The plans found before a crash or an overrun still count. */
  public record Answer(Ending ending, double seconds, List<Find> finds, double bound) {}

  private record Child(Process process, BlockingQueue<String> events, Path scratch) {}

  private final PeerCache cache;
  private @Nullable Child child;

  /** A job that this folder has a run of is not run again. */
  public Peers(Path cacheFolder) {
    cache = new PeerCache(cacheFolder);
  }

  /**
   * The limit is processor time. A peer may take half as long again, and two seconds more, to hand
   * a plan over.
   */
  public Answer solve(Peer peer, Problem problem, double seconds) {
    Formulation formulation = new Formulation(problem);
    try {
      Transcript run = transcript(new Job(peer, formulation.model(), seconds));
      return new Answer(
          run.ending(),
          run.seconds(),
          run.events().stream()
              .filter(event -> event.kind() == EventKind.FOUND)
              .map(event -> new Find(event.seconds(), formulation.plan(event.values())))
              .toList(),
          run.events().stream().mapToDouble(Event::bound).reduce(NO_BOUND, Math::max));
    } catch (IOException e) {
      System.err.println(peer.label() + " could not be run: " + e);
      close();
      return new Answer(Ending.CRASHED, 0, List.of(), NO_BOUND);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /**
   * The least cost that HiGHS finds for a timetable, limits aside; infinite if it finds no plan.
   */
  public double leastCost(Timetable timetable, double seconds) {
    IntegerModel model = FlowFormulation.of(timetable);
    try {
      return transcript(new Job(Peer.HIGHS, model, seconds)).events().stream()
          .filter(event -> event.kind() == EventKind.FOUND)
          .mapToDouble(
              event ->
                  event.values().entrySet().stream()
                      .mapToDouble(
                          value -> model.columns().get(value.getKey()).cost() * value.getValue())
                      .sum())
          .reduce(Double.POSITIVE_INFINITY, Math::min);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private Transcript transcript(Job job) throws IOException, InterruptedException {
    byte[] text = PeerMain.JSON.writeValueAsBytes(job);
    Transcript run = cache.read(text);
    if (run == null) {
      if (child == null) {
        child = startChild();
      }
      run = converse(child, text, job.seconds());
      if (run.ending() != Ending.CRASHED) {
        cache.write(text, run);
      }
    }
    return run;
  }

  private Transcript converse(Child child, byte[] job, double seconds)
      throws IOException, InterruptedException {
    OutputStream input = child.process().getOutputStream();
    input.write(job);
    input.write('\n');
    input.flush();
    List<Event> events = new ArrayList<>();
    ProcessorClock clock = new ProcessorClock(child.process().toHandle());
    double allowed = SECONDS_TO_LOAD;
    while (true) {
      String line = nextEvent(child, clock, allowed);
      if (line == null || line.equals(END_OF_OUTPUT)) {
        double elapsed = clock.seconds();
        close();
        return new Transcript(line == null ? Ending.OVERRAN : Ending.CRASHED, elapsed, events);
      }
      Event event = PeerMain.JSON.readValue(line, Event.class);
      events.add(event);
      if (event.kind() == EventKind.STARTED) {
        clock = new ProcessorClock(child.process().toHandle());
        allowed = 1.5 * seconds + 2;
      } else if (event.kind() != EventKind.FOUND) {
        Ending ending = event.kind() == EventKind.PROVED ? Ending.PROVED : Ending.UNPROVED;
        return new Transcript(ending, event.seconds(), events);
      }
    }
  }

  /** Null once the child has used the time allowed. One that hangs idle counts as ended. */
  private static @Nullable String nextEvent(Child child, ProcessorClock clock, double allowed)
      throws InterruptedException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < LONGEST_SILENCE.toNanos()) {
      String line = child.events().poll(ProcessorClock.POLL_MILLIS, MILLISECONDS);
      if (line != null || clock.seconds() > allowed) {
        return line;
      }
    }
    return END_OF_OUTPUT;
  }

  private static Child startChild() throws IOException {
    // The native libraries are unpacked here, and a child that is killed cannot remove them.
    Path scratch = Files.createTempDirectory("fleetplan-peer");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + scratch.resolve("crash.log"),
                "-Djava.io.tmpdir=" + scratch,
                "-Djna.tmpdir=" + scratch,
                "-classpath",
                System.getProperty("java.class.path"),
                PeerMain.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Child started = new Child(process, new LinkedBlockingQueue<>(), scratch);
    Thread reader = new Thread(() -> readEvents(started), "peer-events");
    reader.setDaemon(true);
    reader.start();
    return started;
  }

  private static void readEvents(Child child) {
    try (BufferedReader output = child.process().inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(PeerMain.EVENT_MARK)) {
          child.events().add(line.substring(PeerMain.EVENT_MARK.length()));
        }
      }
    } catch (IOException closedByKill) {
      // The same as the end of the output.
    }
    child.events().add(END_OF_OUTPUT);
  }

  @Override
  public void close() {
    if (child == null) {
      return;
    }
    child.process().destroyForcibly().onExit().join();
    try {
      PathUtils.deleteDirectory(child.scratch());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      child = null;
    }
  }
}
