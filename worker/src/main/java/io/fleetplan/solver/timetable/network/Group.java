package io.fleetplan.solver.timetable.network;

import io.fleetplan.model.timetable.Tariff;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Types that share one network. Each member keeps its count, its start and what it is charged once.
 * In all else the group is as good as the best of them, so a bound for groups holds for the types.
 */
public final class Group {
  /** A limit that every member has. A member with less starts with the difference spent. */
  public record Limit(String resource, Charges use, double refill, double most) {
    public double refill(Arcs arcs, int arc) {
      return refill * arcs.rest[arc];
    }
  }

  public final Part part;
  public final int[] types;
  public final int[] counts;
  public final Charges cost;
  public final List<Charges> shared = new ArrayList<>();
  public final List<Limit> limits = new ArrayList<>();

  public Group(Part part, int[] types) {
    this.part = part;
    this.types = types;
    counts = Arrays.stream(types).map(type -> part.counts.getOrDefault(type, 0)).toArray();
    Timetable timetable = part.timetable;
    cost =
        least(
            member -> type(member).cost(),
            (member, trip) -> timetable.costIfKept(types[member], trip));
    boolean[] isMember = new boolean[timetable.types.length];
    Arrays.stream(types).forEach(type -> isMember[type] = true);
    for (int trip = 0; trip < part.trips.length; trip++) {
      int keeper = part.trip(trip).keeper();
      cost.perTrip[trip] += keeper < 0 || isMember[keeper] ? 0 : timetable.changeCost;
    }
    for (int resource = 0; resource < part.room.length; resource++) {
      int index = resource;
      shared.add(leastUse(member -> type(member).shared().get(index)));
    }
    for (TimedType.Gauge gauge : type(0).gauges()) {
      List<TimedType.Gauge> alike =
          members()
              .flatMap(type -> type.gauges().stream())
              .filter(other -> other.resource().equals(gauge.resource()))
              .toList();
      if (alike.size() == types.length) {
        Charges use = leastUse(member -> alike.get(member).use());
        double most = alike.stream().mapToDouble(TimedType.Gauge::most).max().orElseThrow();
        Arrays.setAll(use.once, member -> use.once[member] + (most - alike.get(member).most()));
        limits.add(
            new Limit(
                gauge.resource(),
                use,
                alike.stream().mapToDouble(TimedType.Gauge::refill).max().orElseThrow(),
                most));
      }
    }
  }

  public TimedType type(int member) {
    return part.timetable.types[types[member]];
  }

  Stream<TimedType> members() {
    return IntStream.range(0, types.length).mapToObj(this::type);
  }

  /** Whether the member has begun, and so must have a block. */
  public boolean mustRun(int member) {
    return type(member).start() != null;
  }

  private Charges leastUse(IntFunction<Tariff> tariffs) {
    Charges use =
        least(
            tariffs,
            (member, trip) -> {
              int rate = type(member).rates().of(trip.line());
              return rate < 0 ? Double.POSITIVE_INFINITY : tariffs.apply(member).of(trip, rate);
            });
    Arrays.setAll(
        use.perTrip, trip -> cost.perTrip[trip] < Double.POSITIVE_INFINITY ? use.perTrip[trip] : 0);
    return use;
  }

  private Charges least(IntFunction<Tariff> tariffs, ToDoubleBiFunction<Integer, Trip> ofTrip) {
    double perDistance = Double.POSITIVE_INFINITY;
    double perTime = Double.POSITIVE_INFINITY;
    double[] once = new double[types.length];
    double[] perTrip = new double[part.trips.length];
    Arrays.fill(perTrip, Double.POSITIVE_INFINITY);
    // Many members have the same rates, and one pass over the trips serves them all.
    Set<List<Object>> seen = new HashSet<>();
    for (int member = 0; member < types.length; member++) {
      Tariff tariff = tariffs.apply(member);
      perDistance = Math.min(perDistance, tariff.perDistance);
      perTime = Math.min(perTime, tariff.perTime);
      once[member] = tariff.once;
      if (seen.add(List.of(type(member).rates(), tariff.startingAt(0)))) {
        Integer own = member;
        Arrays.setAll(
            perTrip, trip -> Math.min(perTrip[trip], ofTrip.applyAsDouble(own, part.trip(trip))));
      }
    }
    return new Charges(perDistance, perTime, perTrip, once);
  }
}
