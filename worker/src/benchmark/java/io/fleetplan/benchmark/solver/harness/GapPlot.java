package io.fleetplan.benchmark.solver.harness;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An SVG of each solver's median distance from the bound over time, on logarithmic axes. */
public final class GapPlot {
  private static final int LEFT = 70;
  private static final int RIGHT = 620;
  private static final int TOP = 45;
  private static final int BOTTOM = 365;
  private static final int FIRST_TIME_POWER = -3;
  private static final int LAST_TIME_POWER = 1;
  private static final int LOWEST_GAP_POWER = -3;
  private static final int HIGHEST_GAP_POWER = 2;
  private static final int STEPS = 200;
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a6d00");

  private record Sample(Run run, double bound) {}

  private record Series(double limitSeconds, List<Sample> samples) {
    double medianAt(double seconds) {
      return Stats.median(samples, s -> s.run().at(seconds).percentAbove(s.bound()));
    }
  }

  private final Map<String, Series> bySolver = new LinkedHashMap<>();

  public void add(String solver, double limitSeconds, Run run, double bound) {
    bySolver
        .computeIfAbsent(solver, name -> new Series(limitSeconds, new ArrayList<>()))
        .samples()
        .add(new Sample(run, bound));
  }

  public String svg() {
    StringBuilder svg = new StringBuilder();
    svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 410" font-family="sans-serif" font-size="13">
        <title>Gap against time</title>
        <rect width="800" height="410" fill="white"/>
        <text x="70" y="25" font-size="15">Cost above the lower bound, median over the problems</text>
        """);
    axes(svg);
    int index = 0;
    for (Map.Entry<String, Series> entry : bySolver.entrySet()) {
      String colour = COLOURS.get(index % COLOURS.size());
      curve(svg, entry.getValue(), colour);
      double last = entry.getValue().medianAt(Double.POSITIVE_INFINITY);
      int y = TOP + 10 + 24 * index++;
      dot(svg, RIGHT + 25, y - 4, colour);
      label(svg, RIGHT + 35, y, "start", entry.getKey() + ": " + Report.percent(last));
    }
    return svg.append("</svg>\n").toString();
  }

  private static void axes(StringBuilder svg) {
    String gridLine = "<path d=\"M%.0f %.0fL%.0f %.0f\" stroke=\"#ddd\"/>";
    for (int power = FIRST_TIME_POWER; power <= LAST_TIME_POWER; power++) {
      double x = x(Math.pow(10, power));
      element(svg, gridLine, x, (double) TOP, x, (double) BOTTOM);
      label(
          svg,
          x,
          BOTTOM + 22,
          "middle",
          power < 0 ? tenTo(power + 3) + " ms" : tenTo(power) + " s");
    }
    for (int power = LOWEST_GAP_POWER; power <= HIGHEST_GAP_POWER; power++) {
      double y = y(Math.pow(10, power));
      element(svg, gridLine, (double) LEFT, y, (double) RIGHT, y);
      label(svg, LEFT - 8, y + 4, "end", tenTo(power) + "%");
    }
  }

  /** The curve starts once most problems have a plan. The dot is the result, even a late one. */
  private static void curve(StringBuilder svg, Series series, String colour) {
    StringBuilder points = new StringBuilder();
    double lastPower = Math.log10(series.limitSeconds());
    for (int step = 0; step <= STEPS; step++) {
      double seconds =
          Math.pow(10, FIRST_TIME_POWER + (lastPower - FIRST_TIME_POWER) * step / STEPS);
      double gap = series.medianAt(seconds);
      if (Double.isFinite(gap)) {
        points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(seconds), y(gap)));
      }
    }
    element(
        svg,
        "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>",
        points,
        colour);
    double last = series.medianAt(Double.POSITIVE_INFINITY);
    if (Double.isFinite(last)) {
      dot(svg, x(series.limitSeconds()), y(last), colour);
    }
  }

  private static double x(double seconds) {
    return LEFT + (RIGHT - LEFT) * fraction(seconds, FIRST_TIME_POWER, LAST_TIME_POWER);
  }

  private static double y(double percent) {
    return BOTTOM - (BOTTOM - TOP) * fraction(percent, LOWEST_GAP_POWER, HIGHEST_GAP_POWER);
  }

  private static double fraction(double value, int lowPower, int highPower) {
    double power = Math.log10(Math.max(value, Math.pow(10, lowPower)));
    return Math.min(1, (power - lowPower) / (highPower - lowPower));
  }

  private static String tenTo(int power) {
    return BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString();
  }

  private static void dot(StringBuilder svg, double x, double y, String colour) {
    element(svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>", x, y, colour);
  }

  private static void label(StringBuilder svg, double x, double y, String anchor, String text) {
    element(svg, "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\">%s</text>", x, y, anchor, text);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void element(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
