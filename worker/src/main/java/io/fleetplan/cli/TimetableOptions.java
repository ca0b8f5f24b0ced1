package io.fleetplan.cli;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.day.DayOptions;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a feed or a timetable sheet. */
final class TimetableOptions {
  @Option(
      names = "--date",
      paramLabel = "DATE",
      description =
          "The day of a GTFS feed, as 2026-06-17. Default: that of a plan that is given, or else the busiest ordinary weekday.")
  private @Nullable String date;

  @Option(
      names = "--routes",
      paramLabel = "NAME",
      split = ",",
      description = "Only these routes of the feed, by name or id.")
  private List<String> routes = new ArrayList<>();

  @Option(
      names = "--agencies",
      paramLabel = "NAME",
      split = ",",
      description = "Only these agencies of the feed, by name or id.")
  private List<String> agencies = new ArrayList<>();

  @Option(
      names = "--layover",
      paramLabel = "TIME",
      description =
          "The least rest after a trip, such as 5m. Default: what the operator's blocks show, or none.")
  private @Nullable Duration layover;

  @Option(
      names = "--empty-speed",
      paramLabel = "KM/H",
      description = "Of estimated empty runs. Default: 25, or the trips' own if that is more.")
  private @Nullable Double speed;

  @Option(
      names = "--detour",
      paramLabel = "FACTOR",
      description = "An empty run's length over the straight line. Default: 1.3.")
  private @Nullable Double detour;

  @Option(
      names = "--terminal-radius",
      paramLabel = "METRES",
      description = "Stops this near are one terminal. Default: 300.")
  private @Nullable Double radius;

  /**
   * @param planned the date of a plan that is given too
   */
  DayOptions read(Optional<String> planned) {
    return new DayOptions(
        Optional.ofNullable(date).or(() -> planned).map(TimetableOptions::parse).orElse(null),
        routes.stream().map(String::strip).toList(),
        agencies.stream().map(String::strip).toList(),
        layover == null ? null : Clock.minutes((double) layover.toSeconds()),
        atLeast(1, "--empty-speed", speed),
        atLeast(1, "--detour", detour),
        atLeast(0, "--terminal-radius", radius));
  }

  /** Whether a flag is given that only a feed can obey. */
  boolean needsFeed() {
    return date != null
        || !routes.isEmpty()
        || !agencies.isEmpty()
        || detour != null
        || radius != null;
  }

  private static LocalDate parse(String date) {
    try {
      return LocalDate.parse(
          date.strip().replaceFirst("^(\\d{4})-(\\d\\d)-(\\d\\d)$", "$1$2$3"),
          DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeParseException e) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, "--date " + quote(date) + " is no date. Write it as 2026-06-17.");
    }
  }

  private static @Nullable Double atLeast(int least, String flag, @Nullable Double value) {
    if (value != null && !(value >= least && Double.isFinite(value))) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "%s is %s. Give a number of %s or more.".formatted(flag, Numbers.plain(value), least));
    }
    return value;
  }
}
