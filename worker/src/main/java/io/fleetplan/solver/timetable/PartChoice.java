package io.fleetplan.solver.timetable;

import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.Draft;
import io.fleetplan.solver.timetable.blocks.Successors;
import io.fleetplan.solver.timetable.network.Part;
import io.fleetplan.solver.timetable.relaxation.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks blocks that are worth planning anew together: those that could exchange trips. */
final class PartChoice {
  /** The blocks of a part, drawn between these. */
  private static final int FEWEST = 6;

  private static final int MOST = 20;

  /** Of the types with vehicles to spare, so many lend one. */
  private static final int SPARES = 4;

  /** Of several random blocks, the one that the prices like least goes in. */
  private static final int DRAWS = 3;

  private static final long WORK_FOR_TRIP = 50;

  private final Timetable timetable;
  private final Draft draft;
  private final Successors successors;
  private final SplittableRandom random;
  private final Set<Integer> vehicles = new TreeSet<>();
  private final List<Integer> trips = new ArrayList<>();

  PartChoice(
      Timetable timetable,
      Draft draft,
      Successors successors,
      SplittableRandom random,
      WorkMeter meter) {
    this.timetable = timetable;
    this.draft = draft;
    this.successors = successors;
    this.random = random;
    meter.spend(WORK_FOR_TRIP * timetable.trips.length);
  }

  /**
   * Grows a part from a trip: one that is left out, or else one whose gene has changed.
   *
   * @param reach the share of the full size
   * @param mate the blocks that it links are taken together
   */
  Part around(
      double reach, IntPredicate hasChanged, @Nullable Draft mate, @Nullable Prices prices) {
    int count = timetable.trips.length;
    int size = Math.max(3, (int) (reach * random.nextInt(FEWEST, MOST + 1)));
    int[] leftOut = IntStream.range(0, count).filter(trip -> draft.vehicleOf[trip] < 0).toArray();
    int[] changed = IntStream.range(0, count).filter(hasChanged).toArray();
    int[] urgent = Arrays.stream(leftOut).filter(trip -> timetable.trips[trip].mustRun()).toArray();
    int[] seeds =
        urgent.length > 0
            ? urgent
            : changed.length > 0 ? changed : IntStream.range(0, count).toArray();
    IntStream.range(0, draft.blocks.length)
        .filter(vehicle -> draft.blocks[vehicle].cost == Double.POSITIVE_INFINITY)
        .limit(SPARES)
        .forEach(this::addVehicle);
    add(seeds[random.nextInt(seeds.length)]);
    for (int tries = 0; vehicles.size() < size && tries < 8 * size; tries++) {
      int best = -1;
      double dearest = Double.NEGATIVE_INFINITY;
      for (int draw = 0; draw < DRAWS; draw++) {
        int next =
            tries < 4 * size
                ? neighbour(trips.get(random.nextInt(trips.size())), mate)
                : random.nextInt(count);
        int vehicle = draft.vehicleOf[next];
        double excess = vehicle < 0 || prices == null ? 0 : prices.excess(draft.blocks[vehicle]);
        if (!vehicles.contains(vehicle) && excess > dearest) {
          best = next;
          dearest = excess;
        }
      }
      if (best >= 0) {
        add(best);
      }
    }
    // The trips that are left out may fill any of the blocks.
    for (int draw = 0, most = Math.min(leftOut.length, Math.max(4 * size, trips.size() / 2));
        draw < most;
        draw++) {
      add(leftOut[most == leftOut.length ? draw : random.nextInt(leftOut.length)]);
    }
    addSpares(reach);
    double[] room = timetable.sharedLimits.clone();
    for (int vehicle = 0; vehicle < draft.blocks.length; vehicle++) {
      for (int resource = 0; resource < room.length && !vehicles.contains(vehicle); resource++) {
        room[resource] = Math.max(0, room[resource] - draft.blocks[vehicle].shared[resource]);
      }
    }
    return new Part(
        timetable,
        vehicles.stream().mapToInt(vehicle -> vehicle).toArray(),
        trips.stream().mapToInt(trip -> trip).sorted().distinct().toArray(),
        room);
  }

  private int neighbour(int trip, @Nullable Draft mate) {
    int[] near =
        mate != null && mate.vehicleOf[trip] >= 0 && random.nextBoolean()
            ? mate.blocks[mate.vehicleOf[trip]].trips
            : successors.of(trip);
    return near.length == 0
        ? random.nextInt(timetable.trips.length)
        : near[Math.min(random.nextInt(near.length), random.nextInt(near.length))];
  }

  private void add(int trip) {
    if (draft.vehicleOf[trip] < 0) {
      trips.add(trip);
    } else {
      addVehicle(draft.vehicleOf[trip]);
    }
  }

  private void addVehicle(int vehicle) {
    if (vehicles.add(vehicle)) {
      Arrays.stream(draft.blocks[vehicle].trips).forEach(trips::add);
    }
  }

  private void addSpares(double reach) {
    Map<Integer, Integer> spares = new TreeMap<>();
    for (int vehicle = 0; vehicle < draft.blocks.length; vehicle++) {
      if (draft.blocks[vehicle].trips.length == 0) {
        spares.putIfAbsent(timetable.typeOf[vehicle], vehicle);
      }
    }
    List<Integer> idle = new ArrayList<>(spares.values());
    for (int lent = 0; lent < Math.max(1, reach * SPARES) && !idle.isEmpty(); lent++) {
      addVehicle(idle.remove(random.nextInt(idle.size())));
    }
  }
}
