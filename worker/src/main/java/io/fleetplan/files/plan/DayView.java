package io.fleetplan.files.plan;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.BlockCheck;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.plan.Board.Charge;
import io.fleetplan.files.plan.Board.Kind;
import io.fleetplan.files.plan.Board.Step;
import io.fleetplan.text.Clock;
import io.fleetplan.text.NaturalOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A timetabled plan as the boards of its vehicles. Without the request, it knows only what the legs
 * say.
 */
public final class DayView {
  /** Trips that go from one vehicle to another. An empty name means no vehicle. */
  public record Takeover(String from, String to, List<Step> trips) {}

  public final Clock clock;
  public final List<Board> boards = new ArrayList<>();
  public final @Nullable TimetableIndex index;
  public final @Nullable Setting setting;
  private final PlanningResult result;
  private final Map<String, Trip> trips = new HashMap<>();

  DayView(PlanView plan, @Nullable Setting setting) {
    this.setting = setting;
    result = plan.result();
    PlanningRequest request = plan.request();
    index = request == null ? null : new TimetableIndex(request, items -> {});
    if (setting != null) {
      setting.day().trips().forEach(trip -> trips.put(trip.id(), trip));
    }
    for (TypeView type : plan.types()) {
      type.vehicles().stream()
          .filter(vehicle -> !vehicle.getBlock().isEmpty())
          .forEach(vehicle -> boards.add(board(type, vehicle)));
    }
    clock =
        plan.units().clockSeconds() == 60
            ? Clock.MINUTES
            : index != null
                ? index.clock
                : Clock.of(
                    steps(Kind.TRIP),
                    step -> step.leg().getDeparture(),
                    step -> step.leg().getArrival());
  }

  private Board board(TypeView type, VehicleSchedule vehicle) {
    Vehicle terms = type.terms();
    String depot = terms == null || terms.getDepot() == null ? "" : terms.getDepot();
    List<Step> steps = new ArrayList<>();
    Leg before = null;
    for (Leg leg : vehicle.getBlock()) {
      if (before != null
          && leg.getFrom().equals(depot)
          && before.getArrival() < leg.getDeparture()) {
        steps.add(
            new Step(
                Kind.DEPOT,
                new Leg(null, depot, depot, before.getArrival(), leg.getDeparture()),
                "",
                depot,
                depot,
                0));
      }
      steps.add(step(leg));
      before = leg;
    }
    List<Charge> charges = new ArrayList<>();
    if (index != null && terms != null && !terms.getLimits().isEmpty()) {
      List<BlockCheck.Level> levels =
          new BlockCheck(index, terms, vehicle.getVehicle(), vehicle.getBlock(), true).levels;
      NaturalOrder.sorted(terms.getLimits())
          .forEach((resource, most) -> charges.add(new Charge(resource, most, levels)));
      charges.removeIf(charge -> charge.capacity() == 0);
    }
    return new Board(vehicle, type.name(), depot, steps, charges);
  }

  private Step step(Leg leg) {
    if (leg.getTrip() == null) {
      return new Step(
          Kind.EMPTY, leg, "", leg.getFrom(), leg.getTo(), distance(leg.getFrom(), leg.getTo()));
    }
    TimetableIndex.Service service = index == null ? null : index.trips.get(leg.getTrip());
    Trip trip = trips.get(leg.getTrip());
    return new Step(
        Kind.TRIP,
        leg,
        service == null ? "" : service.line().getId(),
        trip == null ? leg.getFrom() : trip.from().name(),
        trip == null ? leg.getTo() : trip.to().name(),
        service == null ? 0 : service.departure().getDistance());
  }

  /** Of the empty run; zero where there is none. */
  double distance(String from, String to) {
    EmptyRun run = index == null ? null : index.run(from, to);
    return run == null ? 0 : run.getDistance();
  }

  /** These of the request's trips, by departure. */
  public List<Step> timetabled(Collection<String> ids) {
    Map<String, TimetableIndex.Service> known = index == null ? Map.of() : index.trips;
    return ids.stream()
        .map(known::get)
        .filter(Objects::nonNull)
        .map(TimetableIndex.Service::departure)
        .sorted(Comparator.comparingDouble(Departure::getDeparture))
        .map(
            trip ->
                step(
                    new Leg(
                        trip.getId(),
                        trip.getFrom(),
                        trip.getTo(),
                        trip.getDeparture(),
                        trip.getArrival())))
        .toList();
  }

  public List<Step> steps(Kind kind) {
    return boards.stream().flatMap(board -> board.steps(kind).stream()).toList();
  }

  public double emptyDistance() {
    return boards.stream().mapToDouble(board -> board.distance(Kind.EMPTY)).sum();
  }

  /** With the operator's blocks that it had, where those were in force. */
  public String label(String vehicle) {
    String blocks =
        setting == null
            ? ""
            : setting.blocksInForce().getOrDefault(vehicle, List.of()).stream()
                .filter(id -> !id.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
    return blocks.isEmpty() ? vehicle : vehicle + " (" + blocks + ")";
  }

  public boolean hasPlanInForce() {
    return index != null && index.request.getCurrentSchedule() != null;
  }

  /** By their first trips. */
  public List<Takeover> takeovers() {
    if (index == null || !hasPlanInForce() || result.getTotalCost() == null) {
      return List.of();
    }
    Map<String, String> before = vehicleByTrip(index.request.getCurrentSchedule());
    Map<String, String> after = vehicleByTrip(result.getSchedule());
    Map<List<String>, List<Step>> moved = new LinkedHashMap<>();
    for (Step trip : timetabled(index.trips.keySet())) {
      String from = before.getOrDefault(trip.leg().getTrip(), "");
      String to = after.getOrDefault(trip.leg().getTrip(), "");
      if (!from.equals(to)) {
        moved.computeIfAbsent(List.of(from, to), first -> new ArrayList<>()).add(trip);
      }
    }
    return moved.entrySet().stream()
        .map(move -> new Takeover(move.getKey().get(0), move.getKey().get(1), move.getValue()))
        .toList();
  }

  private static Map<String, String> vehicleByTrip(List<VehicleSchedule> schedule) {
    Map<String, String> byTrip = new HashMap<>();
    schedule.forEach(
        vehicle ->
            vehicle.getBlock().forEach(leg -> byTrip.put(leg.getTrip(), vehicle.getVehicle())));
    return byTrip;
  }
}
