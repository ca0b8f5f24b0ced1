package io.fleetplan.problems.timetable;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Generated timetables, by names such as {@code city-2000x40-s1+mixed+hours}: the trips, the
 * terminals, the seed, a {@link Fleet} and any {@link Twist}s. A {@code city} has two sharp peaks,
 * and a {@code plain} none. Minutes, kilometres and euros.
 */
public final class Cities {
  private static final Pattern NAME =
      Pattern.compile("(city|plain)-(\\d+)x(\\d+)-s(\\d+)\\+(\\w+)(.*)");
  private static final int TRIPS_OF_A_LINE = 70;
  private static final double OPENS = 300;
  private static final double CLOSES = 1380;

  private Cities() {}

  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  public static PlanningRequest named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(name);
    }
    PlanningRequest request =
        day(
            parts.group(1).equals("city"),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)),
            new Random(Long.parseLong(parts.group(4))));
    request.setRequestId(name);
    request.setVehicles(
        Fleet.valueOf(parts.group(5).toUpperCase(Locale.ROOT)).vehicles(request.getLines()));
    return Twist.applied(request, parts.group(6));
  }

  private static PlanningRequest day(boolean peaks, int trips, int terminals, Random random) {
    Map<String, double[]> places = new LinkedHashMap<>();
    for (int place = 0; place < terminals + Fleet.DEPOT_COUNT; place++) {
      places.put(
          place < terminals ? "P" + place : "D" + (place - terminals + 1),
          new double[] {4 * random.nextGaussian(), 4 * random.nextGaussian()});
    }
    List<Line> lines = new ArrayList<>();
    for (int made = 0; made < trips; ) {
      int count =
          Math.min(trips - made, TRIPS_OF_A_LINE / 5 + random.nextInt(8 * TRIPS_OF_A_LINE / 5));
      // Many lines meet at a few terminals.
      String one = "P" + (int) (terminals * Math.pow(random.nextDouble(), 3));
      String other = "P" + random.nextInt(terminals);
      double km = tenths(3 + 1.4 * between(places.get(one), places.get(other)));
      double phase = random.nextDouble();
      List<Departure> departures = new ArrayList<>();
      for (int trip = 0; trip < count; trip++) {
        double leaves = moment((trip + phase) / count, peaks);
        double takes =
            Math.rint(km * (2.6 + (peaks ? 0.15 * demand(leaves) : 0)) + 2 * random.nextDouble());
        departures.add(
            new Departure(
                "t" + ++made,
                trip % 2 == 0 ? one : other,
                trip % 2 == 0 ? other : one,
                leaves,
                leaves + takes,
                km,
                Math.min(10, Math.ceil(takes / 10)),
                null));
      }
      lines.add(new Line("L" + lines.size(), 0, null, null, null, departures, 0.0, null));
    }
    List<EmptyRun> runs = new ArrayList<>();
    places.forEach(
        (from, here) ->
            places.forEach(
                (to, there) -> {
                  double km = tenths(0.1 + 1.3 * between(here, there));
                  if (!from.equals(to)) {
                    runs.add(new EmptyRun(from, to, Math.ceil(2.4 * km), km));
                  }
                }));
    return PlanningRequest.newBuilder()
        .setRequestId("")
        .setLines(lines)
        .setVehicles(List.of())
        .setEmptyRuns(runs)
        .build();
  }

  /** The minute by which this share of the day's trips has left. */
  private static double moment(double share, boolean peaks) {
    DoubleUnaryOperator rate = minute -> peaks ? demand(minute) : 1;
    double left =
        share * DoubleStream.iterate(OPENS, at -> at < CLOSES, at -> at + 1).map(rate).sum();
    double minute = OPENS;
    while ((left -= rate.applyAsDouble(minute)) > 0) {
      minute++;
    }
    return minute;
  }

  private static double demand(double minute) {
    return 1 + Math.max(0, 2 - Math.min(Math.abs(minute - 460), Math.abs(minute - 1020)) / 45);
  }

  private static double between(double[] here, double[] there) {
    return Math.hypot(here[0] - there[0], here[1] - there[1]);
  }

  private static double tenths(double km) {
    return Math.rint(10 * km) / 10;
  }
}
