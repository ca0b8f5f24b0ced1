package io.fleetplan.cli;

import io.fleetplan.PlanningProgress;
import io.fleetplan.Stage;
import io.fleetplan.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shows one request's progress, and keeps it for the report. A terminal gets one line that is
 * redrawn; a pipe or a log gets a new line now and then.
 */
final class ProgressDisplay implements Consumer<PlanningProgress>, AutoCloseable {
  private static final long FIRST_LINE_MILLIS = 100;
  private static final long REDRAW_MILLIS = 100;
  private static final long NEWS_MILLIS = 500;
  private static final long SIGN_OF_LIFE_MILLIS = 10_000;
  private static final int LONGEST_HISTORY = 2_000;

  /** A line that wraps cannot be redrawn. */
  private static final int TERMINAL_WIDTH = 79;

  private final PrintWriter err;
  private final boolean redraws;
  private List<PlanningProgress> history = new ArrayList<>();
  private @Nullable PlanningProgress shown;
  private int drawnLength;
  private boolean closed;

  ProgressDisplay(PrintWriter err, boolean redraws) {
    this.err = err;
    this.redraws = redraws;
  }

  static ProgressDisplay onStandardError(PrintWriter err) {
    return new ProgressDisplay(err, standardErrorIsTerminal());
  }

  @Override
  public synchronized void accept(PlanningProgress event) {
    remember(event);
    if (!closed && event.getStage() != Stage.FINISHED && isDue(event)) {
      shown = event;
      if (redraws) {
        redraw(describe(event));
      } else {
        err.println(describe(event));
      }
      err.flush();
    }
  }

  /** The events of the latest attempt that changed the cost or the bound. */
  synchronized List<PlanningProgress> history() {
    return List.copyOf(history);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (drawnLength > 0) {
      redraw("");
      err.print('\r');
      err.flush();
    }
  }

  private void remember(PlanningProgress event) {
    if (!history.isEmpty() && !history.get(0).getAttempt().equals(event.getAttempt())) {
      history.clear();
      shown = null;
    }
    if (history.isEmpty() || isNews(event, history.get(history.size() - 1))) {
      if (history.size() == LONGEST_HISTORY) {
        history =
            new ArrayList<>(
                IntStream.range(0, LONGEST_HISTORY / 2).mapToObj(i -> history.get(2 * i)).toList());
      }
      history.add(event);
    }
  }

  private boolean isDue(PlanningProgress event) {
    if (shown == null) {
      return event.getElapsedMillis() >= FIRST_LINE_MILLIS;
    }
    long quietMillis = isNews(event, shown) ? NEWS_MILLIS : SIGN_OF_LIFE_MILLIS;
    return event.getElapsedMillis() - shown.getElapsedMillis()
        >= (redraws ? REDRAW_MILLIS : quietMillis);
  }

  private static boolean isNews(PlanningProgress event, PlanningProgress earlier) {
    return !Objects.equals(event.getBestCost(), earlier.getBestCost())
        || !Objects.equals(event.getLowerBound(), earlier.getLowerBound());
  }

  private static String describe(PlanningProgress event) {
    StringBuilder line = new StringBuilder(Numbers.duration(event.getElapsedMillis()));
    line.insert(0, " ".repeat(Math.max(0, 7 - line.length())));
    Double cost = event.getBestCost();
    line.append(cost == null ? "  no schedule yet" : "  cost " + Numbers.rounded(cost));
    if (event.getLowerBound() != null) {
      line.append("  bound ").append(Numbers.rounded(event.getLowerBound()));
    }
    if (event.getGap() != null) {
      line.append("  gap ").append(Numbers.percent(event.getGap()));
    }
    return line.append("  generation ").append(event.getIteration()).toString();
  }

  private void redraw(String text) {
    String line = text.substring(0, Math.min(text.length(), TERMINAL_WIDTH));
    err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
    drawnLength = line.length();
  }

  /** Java's console speaks for standard input and output only, so Linux is asked directly. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  private static boolean standardErrorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }
}
