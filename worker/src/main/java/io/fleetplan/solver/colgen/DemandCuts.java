package io.fleetplan.solver.colgen;

import io.fleetplan.solver.colgen.master.Master;
import io.fleetplan.solver.colgen.master.Row;
import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Need;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds mixed-integer rounding cuts, which tell the master that a line's last trip is whole. */
final class DemandCuts {
  /** The divisors tried are each capacity, its half and its third. */
  private static final int MULTIPLES = 3;

  /** A smaller remainder would make the cut's numbers unsafe. */
  private static final double LEAST_REMAINDER = 1e-4;

  /**
   * {@code sum F(capacity / d) trips + shortfall / (d r) >= ceil(demand / d)}, for a divisor {@code
   * d}. Here {@code r} is the fractional part of {@code demand / d}, and {@code F(a) = floor(a) +
   * min(frac(a) / r, 1)}. All of it is divided by the scale.
   */
  private record Rounding(int line, double demand, double divisor, double scale) implements Row {
    /** Coefficients err upward by this share, which covers their rounding. */
    private static final double MARGIN = 1e-10;

    double remainder() {
      return demand / divisor - Math.floor(demand / divisor);
    }

    @Override
    public boolean isCut() {
      return true;
    }

    @Override
    public double rhs() {
      return Math.ceil(demand / divisor) / scale;
    }

    @Override
    public double perTrip(int type, DutyRules rules, int rate) {
      double size = Math.min(demand, rules.rates.capacity[rate]) / divisor;
      double whole = Math.floor(size);
      return (whole + Math.min(1, (size - whole) / remainder())) * (1 + MARGIN) / scale;
    }

    @Override
    public double perShortfall() {
      return (1 + MARGIN) / (divisor * remainder() * scale);
    }
  }

  private DemandCuts() {}

  /** Adds each line's most violated cut, and returns whether there was any. */
  static boolean separate(Master master) {
    Usage usage = new Usage(master);
    List<Row> cuts = new ArrayList<>();
    for (int line = 0; line < master.instance.lineCount(); line++) {
      Need need = master.residual.left(line);
      Row cut = need.demand() > 0 ? mostViolated(master, usage, line, need) : null;
      if (cut != null) {
        cuts.add(cut);
      }
    }
    master.dropIdleRows();
    cuts.forEach(master::addRow);
    return !cuts.isEmpty();
  }

  private static @Nullable Row mostViolated(Master master, Usage usage, int line, Need need) {
    double demand = need.demand() - need.demandSlack();
    Row best = null;
    double most = ColumnTuning.TUNED.search().leastViolation();
    for (int type : usage.trips.get(line).keySet()) {
      DutyRules rules = master.instance.types[type];
      double capacity = rules.rates.capacity[rules.rates.of(line)];
      for (int parts = 1; parts <= MULTIPLES && capacity > 0; parts++) {
        Rounding cut = new Rounding(line, demand, capacity / parts, parts);
        double remainder = cut.remainder();
        if (remainder > LEAST_REMAINDER * Math.max(1, cut.rhs() / 10)) {
          double violation = violation(master, usage, cut);
          best = violation > most ? cut : best;
          most = Math.max(most, violation);
        }
      }
    }
    return best;
  }

  private static double violation(Master master, Usage usage, Rounding cut) {
    double violation = cut.rhs() - usage.shortfall[cut.line()] * cut.perShortfall();
    for (Map.Entry<Integer, Double> entry : usage.trips.get(cut.line()).entrySet()) {
      DutyRules rules = master.instance.types[entry.getKey()];
      violation -=
          entry.getValue() * cut.perTrip(entry.getKey(), rules, rules.rates.of(cut.line()));
    }
    return violation;
  }
}
