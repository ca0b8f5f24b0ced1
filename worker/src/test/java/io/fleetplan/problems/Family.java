package io.fleetplan.problems;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A kind of multi-trip problem. The order of the random draws is part of each definition. */
public enum Family {
  /** Vehicle types at depots: whole minutes, cents, forbidden pairs and identical vehicles. */
  BUS,
  /** Hours with two decimals and long budgets; faster aircraft cost more an hour. */
  AIR,
  /** Times and costs are independent, as in the assignment literature's type C. */
  UNIFORM,
  /** The faster the dearer, as in the assignment literature's type D. */
  INVERSE;

  /** The name that {@link Fleets#named} turns into a problem. */
  public String problemName(int vehicles, int lines, int seed) {
    return name().toLowerCase(Locale.ROOT) + "-" + vehicles + "x" + lines + "-s" + seed;
  }

  List<Demand> demands(NamedRandom random, int vehicles, int lines) {
    Consumer<Demand> fill =
        switch (this) {
          case BUS -> bus(random, vehicles);
          case AIR -> air(random, vehicles);
          case UNIFORM -> demand -> uniform(random, demand);
          case INVERSE -> demand -> inverse(random, demand);
        };
    List<Demand> demands = draw(lines, () -> new Demand(vehicles));
    demands.forEach(fill);
    return demands;
  }

  private record Place(double x, double y) {
    static Place drawn(NamedRandom random) {
      return new Place(random.uniform(0, 30), random.uniform(0, 30));
    }

    double kmTo(Place other) {
      return StrictMath.hypot(x - other.x, y - other.y);
    }
  }

  private record BusType(double slowness, double costPerKm, int size) {}

  private record Bus(BusType type, Place depot) {}

  private static Consumer<Demand> bus(NamedRandom random, int vehicles) {
    List<Place> depots = draw(Math.max(2, vehicles / 6), () -> Place.drawn(random));
    List<BusType> types = new ArrayList<>();
    for (int size : new int[] {0, 1, 1, 2, 2}) {
      types.add(new BusType(random.uniform(0.9, 1.2), random.uniform(0.6, 1.6), size));
    }
    List<Bus> fleet = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      // The first two are large, so that every line has vehicles.
      BusType type = vehicle < 2 ? types.get(types.size() - 1 - vehicle) : random.oneOf(types);
      fleet.add(new Bus(type, random.oneOf(depots)));
    }
    return demand -> {
      Place start = Place.drawn(random);
      double km = random.uniform(6, 45);
      double minutes = km * random.uniform(2.0, 3.4);
      int leastSize = random.oneOf(List.of(0, 0, 0, 1, 1, 2));
      for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        BusType type = fleet.get(vehicle).type();
        if (type.size() >= leastSize) {
          double emptyKm = 0.3 * start.kmTo(fleet.get(vehicle).depot());
          double time = Math.rint(minutes * type.slowness() + 1.5 * emptyKm);
          demand.allow(vehicle, time, hundredths((km + emptyKm) * type.costPerKm() + 0.45 * time));
        }
      }
      demand.trips = random.between(2, 30);
    };
  }

  private record Aircraft(double speed, double costPerHour, double range) {
    static Aircraft drawn(NamedRandom random) {
      double speed = random.uniform(450, 880);
      double costPerHour = StrictMath.pow(speed, 1.35) * random.uniform(0.55, 0.7);
      return new Aircraft(speed, costPerHour, random.uniform(2500, 7000));
    }
  }

  private static Consumer<Demand> air(NamedRandom random, int vehicles) {
    List<Aircraft> fleet = draw(vehicles, () -> Aircraft.drawn(random));
    return demand -> {
      double km = random.uniform(300, 4500);
      for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        Aircraft aircraft = fleet.get(vehicle);
        double hours = hundredths(2 * km / aircraft.speed() + random.uniform(0.8, 1.6));
        double cost = Math.rint(hours * aircraft.costPerHour() * random.uniform(0.96, 1.04));
        if (vehicle < 2 || km <= aircraft.range()) {
          demand.allow(vehicle, hours, cost);
        }
      }
      demand.trips = random.between(1, 28);
    };
  }

  private static void uniform(NamedRandom random, Demand demand) {
    demand.trips = random.between(1, 20);
    for (int vehicle = 0; vehicle < demand.times.length; vehicle++) {
      demand.allow(vehicle, random.between(5, 25), random.between(10, 50));
    }
  }

  private static void inverse(NamedRandom random, Demand demand) {
    demand.trips = random.between(1, 12);
    for (int vehicle = 0; vehicle < demand.times.length; vehicle++) {
      int time = random.between(1, 100);
      demand.allow(vehicle, time, 111 - time + random.between(-10, 10));
    }
  }

  private static <T> List<T> draw(int count, Supplier<T> source) {
    return Stream.generate(source).limit(count).toList();
  }

  private static double hundredths(double value) {
    return new BigDecimal(value).setScale(2, RoundingMode.HALF_EVEN).doubleValue();
  }
}
