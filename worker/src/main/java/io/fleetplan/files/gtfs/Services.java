package io.fleetplan.files.gtfs;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The dates on which each service runs, from calendar.txt and calendar_dates.txt. */
final class Services {
  private static final int WEEK = 7;

  private record Weekly(Set<DayOfWeek> days, LocalDate start, LocalDate end) {}

  /** One service's rules, and how many of the chosen trips follow them. */
  private static final class Service {
    final List<Weekly> weeks = new ArrayList<>();
    final Map<LocalDate, Boolean> exceptions = new HashMap<>();
    int trips;

    boolean runsOn(LocalDate date) {
      Boolean exception = exceptions.get(date);
      return exception != null
          ? exception
          : weeks.stream()
              .anyMatch(
                  week ->
                      !date.isBefore(week.start)
                          && !date.isAfter(week.end)
                          && week.days.contains(date.getDayOfWeek()));
    }
  }

  private final Feed feed;
  private final Map<String, Service> byId = new HashMap<>();

  /** The dates around each change of the timetable. All others repeat one of these. */
  private final NavigableSet<LocalDate> telling = new TreeSet<>();

  private final Map<LocalDate, Integer> tripsByDate = new HashMap<>();

  Services(Feed feed) {
    this.feed = feed;
    feed.read(
        "calendar.txt",
        "service_id monday tuesday wednesday thursday friday saturday sunday start_date end_date",
        this::addWeek);
    feed.read("calendar_dates.txt", "service_id date exception_type", this::addException);
    if (byId.isEmpty()) {
      throw feed.error(
          "has no row in calendar.txt or calendar_dates.txt, so no trip has a date. Add one of the two.");
    }
  }

  private void addWeek(Row row) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values()) {
      String column = day.name().toLowerCase(Locale.ROOT);
      if (row.code(column).equals("1")) {
        days.add(day);
      } else if (!row.code(column).equals("0")) {
        row.refuse(column, "0 or 1");
      }
    }
    LocalDate start = row.date("start_date");
    LocalDate end = row.date("end_date");
    if (start != null && end != null) {
      service(row).weeks.add(new Weekly(days, start, end));
      start.datesUntil(start.plusWeeks(3)).forEach(telling::add);
      end.minusWeeks(1).datesUntil(end.plusDays(1)).forEach(telling::add);
    }
  }

  private void addException(Row row) {
    LocalDate date = row.date("date");
    if (!row.code("exception_type").matches("[12]")) {
      row.refuse("exception_type", "1 or 2");
    } else if (date != null) {
      service(row).exceptions.put(date, row.code("exception_type").equals("1"));
      telling.addAll(List.of(date, date.plusWeeks(1)));
    }
  }

  private Service service(Row row) {
    return byId.computeIfAbsent(row.get("service_id"), id -> new Service());
  }

  boolean has(String service) {
    return byId.containsKey(service);
  }

  boolean runsOn(String service, LocalDate date) {
    return byId.containsKey(service) && byId.get(service).runsOn(date);
  }

  /** Whether it runs on one date at most. */
  boolean isSingle(String id) {
    Service service = byId.get(id);
    return service == null || telling.stream().filter(service::runsOn).count() <= 1;
  }

  /** All are counted before a date is chosen. */
  void count(String service, int trips) {
    if (byId.containsKey(service)) {
      byId.get(service).trips += trips;
    }
  }

  /** The date that was asked for, if it has trips, or else the busiest ordinary weekday. */
  LocalDate choose(@Nullable LocalDate asked) {
    if (asked != null) {
      asked.minusDays(WEEK).datesUntil(asked.plusDays(WEEK + 1)).forEach(telling::add);
    }
    NavigableSet<LocalDate> served =
        telling.stream()
            .filter(date -> tripsOn(date) > 0)
            .collect(Collectors.toCollection(TreeSet::new));
    if (served.isEmpty()) {
      throw feed.error(
          "has no trip to plan on any date. Check trips.txt and the calendars, and any --routes or --agencies.");
    }
    if (asked == null) {
      LocalDate busiest =
          Collections.max(
              served,
              Comparator.comparing(Services::isWeekday)
                  .thenComparing(this::isOrdinary)
                  .thenComparing(this::tripsOn)
                  .thenComparing(Comparator.reverseOrder()));
      feed.remarks.notice(
          "%s: %s is planned, as its busiest %s. Choose another with --date; it has trips from %s to %s."
              .formatted(
                  feed.name,
                  withDay(busiest),
                  !isWeekday(busiest)
                      ? "day"
                      : isOrdinary(busiest) ? "ordinary weekday" : "weekday",
                  served.first(),
                  served.last()));
      return busiest;
    }
    if (!served.contains(asked)) {
      throw feed.error(
          "has no trips on %s. It has some from %s to %s; the nearest dates are %s. Give one of them as --date."
              .formatted(
                  withDay(asked),
                  served.first(),
                  served.last(),
                  served.stream()
                      .sorted(
                          Comparator.comparingLong(
                              date -> Math.abs(date.toEpochDay() - asked.toEpochDay())))
                      .limit(3)
                      .sorted()
                      .map(Services::withDay)
                      .collect(Collectors.joining(", "))));
    }
    return asked;
  }

  private int tripsOn(LocalDate day) {
    return tripsByDate.computeIfAbsent(
        day,
        date ->
            byId.values().stream()
                .filter(service -> service.runsOn(date))
                .mapToInt(service -> service.trips)
                .sum());
  }

  private static boolean isWeekday(LocalDate date) {
    return date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
  }

  /** A day with extras for an event has no like a week before or after. */
  private boolean isOrdinary(LocalDate date) {
    return tripsOn(date) == tripsOn(date.plusWeeks(1))
        || tripsOn(date) == tripsOn(date.minusWeeks(1));
  }

  private static String withDay(LocalDate date) {
    return DateTimeFormatter.ofPattern("EEEE uuuu-MM-dd", Locale.ENGLISH).format(date);
  }
}
