package io.fleetplan.solver.timetable.network;

import io.fleetplan.model.timetable.EmptyRuns;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.solver.math.Sorting;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A group's time-space network, whose paths are its blocks. Each place has a line of the moments at
 * which vehicles become ready, and one of departures; the depot has a line too. Nodes are numbered
 * through the day: first one for each member, and last the sink.
 *
 * <p>An empty run needs an arc only from the last moment that reaches a departure. Those arcs are
 * still most of the network, so they are not stored, but made afresh by each {@link #sweep}.
 */
public final class Network {
  /** A bound gives up this share of its terms' size: far more than doubles lose along a path. */
  public static final double ROUNDING = 4e-12;

  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int CHUNK = 1024;
  private static final long WORK_FOR_TRIP = 1500;
  private static final long WORK_FOR_RUN = 8;

  /** The least time and the least distance between a place and any member's depot. */
  private record Way(double time, double distance) {}

  public final Group group;
  public final int sink;

  /** By trip: the nodes of its arc, or -1. */
  public final int[] leaves;

  public final int[] arrives;

  private final EmptyRuns runs;
  private final int[] depots;
  private final Arcs basic = new Arcs();

  // By node: its time, the latest that counts as that, the node before it on its line, and its
  // place if that is a line of ready vehicles.
  private final double[] when;
  private final double[] latest;
  private final int[] earlier;
  private final int[] readyAt;
  private int nodes;

  // By place: the ends of its lines, and its runs to places that have departures.
  private final int[] lastDeparture;
  private final int[] lastReady;
  private final int[] firstRun;
  private final int[] usefulRuns;

  /** Of the trips that the group may run and that pass the test. */
  public Network(Group group, IntPredicate wanted, WorkMeter meter) {
    this.group = group;
    Part part = group.part;
    runs = part.timetable.runs;
    int[] trips =
        IntStream.range(0, part.trips.length)
            .filter(trip -> group.cost.perTrip[trip] < NEVER && wanted.test(trip))
            .toArray();
    nodes = group.types.length;
    meter.spend(WORK_FOR_TRIP * (trips.length + nodes));
    depots = group.members().mapToInt(TimedType::depot).distinct().toArray();
    when = new double[4 * trips.length + 2 * nodes];
    latest = new double[when.length];
    earlier = none(when.length);
    readyAt = none(when.length);
    leaves = none(part.trips.length);
    arrives = none(part.trips.length);
    lastDeparture = none(runs.places);
    lastReady = none(runs.places);
    // A member that has begun stands somewhere, and so does a vehicle after each trip.
    double turnTime = group.members().mapToDouble(TimedType::turnTime).min().orElseThrow();
    List<TimedType.@Nullable Start> stands = new ArrayList<>();
    group.members().forEach(type -> stands.add(type.start()));
    Arrays.stream(trips)
        .mapToObj(part::trip)
        .forEach(
            trip ->
                stands.add(
                    new TimedType.Start(
                        trip.to(), trip.arrival(), trip.arrival(), trip.ready(turnTime))));
    Arcs made = new Arcs();
    int[] depot = none(1);
    int[] readyNodes = layLines(trips, stands, depot, made);
    sink = nodes;
    int[] line =
        IntStream.iterate(depot[0], node -> node >= 0, node -> earlier[node]).sorted().toArray();
    joinStands(trips, stands, readyNodes, line, made);
    for (int arc :
        Sorting.order(
            IntStream.range(0, made.size).mapToDouble(index -> -made.tail[index] - 1).toArray())) {
      basic.add(made, arc);
    }
    firstRun = new int[runs.places + 1];
    IntStream.Builder useful = IntStream.builder();
    for (int place = 0, found = 0; place < runs.places; firstRun[++place] = found) {
      for (int run = runs.firstFrom(place);
          lastReady[place] >= 0 && run < runs.firstFrom(place + 1);
          run++) {
        if (lastDeparture[runs.to(run)] >= 0) {
          useful.add(run);
          found++;
        }
      }
    }
    usefulRuns = useful.build().toArray();
  }

  /**
   * Makes the nodes, the waits, the trips and the runs from the depot. Returns each stand's node.
   */
  private int[] layLines(
      int[] trips, List<TimedType.@Nullable Start> stands, int[] depot, Arcs made) {
    Part part = group.part;
    Way[] outs = new Way[runs.places];
    // In the order that settles ties: being ready, leaving the depot, departing.
    int firstOut = stands.size();
    int firstDeparture = firstOut + trips.length;
    double[] moments = new double[firstDeparture + trips.length];
    for (int index = 0; index < firstOut; index++) {
      TimedType.Start stand = stands.get(index);
      moments[index] = stand == null ? -NEVER : stand.ready();
    }
    for (int index = 0; index < trips.length; index++) {
      Trip trip = part.trip(trips[index]);
      moments[firstDeparture + index] = Trip.atMost(trip.departure());
      moments[firstOut + index] =
          moments[firstDeparture + index] - way(outs, trip.from(), true).time;
    }
    int[] nodeOf = none(moments.length);
    for (int moment : Sorting.order(moments)) {
      double at = moments[moment];
      if (moment >= firstDeparture) {
        int trip = trips[moment - firstDeparture];
        Trip own = part.trip(trip);
        int before = nodes;
        leaves[trip] = extend(lastDeparture, own.from(), own.departure(), at, false, made);
        if (nodes > before && nodeOf[moment - trips.length] >= 0) {
          Way out = outs[own.from()];
          made.add(
              nodeOf[moment - trips.length], leaves[trip], Arcs.BASIC, out.distance, out.time, 0);
        }
        arrives[trip] = nodes++;
        made.add(leaves[trip], arrives[trip], trip, 0, 0, 0);
      } else if (moment >= firstOut && at > -NEVER) {
        Trip own = part.trip(trips[moment - firstOut]);
        nodeOf[moment] = extend(depot, 0, own.departure() - outs[own.from()].time, at, true, made);
      } else if (at > -NEVER) {
        int place = Objects.requireNonNull(stands.get(moment)).place();
        nodeOf[moment] = extend(lastReady, place, at, at, false, made);
        readyAt[nodeOf[moment]] = place;
      }
    }
    return nodeOf;
  }

  /** From where it stands a vehicle gets ready there, calls at its depot, or ends its block. */
  private void joinStands(
      int[] trips,
      List<TimedType.@Nullable Start> stands,
      int[] readyNodes,
      int[] line,
      Arcs made) {
    double[] lineTimes = Arrays.stream(line).mapToDouble(node -> latest[node]).toArray();
    Way[] ins = new Way[runs.places];
    double until = Trip.atMost(group.members().mapToDouble(TimedType::until).max().orElseThrow());
    boolean hasDepot = Arrays.stream(depots).anyMatch(place -> place >= 0);
    for (int index = 0; index < stands.size(); index++) {
      int node = index < group.types.length ? index : arrives[trips[index - group.types.length]];
      TimedType.Start stand = stands.get(index);
      if (stand == null) {
        int first = Sorting.firstAtLeast(lineTimes, group.type(node).from());
        if (first < line.length) {
          made.add(node, line[first], Arcs.BASIC, 0, 0, 0);
        }
        continue;
      }
      made.add(node, readyNodes[index], Arcs.BASIC, 0, stand.ready() - stand.since(), 0);
      Way in = way(ins, stand.place(), false);
      double home = in.time == 0 ? stand.since() : stand.leaves() + in.time;
      if (in.time < NEVER && home <= until) {
        made.add(node, sink, Arcs.BASIC, in.distance, home - stand.since(), 0);
      }
      int next = Sorting.firstAtLeast(lineTimes, stand.ready() + in.time);
      if (hasDepot && next < line.length) {
        made.add(
            node,
            line[next],
            Arcs.BASIC,
            in.distance,
            home - stand.since(),
            Math.max(0, when[line[next]] - home));
      }
    }
  }

  private static int[] none(int size) {
    int[] none = new int[size];
    Arrays.fill(none, -1);
    return none;
  }

  /** A member without a depot is at home anywhere. */
  private Way way(Way[] known, int place, boolean out) {
    if (known[place] == null) {
      double time = NEVER;
      double distance = NEVER;
      for (int depot : depots) {
        int home = depot < 0 ? place : depot;
        int run = out ? runs.find(home, place) : runs.find(place, home);
        time = Math.min(time, runs.time(run));
        distance = Math.min(distance, run == EmptyRuns.NONE ? NEVER : runs.distance(run));
      }
      known[place] = new Way(time, distance);
    }
    return known[place];
  }

  /** The node of a line at this time, which is added unless the line ends there. */
  private int extend(
      int[] ends, int line, double time, double atLatest, boolean isDepot, Arcs made) {
    int last = ends[line];
    if (last < 0 || when[last] != time) {
      if (last >= 0) {
        double wait = Math.max(0, time - when[last]);
        made.add(last, nodes, Arcs.BASIC, 0, isDepot ? 0 : wait, isDepot ? wait : 0);
      }
      when[nodes] = time;
      earlier[nodes] = last;
      ends[line] = nodes++;
    }
    latest[ends[line]] = atLatest;
    return ends[line];
  }

  /** Shows all arcs, a few nodes' at a time. The arcs that are shown are then overwritten. */
  public void sweep(Consumer<Arcs> visitor, WorkMeter meter) {
    // For each run: the last departure that no later moment has reached, and its time.
    int[] target = new int[usefulRuns.length];
    double[] deadline = new double[usefulRuns.length];
    for (int index = 0; index < target.length; index++) {
      target[index] = lastDeparture[runs.to(usefulRuns[index])];
      deadline[index] = latest[target[index]];
    }
    Arcs chunk = new Arcs();
    for (int node = sink - 1, arc = 0; node >= 0; node--) {
      while (arc < basic.size && basic.tail[arc] == node) {
        chunk.add(basic, arc++);
      }
      if (readyAt[node] >= 0) {
        addRuns(node, target, deadline, chunk);
      }
      if (chunk.size >= CHUNK || node == 0) {
        meter.spend(2 * WORK_FOR_RUN * chunk.size);
        visitor.accept(chunk);
        chunk.size = 0;
      }
    }
  }

  private void addRuns(int node, int[] target, double[] deadline, Arcs chunk) {
    int place = readyAt[node];
    for (int index = firstRun[place]; index < firstRun[place + 1]; index++) {
      int run = usefulRuns[index];
      double there = when[node] + runs.time(run);
      if (there <= deadline[index]) {
        int first;
        do {
          first = target[index];
          target[index] = earlier[first];
          deadline[index] = earlier[first] < 0 ? -NEVER : latest[earlier[first]];
        } while (there <= deadline[index]);
        chunk.add(
            node,
            first,
            runs.to(run) == place ? Arcs.BASIC : Arcs.EMPTY_RUN,
            runs.distance(run),
            when[first] - when[node],
            0);
      }
    }
  }

  boolean isWait(Arcs arcs, int arc) {
    return arcs.head[arc] < sink && earlier[arcs.head[arc]] == arcs.tail[arc];
  }

  /** A cost for each node, infinite but at the sink. */
  public double[] unreached() {
    double[] ahead = new double[sink + 1];
    Arrays.fill(ahead, 0, sink, NEVER);
    return ahead;
  }
}
