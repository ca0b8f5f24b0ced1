package io.fleetplan.cli;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.PlanningRequest;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.files.ScheduleFile;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.Week;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.timetable.OperatorBlocks;
import io.fleetplan.files.timetable.Replanning;
import io.fleetplan.files.words.Figure;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name the plan in force, and say what has happened to it. */
final class ReplanOptions {
  @Option(
      names = "--from",
      paramLabel = "RESULT",
      description = "Replan: this earlier result (workbook, CSV or JSON) is the plan in force.")
  @Nullable String from;

  @Option(
      names = "--from-blocks",
      description = "Replan: the feed's own blocks are the plan in force.")
  private boolean fromBlocks;

  @Option(
      names = "--now",
      paramLabel = "TIME",
      description =
          "A time of day such as 11:00, or a day of a week such as Wed. What lies before it stays as it is.")
  private @Nullable String now;

  @Option(
      names = "--out-of-service",
      paramLabel = "VEHICLE",
      description =
          "It runs no more than it has begun or done. With --from-blocks, a block_id also serves.")
  private List<String> outOfService = new ArrayList<>();

  @Option(
      names = "--change-cost",
      paramLabel = "COST",
      description = "The charge for each trip taken out of the plan in force.")
  private @Nullable Double changeCost;

  @Option(
      names = "--unserved-cost",
      paramLabel = "COST",
      description = "Lets any trip be left out, at this charge.")
  private @Nullable Double unservedCost;

  /**
   * @param earlier what {@link #from} names
   */
  LoadedRequest applyTo(LoadedRequest read, @Nullable ScheduleFile earlier) {
    PlanningRequest request = read.request();
    LoadedRequest loaded = read;
    Week week = read.week();
    boolean isWeek = !week.slots().isEmpty();
    List<String> stopped =
        outOfService.stream().map(week::vehiclesCalled).flatMap(List::stream).toList();
    if (fromBlocks) {
      if (earlier != null || read.setting() == null || read.setting().day().blocks().isEmpty()) {
        throw new CommandFailure(
            ExitStatus.BAD_INPUT,
            "--from-blocks needs a feed whose trips have a block_id, and no --from. Give one plan in force.");
      }
      Setting setting = OperatorBlocks.putInForce(read.setting(), request);
      loaded = read.with(setting);
      stopped = outOfService.stream().map(setting::vehiclesCalled).flatMap(List::stream).toList();
    }
    Replanning replanning =
        new Replanning(
            now == null || isWeek ? null : moment(now), stopped, changeCost, unservedCost);
    VehicleNames names = new VehicleNames(request.getVehicles());
    for (String name : stopped) {
      if (names.find(name) == null && !request.getVehicles().isEmpty()) {
        throw new CommandFailure(
            ExitStatus.BAD_INPUT,
            "--out-of-service %s is no vehicle of the fleet. Name one as the plan does, such as %s."
                .formatted(quote(name), quote(VehicleNames.name(request.getVehicles().get(0), 0))));
      }
    }
    // Boards are read knowing who has stopped, since those vehicles do not run home.
    replanning.stopVehicles(request);
    week.unpin(stopped, request);
    if (earlier != null) {
      loaded = loaded.withNotices(earlier.putInForce(request, isWeek));
    }
    if (now != null
        && request.getCurrentSchedule() == null
        && (TimetableIndex.isTimetabled(request) || isWeek)) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "--now needs the plan that has been driven so far. Give it with --from or --from-blocks.");
    }
    if (now != null && isWeek) {
      List<String> past = week.before(now);
      if (past == null) {
        throw new CommandFailure(
            ExitStatus.BAD_INPUT,
            "--now %s is no day of the week that is planned. Give one of %s."
                .formatted(quote(now), Text.quoteAll(week.slots())));
      }
      week.keep(past, request);
    }
    return loaded.withNotices(replanning.applyTo(request));
  }

  /** A time of day as minutes, or a number in the request's own unit. */
  private static double moment(String text) {
    Figure figure = Figure.of(Value.of(text));
    if (figure == null || (!figure.isClock() && figure.unit() != null)) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "--now "
              + quote(text)
              + " is no time of day. Write it as 11:00, and after midnight as 24:10.");
    }
    return figure.isClock() ? Clock.minutes(figure.withPoint()) : figure.likeliest();
  }
}
