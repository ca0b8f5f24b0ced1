package io.fleetplan.planning.timetable;

import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.Legs;
import io.fleetplan.check.TimetableChecker;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.Verdict;
import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.planning.kind.Kind;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.BlockRules;
import io.fleetplan.solver.timetable.blocks.Draft;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A request for trips with times. */
public final class Timetabled implements Kind<Block[]> {
  /** A generous figure for the time that an answer takes. */
  private static final long NANOS_PER_TRIP_OR_VEHICLE = 8_000;

  private final TimetableIndex index;
  private final Lowering lowered;

  /** Makes every pass over the request, and tells the progress of each. */
  public Timetabled(PlanningRequest request, IntConsumer progress) {
    index = new TimetableIndex(request, progress);
    lowered = new Lowering(index, progress);
  }

  public Timetable timetable() {
    return lowered.timetable;
  }

  @Override
  public List<ResultProblem> whyInfeasible(
      @Nullable Solution<Block[]> proof, StopRule stop, long nanosLeft) {
    Reasons reasons = new Reasons(index, lowered, stop);
    return proof == null ? reasons.evident() : reasons.afterProof(nanosLeft);
  }

  @Override
  public Solution<Block[]> solve(
      SolverSettings settings,
      @Nullable List<VehicleSchedule> start,
      StopRule stop,
      SolverListener<Block[]> listener) {
    Map<String, List<Leg>> earlier = start == null ? Map.of() : blocksOf(start);
    int[][] first = lowered.tripsOf(name -> earlier.getOrDefault(name, index.inForce(name)));
    return Solver.solve(lowered.timetable, settings, first, stop, listener);
  }

  @Override
  public Block @Nullable [] planInForce() {
    if (index.request.getCurrentSchedule() == null) {
      return null;
    }
    Draft draft =
        Draft.of(
            new BlockRules(lowered.timetable, new WorkMeter(StopRule.NEVER)),
            lowered.tripsOf(index::inForce));
    return draft.shortfall() == 0 ? draft.blocks : null;
  }

  @Override
  public Verdict check(Block[] plan) {
    Map<String, List<Leg>> blocks = new HashMap<>();
    lowered.stopped.forEach(member -> blocks.put(member.name(), member.past()));
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      Lowering.Member member = lowered.members.get(vehicle);
      Block block = plan[vehicle];
      Legs legs = new Legs(index, member.vehicle().getDepot(), member.past());
      for (int step = 0; step < block.trips.length; step++) {
        legs.add(lowered.services.get(block.trips[step]).departure(), block.fromDepot[step]);
      }
      blocks.put(member.name(), legs.finished());
    }
    return TimetableChecker.check(index, blocks);
  }

  @Override
  public Verdict check(List<VehicleSchedule> schedule) {
    return TimetableChecker.check(index, blocksOf(schedule));
  }

  private static Map<String, List<Leg>> blocksOf(List<VehicleSchedule> schedule) {
    Map<String, List<Leg>> blocks = new LinkedHashMap<>();
    schedule.forEach(entry -> blocks.put(entry.getVehicle(), entry.getBlock()));
    return blocks;
  }

  /** One more trip costs what its time of day makes it cost, so a line has no estimate. */
  @Override
  public void addEstimates(PlanningResult result, Solution<Block[]> solution) {}

  @Override
  public long nanosToAnswer(Block @Nullable [] plan) {
    return NANOS_PER_TRIP_OR_VEHICLE * (index.trips.size() + lowered.members.size());
  }
}
