package io.fleetplan.benchmark.solver.peers;

import io.fleetplan.benchmark.solver.peers.IntegerModel.Column;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Row;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Term;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;
import io.fleetplan.solver.timetable.network.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A timetable as a flow for each type on the solver's own time-space networks. It has no limits,
 * and leaves no trip out.
 */
final class FlowFormulation {
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<Integer, List<Term>> byTrip = new TreeMap<>();

  static IntegerModel of(Timetable timetable) {
    FlowFormulation model = new FlowFormulation();
    Part whole = Part.whole(timetable);
    IntStream.range(0, timetable.types.length)
        .forEach(type -> model.add(new Group(whole, new int[] {type})));
    model.byTrip.values().forEach(terms -> model.rows.add(new Row(1, 1, terms)));
    return new IntegerModel(model.columns, model.rows);
  }

  private void add(Group group) {
    WorkMeter meter = new WorkMeter(StopRule.NEVER);
    Network network = new Network(group, trip -> true, meter);
    Map<Integer, List<Term>> byNode = new TreeMap<>();
    enter(byNode, 0, 1);
    columns.add(Column.count(group.counts[0], group.cost.once[0]));
    network.sweep(
        arcs -> {
          for (int arc = 0; arc < arcs.size; arc++) {
            enter(byNode, arcs.tail[arc], -1);
            enter(byNode, arcs.head[arc], 1);
            if (arcs.trip[arc] >= 0) {
              enter(byTrip, arcs.trip[arc], 1);
            }
            columns.add(
                Column.count(arcs.trip[arc] >= 0 ? 1 : group.counts[0], group.cost.of(arcs, arc)));
          }
        },
        meter);
    byNode.remove(network.sink);
    byNode.values().forEach(terms -> rows.add(new Row(0, 0, terms)));
  }

  /** The next column. */
  private void enter(Map<Integer, List<Term>> terms, int row, int weight) {
    terms.computeIfAbsent(row, key -> new ArrayList<>()).add(new Term(columns.size(), weight));
  }
}
