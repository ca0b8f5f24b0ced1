package io.fleetplan.solver.timetable;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.BlockRules;
import io.fleetplan.solver.timetable.blocks.Draft;
import io.fleetplan.solver.timetable.blocks.Exchange;
import io.fleetplan.solver.timetable.blocks.Successors;
import io.fleetplan.solver.timetable.network.BlockFlow;
import io.fleetplan.solver.timetable.network.Part;
import io.fleetplan.solver.timetable.relaxation.Dive;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Turns a part of a plan into a better one. An instance belongs to one thread. */
final class Workshop {
  final BlockRules rules;
  private final Successors successors;
  private final SplittableRandom random;

  Workshop(Timetable timetable, Successors successors, SplittableRandom random, WorkMeter meter) {
    rules = new BlockRules(timetable, meter);
    this.successors = successors;
    this.random = random;
  }

  /** The plan with these paths for the part's vehicles, as far as they can drive them. */
  private Draft driven(Block[] plan, Part part, List<BlockFlow.Path> paths) {
    Map<Integer, ArrayDeque<BlockFlow.Path>> byType = new HashMap<>();
    paths.stream()
        .sorted(Comparator.comparingInt(path -> path.trips().isEmpty() ? 0 : path.trips().get(0)))
        .forEach(path -> byType.computeIfAbsent(path.type(), type -> new ArrayDeque<>()).add(path));
    Block[] blocks = plan.clone();
    for (int vehicle : part.vehicles) {
      int type = part.timetable.typeOf[vehicle];
      BlockFlow.Path path = byType.getOrDefault(type, new ArrayDeque<>()).poll();
      blocks[vehicle] =
          Draft.orStranded(
              rules,
              type,
              path == null ? new int[0] : path.trips().stream().mapToInt(trip -> trip).toArray());
    }
    return new Draft(part.timetable, blocks);
  }

  Exchange exchange(Draft draft) {
    return new Exchange(draft, rules, successors, random);
  }

  Draft finished(Block[] plan, Dive dive, double undecided) {
    List<BlockFlow.Path> paths = dive.run(undecided);
    rules.chooseAt(dive.sharedPrices());
    return finished(plan, dive.part, paths);
  }

  /** That plan, with what was left over put in, and improved by local search. */
  Draft finished(Block[] plan, Part part, List<BlockFlow.Path> paths) {
    Draft draft = driven(plan, part, paths);

    Exchange exchange = exchange(draft);
    exchange.fill(part.trips);
    exchange.descend(part.trips);

    return draft;
  }
}
