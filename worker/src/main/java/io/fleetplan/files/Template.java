package io.fleetplan.files;

import io.fleetplan.files.workbook.Page;
import java.time.Duration;
import java.util.List;

/** A small request to start from. */
public final class Template {
  private static final List<Page> PAGES =
      List.of(
          new Page(
              "Vehicles",
              false,
              List.of(
                  row(
                      "Vehicle",
                      "Count",
                      "Time available",
                      "Seats",
                      "Fixed cost (€)",
                      "Range (km)"),
                  row("Diesel", 3, Duration.ofHours(9), 70, 60, ""),
                  row("Electric", 2, Duration.ofHours(8), 60, 40, 180),
                  row("Minibus", 2, Duration.ofMinutes(450), 22, 25, ""))),
          new Page(
              "Lines",
              false,
              List.of(
                  row("Line", "Trips", "Passengers", "Distance (km)"),
                  row("Airport", 8, 520, 38),
                  row("Clinic", 12, "", 14),
                  row("Market", 10, 700, 11),
                  row("School", 6, "", 9))),
          new Page(
              "Rates",
              false,
              List.of(
                  row("Vehicle", "Line", "Time per trip (min)", "Cost per trip (€)"),
                  row("Diesel", "Airport", 85, 74.5),
                  row("Diesel", "Clinic", 50, 36),
                  row("Diesel", "Market", 40, 29.5),
                  row("Diesel", "School", 35, 25),
                  row("Electric", "Airport", 85, 58),
                  row("Electric", "Clinic", 50, 28.5),
                  row("Electric", "Market", 40, 23),
                  row("Minibus", "Clinic", 45, 21),
                  row("Minibus", "School", 30, 15.5))),
          new Page(
              "Help",
              false,
              List.of(
                  row("How to fill this in"),
                  row(
                      "Replace the examples with your own, then run: fleetplan solve THIS-FILE --report plan.html"),
                  row("Vehicles: a row for each vehicle, or for each type with its count."),
                  row(
                      "Lines: the trips that each needs. With passengers, that is the least number of trips."),
                  row(
                      "Rates: a row for each vehicle and line that it may run. Leave out the others."),
                  row(
                      "Count, seats, fixed cost, range, passengers and distance may be empty, or deleted."),
                  row(
                      "A header may name another unit or currency. 'fleetplan solve --help' lists further columns."))));

  private Template() {}

  /** The kind must be a workbook's. */
  public static byte[] write(OutputKind kind) {
    return kind.write(PAGES);
  }

  private static List<Object> row(Object... cells) {
    return List.of(cells);
  }
}
