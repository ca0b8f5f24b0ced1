package io.fleetplan.files.timetable;

import static io.fleetplan.text.Text.quote;
import static java.util.Objects.requireNonNull;

import io.fleetplan.Departure;
import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.check.BlockCheck;
import io.fleetplan.check.Legs;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.input.Requests;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operator's own blocks, judged by the request's rules. */
public final class OperatorBlocks {
  private final TimetableIndex index;

  /** By vehicle. */
  private final Map<String, List<Leg>> legs = new LinkedHashMap<>();

  private final Map<String, List<Departure>> trips = new HashMap<>();

  private final Map<String, List<String>> blockIds = new LinkedHashMap<>();

  private OperatorBlocks(PlanningRequest request) {
    index = new TimetableIndex(request, items -> {});
  }

  /** Makes them the request's plan in force, and returns the setting that says who runs which. */
  public static Setting putInForce(Setting setting, PlanningRequest request) {
    OperatorBlocks blocks = new OperatorBlocks(request);
    blocks.assign(setting.day());
    Requests.putInForce(request, blocks.legs);
    return new Setting(setting.day(), setting.places(), setting.isCostAssumed(), blocks.blockIds);
  }

  /** Names each, with the first trip that it cannot make. */
  static Optional<String> undrivable(Day day, PlanningRequest request) {
    OperatorBlocks blocks = new OperatorBlocks(request);
    List<String> named =
        day.blocks().stream()
            .flatMap(
                block ->
                    block.links().stream()
                        .map(blocks::fault)
                        .flatMap(Optional::stream)
                        .limit(1)
                        .map(fault -> quote(block.id()) + " (" + fault + ")"))
            .toList();
    return Optional.of(
            "%s of the operator's %s cannot be driven: %s. Correct them in the feed, or give the true empty runs."
                .formatted(
                    named.size(),
                    Text.count(day.blocks().size(), "block"),
                    String.join("; ", named)))
        .filter(text -> !named.isEmpty());
  }

  private Optional<String> fault(Day.Link link) {
    Departure first = departure(link.first());
    double late =
        Numbers.sum(first.getLayover(), -link.gap())
            + index.timeBetween(first.getTo(), departure(link.next()).getFrom());
    String next =
        "%s at %s".formatted(quote(link.next().id()), Clock.MINUTES.at(link.next().departure()));
    if (link.gap() < 0) {
      return Optional.of(
          "%s leaves %s min before %s ends"
              .formatted(next, Numbers.plain(-link.gap()), quote(link.first().id())));
    }
    if (late > 0) {
      return Optional.of("%s is reached %s min late".formatted(next, Numbers.rounded(late)));
    }
    return Optional.of(next + " is of another mode")
        .filter(text -> !link.first().route().mode().equals(link.next().route().mode()));
  }

  private Departure departure(Trip trip) {
    return requireNonNull(index.trips.get(trip.id())).departure();
  }

  /**
   * Puts the blocks on vehicles, in the order of their starts. A block goes to the vehicle that has
   * waited least, and what no vehicle can drive in one piece goes to several.
   */
  private void assign(Day day) {
    Queue<Day.Block> open =
        new PriorityQueue<>(
            Comparator.comparingDouble((Day.Block block) -> block.trips().get(0).departure())
                .thenComparing(block -> block.trips().get(0).id()));
    open.addAll(day.allBlocks());
    while (!open.isEmpty()) {
      Day.Block block = open.remove();
      int end = 1 + (int) block.links().stream().takeWhile(link -> fault(link).isEmpty()).count();
      while (!give(block.id(), block.trips().subList(0, end)) && end > 1) {
        end--;
      }
      if (end < block.trips().size()) {
        open.add(new Day.Block(block.id(), block.trips().subList(end, block.trips().size())));
      }
    }
  }

  private boolean give(String block, List<Trip> piece) {
    Stream<String> waiting =
        trips.keySet().stream()
            .filter(name -> freeFrom(name) <= piece.get(0).departure())
            .sorted(
                Comparator.comparingDouble((String name) -> -freeFrom(name))
                    .thenComparing(Comparator.naturalOrder()));
    Stream<String> unused =
        index.request.getVehicles().stream()
            .flatMap(
                type ->
                    IntStream.range(0, VehicleNames.size(type))
                        .mapToObj(copy -> VehicleNames.name(type, copy))
                        .filter(name -> !trips.containsKey(name))
                        .limit(1));
    for (String name : Stream.concat(waiting, unused).toList()) {
      Vehicle type = requireNonNull(index.names.find(name));
      List<Departure> all =
          Stream.concat(
                  trips.getOrDefault(name, List.of()).stream(), piece.stream().map(this::departure))
              .toList();
      Legs joined = new Legs(index, type.getDepot(), List.of());
      all.forEach(joined::add);
      List<Leg> tried = joined.finished();
      if (new BlockCheck(index, type, name, tried, true).faults.isEmpty()) {
        trips.put(name, all);
        legs.put(name, tried);
        blockIds.computeIfAbsent(name, first -> new ArrayList<>()).add(block);
        return true;
      }
    }
    return false;
  }

  private double freeFrom(String vehicle) {
    List<Departure> own = requireNonNull(trips.get(vehicle));
    return own.get(own.size() - 1).getArrival();
  }
}
