package io.fleetplan.files.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** A result as one web page that needs no script and no other file. */
public final class HtmlReport {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s - fleetplan</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <h1><bdi>%1$s</bdi> <span class="status %3$s">%3$s</span></h1>
      <p class="verdict">%4$s <span class="note">%5$s</span></p>
      %6$s</body>
      </html>
      """;

  private final PlanningResult result;
  private final StringBuilder body = new StringBuilder();

  private HtmlReport(PlanningResult result) {
    this.result = result;
  }

  /** The history is the search's progress events; without any, the page has no chart. */
  public static String of(PlanningResult result, List<PlanningProgress> history) {
    HtmlReport report = new HtmlReport(result);
    report.addTotals();
    report.addProblems();
    report.addUnserved();
    report.section("Cost and bound over time", ProgressChart.of(result, history));
    report.addLoads();
    report.addChanges();
    report.addTrips();
    report.section(
        "Estimated cost of one more trip",
        list("columns", result.getEstimatedTripCosts(), Numbers::roughly));
    return PAGE.formatted(
        html(result.getRequestId()),
        styles(),
        result.getStatus(),
        Summary.verdict(result),
        Summary.ending(result),
        report.body);
  }

  private void addTotals() {
    if (result.getTotalCost() == null) {
      return;
    }
    body.append("<dl class=\"totals\">\n");
    total("Total cost", Numbers.rounded(result.getTotalCost()));
    Summary.costParts(result)
        .forEach((part, cost) -> total("of which " + part, Numbers.rounded(cost)));
    if (result.getGap() != null) {
      total("Gap", Numbers.percent(result.getGap()));
    }
    long run = Summary.tripsRun(result);
    total("Trips run", share(run, run + Summary.sum(result.getUnserved().values())));
    total("Vehicles in use", share(Summary.vehiclesInUse(result), result.getSchedule().size()));
    body.append("</dl>\n");
  }

  private void total(String name, String value) {
    body.append("<div><dt>%s</dt><dd>%s</dd></div>\n".formatted(name, value));
  }

  private static String share(long part, long whole) {
    return Numbers.grouped(part) + " <small>of " + Numbers.grouped(whole) + "</small>";
  }

  private void addProblems() {
    section(
        result.getTotalCost() == null ? "Why" : "Notices",
        each(result.getProblems(), HtmlReport::problem));
  }

  private static String problem(ResultProblem problem) {
    return "<p class=\"problem\">%s <code>%s %s</code></p>\n"
        .formatted(html(problem.getMessage()), html(problem.getCode()), html(problem.getPath()));
  }

  private void addUnserved() {
    section("Unserved trips", list("chips unserved", result.getUnserved(), n -> "×" + n));
  }

  private void addLoads() {
    boolean savings = Summary.hasTimeSavings(result);
    String head =
        "<th>Vehicle<th>Load<th class=\"n\">Time<th class=\"n\">Cost"
            + (savings ? "<th class=\"n\">Saving*" : "");
    String note =
        savings
            ? "<p class=\"note\">* Estimated saving from one more unit of the vehicle's time.</p>\n"
            : "";
    DoubleFunction<String> cost = Summary.costColumn(result);
    String rows = each(result.getSchedule(), vehicle -> loadRow(vehicle, cost, savings));
    section("Vehicle loads", table("loads", head, rows) + note);
  }

  private static String loadRow(
      VehicleSchedule vehicle, DoubleFunction<String> cost, boolean savings) {
    return """
        <tr><th>%s<td class="load"><div><span class="bar"><i style="width:%2$s%%"></i></span>%2$s%%</div>\
        <td class="n">%3$s<td class="n">%4$s%5$s
        """
        .formatted(
            id(vehicle.getVehicle()),
            Summary.loadPercent(vehicle),
            Summary.timeUsed(vehicle),
            cost.apply(vehicle.getCost()),
            savings ? "<td class=\"n\">" + Summary.timeSaving(vehicle) : "");
  }

  private void addChanges() {
    String head =
        "<th>Vehicle<th>Line<th class=\"n\">Before<th class=\"n\">After<th class=\"n\">Change";
    section("Changes", table("changes", head, each(result.getChanges(), HtmlReport::changeRow)));
  }

  private static String changeRow(TripChange change) {
    int difference = change.getAfter() - change.getBefore();
    return "<tr><th>%s<td>%s<td class=\"n\">%s<td class=\"n\">%s<td class=\"n %s\">%s\n"
        .formatted(
            id(change.getVehicle()),
            id(change.getLine()),
            change.getBefore(),
            change.getAfter(),
            difference > 0 ? "more" : "fewer",
            (difference > 0 ? "+" : "−") + Math.abs(difference));
  }

  /** A list for each vehicle: a grid of all pairs would be nearly empty, and far too wide. */
  private void addTrips() {
    String head = "<th>Vehicle<th class=\"n\">Trips<th>Lines";
    section("Trips", table("trips", head, each(result.getSchedule(), HtmlReport::tripsRow)));
  }

  private static String tripsRow(VehicleSchedule vehicle) {
    String lines = list("chips", vehicle.getTrips(), n -> "×" + n);
    return "<tr><th>%s<td class=\"n\">%s<td>%s\n"
        .formatted(
            id(vehicle.getVehicle()),
            Summary.sum(vehicle.getTrips().values()),
            lines.isEmpty() ? "<span class=\"note\">idle</span>" : lines);
  }

  private void section(String title, String content) {
    if (!content.isEmpty()) {
      body.append("<h2>").append(title).append("</h2>\n").append(content);
    }
  }

  private static String table(String kind, String head, String rows) {
    return rows.isEmpty()
        ? ""
        : "<table class=\"%s\">\n<thead><tr>%s</thead>\n<tbody>\n%s</tbody>\n</table>\n"
            .formatted(kind, head, rows);
  }

  private static <V> String list(String kind, Map<String, V> byLine, Function<V, String> figure) {
    String items =
        each(
            List.copyOf(NaturalOrder.sorted(byLine).entrySet()),
            line -> "<li>" + id(line.getKey()) + " <b>" + figure.apply(line.getValue()) + "</b>");
    return items.isEmpty() ? "" : "<ul class=\"" + kind + "\">" + items + "</ul>\n";
  }

  private static <T> String each(List<T> items, Function<T, String> render) {
    return items.stream().map(render).collect(Collectors.joining());
  }

  /** Isolated, so that a right-to-left name does not draw the figures beside it into its order. */
  private static String id(String id) {
    return "<bdi>" + html(id) + "</bdi>";
  }

  private static String html(String text) {
    return StringEscapeUtils.escapeXml10(Text.escape(text));
  }

  private static String styles() {
    try (InputStream css =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(css.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
