package io.fleetplan.files.display;

import io.fleetplan.files.plan.Board;
import io.fleetplan.text.Clock;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scale that a day's charts share. Each is a row, with a name and then a lane as wide as the
 * day.
 */
final class TimeAxis {
  private static final int MOST_TICKS = 24;

  private final Clock clock;
  private final double start;
  private final double step;
  private final int ticks;

  TimeAxis(Clock clock, List<Board.Step> steps) {
    this.clock = clock;
    double first = steps.stream().mapToDouble(each -> each.leg().getDeparture()).min().orElse(0);
    double span =
        steps.stream().mapToDouble(each -> each.leg().getArrival()).max().orElse(first + 1) - first;
    double unit = clock.isMinutes() ? 60 : Math.pow(10, Math.floor(Math.log10(span)) - 1);
    step = unit * Math.ceil(span / unit / MOST_TICKS);
    start = step * Math.floor(first / step);
    ticks = (int) Math.ceil((first + span - start) / step);
  }

  /** From the left, in percent. */
  double at(double time) {
    return Math.rint(1e5 * (time - start) / (ticks * step)) / 1000;
  }

  /** The rows below the times, with a line at {@code now}. */
  String chart(String style, String rows, @Nullable Double now) {
    String labels =
        IntStream.range(0, ticks)
            .mapToObj(tick -> start + tick * step)
            .map(time -> "<span style=\"left:%s%%\">%s</span>".formatted(at(time), clock.at(time)))
            .collect(Collectors.joining());
    return "<div class=\"lanes %s\" style=\"--step:%s%%;--now:%s%%\">\n%s%s</div>\n"
        .formatted(
            style, at(start + step), now == null ? 0 : at(now), row("axis", "", "", labels), rows);
  }

  static String row(String style, String attributes, String name, String lane) {
    return "<div class=\"row "
        + style
        + "\""
        + attributes
        + "><div>"
        + name
        + "</div><div>"
        + lane
        + "</div></div>\n";
  }

  /** A point of a path in a lane's {@link #svg}, at a share of the height. */
  String point(double time, double share) {
    return at(time) + "," + Math.rint(1000 * (1 - share)) / 10;
  }

  static String svg(String label, String paths) {
    return "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\" role=\"img\" aria-label=\""
        + label
        + "\">"
        + paths
        + "</svg>";
  }
}
