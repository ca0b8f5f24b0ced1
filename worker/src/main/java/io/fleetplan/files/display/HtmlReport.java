package io.fleetplan.files.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.Status;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.plan.LineView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.plan.TypeView;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A result as one web page that needs no other file. Only a timetable has a script, for its
 * filters.
 */
public final class HtmlReport {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'%3$s">
      <title>%1$s - fleetplan</title>
      <style>
      %2$s</style>
      </head>
      <body>
      %4$s</body>
      </html>
      """;
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm", Locale.ENGLISH);

  /** A request that has no plan is listed if it fits a page or two. */
  private static final int MOST_LISTED = 100;

  private final PlanView plan;
  private final PlanningResult result;
  private final Figures figures;

  private HtmlReport(PlanView plan) {
    this.plan = plan;
    this.result = plan.result();
    this.figures = new Figures(plan, true);
  }

  /** The history is the search's progress events; without any, the page has no chart. */
  public static String of(PlanView plan, List<PlanningProgress> history, LocalDateTime written) {
    HtmlReport report = new HtmlReport(plan);
    PlanningResult result = plan.result();
    boolean isDay = plan.isTimetabled() && result.getStatus() != Status.INVALID;
    DaySections day = isDay ? new DaySections(plan, report.figures) : null;
    String script = isDay && result.getTotalCost() != null ? resource("day.js") : "";
    String header =
        "<header><h1>%s <span class=\"status %s\">%s</span></h1><time datetime=\"%s\">%s</time></header>\n<p class=\"verdict\">%s</p>\n"
            .formatted(
                Html.id(result.getRequestId()),
                result.getStatus(),
                label(plan),
                written.withNano(0),
                DATE.format(written),
                Html.text(PlainWords.of(Summary.verdict(plan, report.figures))));
    return page(
        result.getRequestId(),
        isDay ? resource("day.css") : "",
        script,
        header
            + (result.getTotalCost() == null
                ? report.withoutPlan(day)
                : report.withPlan(history, day)));
  }

  static String page(String title, String style, String script, String body) {
    return PAGE.formatted(
        Html.text(title),
        resource("report.css") + style,
        script.isEmpty() ? "" : "; script-src 'sha256-" + sha256(script) + "'",
        body + (script.isEmpty() ? "" : "<script>" + script + "</script>\n"));
  }

  private String assumptions() {
    return Html.section(
        "Assumptions that could change the plan",
        Html.each(plan.assumptions(), HtmlReport::problem));
  }

  private String reading() {
    return Html.section(
        "How the sheets were read",
        new Html.Table<>(plan.reading().columns())
            .add("trips", "Column", column -> Html.id(column.header()))
            .add("trips", "Meaning", column -> Html.id(column.meaning()))
            .add("trips", "Unit", column -> Html.text(column.unit()))
            .toString());
  }

  /** The page's policy lets this one script run, and no other. */
  private static String sha256(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String label(PlanView plan) {
    return switch (plan.result().getStatus()) {
      case OPTIMAL -> plan.isCostAssumed() ? "Best plan" : "Cheapest plan";
      case FEASIBLE -> "Valid plan";
      case INFEASIBLE -> "No plan is possible";
      case UNKNOWN -> "No plan found";
      case INVALID -> "Faulty request";
      case FAILED -> "Not planned";
    };
  }

  private String withPlan(List<PlanningProgress> history, @Nullable DaySections day) {
    int notices = plan.otherProblems().size();
    return "<main>\n"
        + assumptions()
        + totals()
        + (day != null
            ? ""
            : Html.note(
                "This plan has no times of day: it shares out trips by each vehicle's total time."))
        + (notices == 0
            ? ""
            : "<p class=\"problem\">Please read the "
                + (notices == 1 ? "notice" : notices + " notices")
                + " below the plan.</p>\n")
        + (day == null ? "" : day.opening())
        + new PlanSections(plan, figures).all()
        + reading()
        + Html.section("Notices", Html.each(plan.otherProblems(), HtmlReport::problem))
        + "<section class=\"search\">\n"
        + Html.section(
            "The search",
            Html.note(Summary.ending(result))
                + ProgressChart.of(result, plan.isCostAssumed() ? List.of() : history, figures))
        + "</section>\n</main>\n"
        + (day == null ? "" : "<section class=\"boards\">\n" + day.boards() + "</section>\n");
  }

  private String totals() {
    List<LineView> lines = plan.lines();
    long run = lines.stream().mapToLong(LineView::trips).sum();
    long unserved = lines.stream().mapToLong(LineView::unserved).sum();
    double demand =
        lines.stream().map(LineView::demand).filter(Objects::nonNull).mapToDouble(d -> d).sum();
    double left = lines.stream().mapToDouble(LineView::unservedDemand).sum();
    long inUse = plan.types().stream().mapToLong(TypeView::inUse).sum();
    long moved =
        plan.isTimetabled() && plan.request() != null
            ? plan.day().takeovers().stream()
                .filter(move -> !move.to().isEmpty())
                .mapToLong(move -> move.trips().size())
                .sum()
            : result.getChanges().stream()
                .mapToLong(change -> Math.max(0, change.getAfter() - change.getBefore()))
                .sum();
    String parts =
        plan.costParts().entrySet().stream()
            .map(part -> part.getKey() + " <b>" + figures.money(part.getValue()) + "</b>")
            .collect(Collectors.joining(" + "));
    return "<dl class=\"totals\">\n"
        + (plan.isCostAssumed()
            ? ""
            : total("Total cost", figures.money(result.getTotalCost()), false))
        + total(
            "Trips run", share(Numbers.grouped(run), Numbers.grouped(run + unserved)), unserved > 0)
        + (demand == 0
            ? ""
            : total(
                "Demand carried",
                share(figures.number(demand - left), figures.load(demand)),
                left > 0))
        + total(
            plan.turns().isEmpty() ? "Vehicles in use" : "Vehicle-days in use",
            plan.isCostAssumed()
                ? Numbers.grouped(inUse)
                : share(Numbers.grouped(inUse), Numbers.grouped(result.getSchedule().size())),
            false)
        + (plan.isTimetabled() && plan.request() != null
            ? total(
                "Empty running", DayTables.distance(plan.day(), plan.day().emptyDistance()), false)
            : "")
        + (result.getChanges().isEmpty() && moved == 0
            ? ""
            : total("Trips newly given", Numbers.grouped(moved), false))
        + "</dl>\n"
        + (parts.isEmpty() ? "" : Html.note("The cost is " + parts + "."));
  }

  private static String total(String name, String value, boolean isShort) {
    return "<div%s><dt>%s</dt><dd>%s</dd></div>\n"
        .formatted(isShort ? " class=\"short\"" : "", name, value);
  }

  private static String share(String part, String whole) {
    return part + " <small>of " + whole + "</small>";
  }

  private String withoutPlan(@Nullable DaySections day) {
    List<ResultProblem> reasons =
        result.getProblems().stream().filter(problem -> !LoadedRequest.isNotice(problem)).toList();
    List<ResultProblem> notices =
        plan.otherProblems().stream().filter(LoadedRequest::isNotice).toList();
    String unit = figures.unitOfReasons(plan);
    PlanningRequest request = plan.request();
    return assumptions()
        + Html.section(
            "Why, and what would help",
            Html.each(reasons, HtmlReport::problem) + (unit.isEmpty() ? "" : Html.note(unit)))
        + (day == null ? "" : day.withoutPlan())
        + reading()
        + Html.section("Notices", Html.each(notices, HtmlReport::problem))
        + (request == null || result.getStatus() == Status.INVALID ? "" : asked(request));
  }

  private String asked(PlanningRequest request) {
    String lines =
        new Html.Table<>(request.getLines())
            .add("trips", "Line", line -> Html.id(line.getId()))
            .figure(
                "Trips needed",
                line -> {
                  int trips = Math.max(line.getTrips(), line.getDepartures().size());
                  return trips == 0 ? "" : Numbers.grouped(trips);
                })
            .figure(
                "Demand", line -> line.getDemand() == null ? "" : figures.load(line.getDemand()))
            .toString();
    String vehicles =
        new Html.Table<>(request.getVehicles())
            .add("trips", "Vehicle", vehicle -> Html.id(vehicle.getId()))
            .figure(
                "Number",
                vehicle -> vehicle.getCount() == null ? "" : Numbers.grouped(vehicle.getCount()))
            .figure("May run", vehicle -> Text.count(vehicle.getRates().size(), "line"))
            .figure(
                "Capacity",
                vehicle -> vehicle.getCapacity() == null ? "" : figures.load(vehicle.getCapacity()))
            .figure("Limits", this::limits)
            .figure("Time available", vehicle -> figures.time(vehicle.getAvailableTime()))
            .toString();
    return Html.section("The work", request.getLines().size() > MOST_LISTED ? "" : lines)
        + Html.section("The fleet", request.getVehicles().size() > MOST_LISTED ? "" : vehicles);
  }

  private String limits(Vehicle vehicle) {
    return vehicle.getLimits().entrySet().stream()
        .map(limit -> figures.number(limit.getValue()) + " " + Html.id(limit.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static String problem(ResultProblem problem) {
    String message = problem.getMessage();
    return "<p class=\"problem\">"
        + Html.text(LoadedRequest.isNotice(problem) ? message : PlainWords.of(message))
        + "</p>\n";
  }

  /** With the line ends that a browser hashes, whatever the checkout has. */
  private static String resource(String name) {
    try (InputStream text = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name))) {
      return new String(text.readAllBytes(), UTF_8).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
