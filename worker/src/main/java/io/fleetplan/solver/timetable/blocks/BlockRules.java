package io.fleetplan.solver.timetable.blocks;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.EmptyRuns;
import io.fleetplan.model.timetable.Tariff;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a type can drive some trips in a row, and what that costs. Between two trips the
 * vehicle drives straight on or calls at its depot: whichever is cheaper, unless a limit needs the
 * other. An instance belongs to one thread.
 */
public final class BlockRules {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Of the partial routes that no other beats in cost and in every gauge. */
  private static final int MOST_ROUTES = 24;

  private static final long WORK_FOR_LINK = 45;

  /** The two ways from one trip to the next. One that is barred takes for ever. */
  private static final class Link {
    double distance;
    double time;
    double distanceIn;
    double timeIn;
    double rest;
    double distanceOut;
    double timeOut;
    boolean calls;

    double amount(Tariff tariff, boolean calling) {
      return calling
          ? tariff.of(distanceIn + distanceOut, timeIn + timeOut)
          : tariff.of(distance, time);
    }

    boolean allows(boolean calling) {
      return (calling ? timeIn + timeOut : time) < NEVER;
    }
  }

  /** The choices so far, last first. */
  private static final class Route {
    final @Nullable Route before;
    final boolean calls;
    final double cost;
    final double[] spent;

    Route(@Nullable Route before, boolean calls, double cost, double[] spent) {
      this.before = before;
      this.calls = calls;
      this.cost = cost;
      this.spent = spent;
    }

    boolean beats(Route other) {
      for (int gauge = 0; gauge < spent.length; gauge++) {
        if (spent[gauge] > other.spent[gauge]) {
          return false;
        }
      }
      return cost <= other.cost;
    }
  }

  public final Timetable timetable;
  public final WorkMeter meter;
  private final Trip[] all;
  private final EmptyRuns runs;
  private final Link spare = new Link();
  private Link[] links = {};
  private double[] sharedPrices;
  private boolean droppedRoutes;

  public BlockRules(Timetable timetable, WorkMeter meter) {
    this.timetable = timetable;
    this.meter = meter;
    all = timetable.trips;
    runs = timetable.runs;
    sharedPrices = new double[timetable.sharedLimits.length];
  }

  /** Routes are chosen as if the shared resources had these prices. */
  public void chooseAt(double[] prices) {
    sharedPrices = prices;
  }

  /** Whether a block had too many routes to weigh, so that its best may have been missed. */
  public boolean hasDroppedRoutes() {
    return droppedRoutes;
  }

  /** The cheapest block of the first so many trips, or null. */
  public @Nullable Block block(int type, int[] trips, int count) {
    TimedType own = timetable.types[type];
    if (count == 0 && own.start() == null) {
      return new Block(type, new int[0], new boolean[0], 0, new double[sharedPrices.length]);
    }
    return read(type, trips, count)
            && (keepsGauges(own, trips, count) || reroute(own, trips, count))
        ? priced(type, trips, count)
        : null;
  }

  /** The same trips with other calls at the depot, or null. */
  public @Nullable Block routed(Block block, boolean[] fromDepot) {
    int count = block.trips.length;
    boolean possible = read(block.type, block.trips, count);
    for (int step = 0; step < count; step++) {
      links[step].calls = fromDepot[step];
      possible &= links[step].allows(fromDepot[step]);
    }
    return possible && keepsGauges(timetable.types[block.type], block.trips, count)
        ? priced(block.type, block.trips, count)
        : null;
  }

  /** A block of as many of these trips as come easily; null if the vehicle cannot get home. */
  public @Nullable Block trimmed(int type, int[] trips, int count) {
    Block best = block(type, trips, count);
    if (best != null) {
      return best;
    }
    best = block(type, trips, 0);
    int[] kept = new int[count];
    int size = 0;
    for (int index = 0; index < count; index++) {
      if (link(type, size == 0 ? -1 : kept[size - 1], trips[index]) < NEVER
          && timetable.cost(type, all[trips[index]]) < NEVER) {
        kept[size++] = trips[index];
        Block longer = block(type, kept, size);
        best = longer == null ? best : longer;
        // A trip from which there is no way home may still lead to one that has.
        size -= longer == null && link(type, trips[index], -1) < NEVER ? 1 : 0;
      }
    }
    return best;
  }

  /** The least cost from one trip to the next, limits aside. -1 is a block's start, or its end. */
  public double link(int type, int from, int to) {
    TimedType own = timetable.types[type];
    meter.spend(WORK_FOR_LINK);
    if (from < 0 && to < 0 && own.start() == null) {
      return 0;
    }
    return read(spare, own, from, to)
        ? spare.amount(own.cost(), spare.calls) + (from < 0 ? own.cost().once : 0)
        : NEVER;
  }

  private boolean read(int type, int[] trips, int count) {
    if (links.length <= count) {
      links = Stream.generate(Link::new).limit(2L * count + 2).toArray(Link[]::new);
    }
    meter.spend(WORK_FOR_LINK * (count + 1));
    for (int step = 0; step <= count; step++) {
      int next = step < count ? trips[step] : -1;
      if (!read(links[step], timetable.types[type], step == 0 ? -1 : trips[step - 1], next)
          || (next >= 0 && timetable.cost(type, all[next]) == NEVER)) {
        return false;
      }
    }
    return true;
  }

  private boolean read(Link link, TimedType type, int from, int to) {
    TimedType.Start start = type.start();
    if (from >= 0) {
      Trip last = all[from];
      read(link, type, last.to(), last.arrival(), last.arrival(), last.ready(type.turnTime()), to);
    } else if (start != null) {
      read(link, type, start.place(), start.since(), start.leaves(), start.ready(), to);
    } else {
      int place = type.depot() < 0 ? all[to].from() : type.depot();
      int out = runs.find(place, all[to].from());
      link.time = NEVER;
      link.distanceIn = link.timeIn = link.rest = 0;
      link.distanceOut = runs.distance(out);
      link.timeOut =
          type.from() <= Trip.atMost(all[to].departure()) - runs.time(out) ? runs.time(out) : NEVER;
    }
    link.calls =
        link.allows(true)
            && (!link.allows(false)
                || choiceCost(type, link, true) < choiceCost(type, link, false));
    return link.allows(link.calls);
  }

  private void read(
      Link link, TimedType type, int place, double since, double leaves, double ready, int to) {
    int depot = type.depot();
    int in =
        depot >= 0 ? runs.find(place, depot) : to < 0 ? runs.find(place, place) : EmptyRuns.NONE;
    double home = depot < 0 || place == depot ? since : leaves + runs.time(in);
    link.distanceIn = runs.distance(in);
    link.timeIn = home - since;
    link.time = NEVER;
    if (to < 0) {
      link.rest = link.distanceOut = 0;
      link.timeOut = home <= Trip.atMost(type.until()) ? 0 : NEVER;
      return;
    }
    Trip next = all[to];
    double latest = Trip.atMost(next.departure());
    int out = depot < 0 ? EmptyRuns.NONE : runs.find(depot, next.from());
    link.distanceOut = runs.distance(out);
    link.timeOut = ready + runs.time(in) <= latest - runs.time(out) ? runs.time(out) : NEVER;
    link.rest = Math.max(0, next.departure() - runs.time(out) - home);
    int straight = runs.find(place, next.from());
    // Straight to or from the depot is a call there.
    if (place != depot && next.from() != depot && ready + runs.time(straight) <= latest) {
      link.distance = runs.distance(straight);
      link.time = next.departure() - since;
    }
  }

  private double choiceCost(TimedType type, Link link, boolean calls) {
    double cost = link.amount(type.cost(), calls);
    for (int resource = 0; resource < sharedPrices.length; resource++) {
      cost += sharedPrices[resource] * link.amount(type.shared().get(resource), calls);
    }
    return cost;
  }

  private boolean keepsGauges(TimedType type, int[] trips, int count) {
    for (TimedType.Gauge gauge : type.gauges()) {
      double spent = gauge.use().once;
      for (int step = 0; step <= count && spent < NEVER; step++) {
        spent =
            after(
                type,
                gauge,
                spent,
                links[step],
                links[step].calls,
                step < count ? trips[step] : -1);
      }
      if (spent == NEVER) {
        return false;
      }
    }
    return true;
  }

  /** What is spent after a link and the trip that it leads to; infinite if it runs out. */
  private double after(
      TimedType type, TimedType.Gauge gauge, double before, Link link, boolean calls, int trip) {
    Tariff use = gauge.use();
    double spent =
        before + (calls ? use.of(link.distanceIn, link.timeIn) : use.of(link.distance, link.time));
    if (calls && spent <= gauge.most()) {
      spent =
          Math.max(0, spent - gauge.refill() * link.rest) + use.of(link.distanceOut, link.timeOut);
    }
    spent += trip < 0 ? 0 : use.of(all[trip], type.rates().of(all[trip].line()));
    return spent <= gauge.most() ? spent : NEVER;
  }

  /** Sets the links to the cheapest route that keeps the gauges, by dynamic programming. */
  private boolean reroute(TimedType type, int[] trips, int count) {
    double[] once = new double[type.gauges().size()];
    Arrays.setAll(once, gauge -> type.gauges().get(gauge).use().once);
    List<Route> routes = List.of(new Route(null, false, 0, once));
    for (int step = 0; step <= count && !routes.isEmpty(); step++) {
      List<Route> longer = new ArrayList<>();
      for (Route route : routes) {
        extend(type, route, links[step], false, step < count ? trips[step] : -1, longer);
        extend(type, route, links[step], true, step < count ? trips[step] : -1, longer);
      }
      meter.spend(2 * WORK_FOR_LINK * routes.size());
      while (longer.size() > MOST_ROUTES) {
        // The cheapest and the thriftiest are at the ends.
        droppedRoutes = true;
        longer.remove(1 + (step + 2 * longer.size()) % (MOST_ROUTES - 1));
      }
      routes = longer;
    }
    Route route = routes.isEmpty() ? null : routes.get(0);
    for (int step = count; step >= 0 && route != null; step--, route = route.before) {
      links[step].calls = route.calls;
    }
    return !routes.isEmpty();
  }

  /** Keeps the routes in the order of their costs. */
  private void extend(
      TimedType type, Route route, Link link, boolean calls, int trip, List<Route> routes) {
    if (!link.allows(calls)) {
      return;
    }
    double[] spent = new double[route.spent.length];
    for (int gauge = 0; gauge < spent.length; gauge++) {
      spent[gauge] = after(type, type.gauges().get(gauge), route.spent[gauge], link, calls, trip);
      if (spent[gauge] == NEVER) {
        return;
      }
    }
    Route longer = new Route(route, calls, route.cost + choiceCost(type, link, calls), spent);
    int place = 0;
    for (Route other : routes) {
      if (other.beats(longer)) {
        return;
      }
      place += other.cost < longer.cost ? 1 : 0;
    }
    routes.removeIf(longer::beats);
    routes.add(place, longer);
  }

  private Block priced(int type, int[] trips, int count) {
    TimedType own = timetable.types[type];
    boolean[] fromDepot = new boolean[count];
    double cost = ofLinks(own.cost(), count);
    for (int step = 0; step < count; step++) {
      fromDepot[step] = links[step].calls;
      cost += timetable.cost(type, all[trips[step]]);
    }
    double[] shared = new double[sharedPrices.length];
    for (int resource = 0; resource < shared.length; resource++) {
      Tariff use = own.shared().get(resource);
      shared[resource] = ofLinks(use, count);
      for (int step = 0; step < count; step++) {
        shared[resource] += use.of(all[trips[step]], own.rates().of(all[trips[step]].line()));
      }
    }
    return new Block(type, Arrays.copyOf(trips, count), fromDepot, cost, shared);
  }

  private double ofLinks(Tariff tariff, int count) {
    double sum = tariff.once;
    for (int step = 0; step <= count; step++) {
      sum += links[step].amount(tariff, links[step].calls);
    }
    return sum;
  }
}
