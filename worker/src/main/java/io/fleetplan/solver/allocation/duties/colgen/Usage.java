package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.master.Master.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The master's solution summed by type, which is what cuts and branches speak of. */
final class Usage {
  /** Vehicles of a type that each run this many trips at a rate. */
  record Visit(int type, int rate, int trips, double vehicles) {}

  /** By type: the vehicles that run. */
  final double[] vehicles;

  /** By line and then type. */
  final List<Map<Integer, Double>> trips = new ArrayList<>();

  /** By line. */
  final List<List<Visit>> visits = new ArrayList<>();

  /** By line: the demand that is left behind at its price. */
  final double[] shortfall;

  /** By line: the trips that are left out at their price. */
  final double[] unserved;

  Usage(Master master) {
    vehicles = new double[master.instance.types.length];
    shortfall = new double[master.instance.lineCount()];
    unserved = new double[shortfall.length];
    for (int line = 0; line < shortfall.length; line++) {
      trips.add(new TreeMap<>());
      visits.add(new ArrayList<>());
    }
    for (Share share : master.solution()) {
      Column column = share.column();
      if (column.kind == Kind.SHORTFALL) {
        shortfall[column.subject] += share.value() * column.fill;
      } else if (column.isUnserved()) {
        unserved[column.subject] += share.value();
      } else if (column.type >= 0) {
        vehicles[column.type] += column.isRunning() ? share.value() : 0;
        Duty duty = column.duty;
        for (int index = 0; index < duty.size(); index++) {
          double count = share.value() * duty.trips(index);
          trips.get(duty.line(index)).merge(column.type, count, Double::sum);
          int rate = master.instance.types[column.type].rates.of(duty.line(index));
          visits
              .get(duty.line(index))
              .add(new Visit(column.type, rate, duty.trips(index), share.value()));
        }
      }
    }
  }
}
