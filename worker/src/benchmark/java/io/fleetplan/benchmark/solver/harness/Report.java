package io.fleetplan.benchmark.solver.harness;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A suite's Markdown, printed as it grows. */
public final class Report {
  private final StringBuilder markdown = new StringBuilder();
  private boolean allMet = true;

  /** Formats a number, or a dash for an infinite one, such as the cost of no plan. */
  public static String number(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : "-";
  }

  public static String percent(double value) {
    return Double.isFinite(value) ? number(value, 4) + "%" : "no plan";
  }

  public static String millis(double seconds) {
    return Double.isFinite(seconds) ? number(1000 * seconds, 1) + " ms" : "never";
  }

  public void paragraph(String text) {
    line("");
    line(text);
  }

  public void table(String... columns) {
    table(List.of(columns));
  }

  public void table(List<String> columns) {
    line("");
    row(columns);
    line("|---|" + String.join("", Collections.nCopies(columns.size() - 1, "--:|")));
  }

  public void row(Object... cells) {
    row(Stream.of(cells).map(String::valueOf).toList());
  }

  public void row(List<String> cells) {
    line("| " + String.join(" | ", cells) + " |");
  }

  public void verdict(String target, String measured, boolean met) {
    allMet &= met;
    advice(target, measured, met);
  }

  /** A verdict that depends on the machine's speed, and so never fails a check. */
  public void advice(String target, String measured, boolean met) {
    paragraph("**" + (met ? "Met" : "Missed") + "**: " + target + ". Measured: " + measured + ".");
  }

  /** For a target that must hold on every problem measured. */
  public void verdictOnEach(String target, int measured, List<String> misses) {
    String missed = misses.isEmpty() ? "" : ", not " + String.join(", ", misses);
    verdict(
        target,
        (measured - misses.size()) + " of " + measured + missed,
        measured > 0 && misses.isEmpty());
  }

  boolean allMet() {
    return allMet;
  }

  String markdown() {
    return markdown.toString().stripLeading();
  }

  private void line(String text) {
    markdown.append(text).append('\n');
    System.out.println(text);
  }
}
