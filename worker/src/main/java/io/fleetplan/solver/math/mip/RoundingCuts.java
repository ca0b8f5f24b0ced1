package io.fleetplan.solver.math.mip;

import static io.fleetplan.solver.math.mip.Programme.ROUNDING;

import io.fleetplan.solver.math.CompensatedSum;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mixed-integer rounding of one row: a demand or a limit, divided by a trip's size. Each column is
 * counted from its nearer bound, and every error of rounding goes into the right-hand side.
 */
final class RoundingCuts {
  private static final double LEAST_FRACTION = 0.01;
  private static final double LEAST_EFFICACY = 1e-4;
  private static final int MOST_DIVISORS = 6;

  /**
   * A column's part of {@code sum weight distance <= side}: {@code distance = sign (x - origin)}.
   */
  private record Term(
      int column, double weight, double origin, int sign, double distance, boolean isWhole) {}

  private final Domain domain;
  private final WorkMeter meter;
  private final List<Term> terms = new ArrayList<>();
  private final double side;

  RoundingCuts(Row row, NodeRelaxation relaxation, WorkMeter meter) {
    this.meter = meter;
    domain = relaxation.domain;
    int direction = Double.isFinite(row.upper) ? 1 : -1;
    CompensatedSum taken = new CompensatedSum();
    taken.add(direction > 0 ? -row.upper : row.lower);
    for (int index = 0; index < row.columns.length; index++) {
      int column = row.columns[index];
      double value = relaxation.simplex.value(column);
      double lower = domain.lower[column];
      double upper = domain.upper[column];
      boolean high = upper - lower > 1 ? upper - value <= 1e-6 : upper - value < value - lower;
      double origin = high ? upper : lower;
      double weight = direction * row.values[index];
      int sign = high ? -1 : 1;
      taken.add(weight * origin);
      if (lower < upper) {
        boolean isWhole = relaxation.programme.isInteger(column);
        terms.add(new Term(column, sign * weight, origin, sign, Math.abs(value - origin), isWhole));
      }
    }
    side = -taken.atLeast(ROUNDING);
    meter.spend(20 + 20L * row.columns.length);
  }

  /** Tries as divisors the sizes of the columns that are off their bounds. Null if none cuts. */
  @Nullable Row best() {
    double best = 0;
    double most = LEAST_EFFICACY;
    for (Term term :
        terms.stream()
            .filter(each -> each.isWhole && each.distance > 1e-6)
            .limit(MOST_DIVISORS)
            .toList()) {
      for (int halvings = 0; halvings < 3; halvings++) {
        double factor = (1 << halvings) / Math.abs(term.weight);
        double efficacy = efficacy(factor);
        best = efficacy > most ? factor : best;
        most = Math.max(most, efficacy);
      }
    }
    return best > 0 ? cut(best) : null;
  }

  private double scaledSide(double factor) {
    return side * factor + ROUNDING * Math.abs(side * factor);
  }

  /** It errs downward, which only weakens the cut. */
  private double roundedWeight(Term term, double factor) {
    double fraction = scaledSide(factor) - Math.floor(scaledSide(factor));
    double scaled = term.weight * factor;
    scaled -= ROUNDING * Math.abs(scaled);
    double floor = term.isWhole ? Math.floor(scaled) : 0;
    double rest = term.isWhole ? Math.max(0, scaled - floor - fraction) : Math.min(0, scaled);
    return floor + (rest - ROUNDING * (Math.abs(floor) + Math.abs(rest) + 1)) / (1 - fraction);
  }

  /** About the distance of the cut from the point that it cuts off. */
  private double efficacy(double factor) {
    double scaled = scaledSide(factor);
    double fraction = scaled - Math.floor(scaled);
    if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION && Math.abs(scaled) < 1e9)) {
      return 0;
    }
    double activity = 0;
    double norm = 1e-9;
    for (Term term : terms) {
      double each = term.distance > 1e-6 ? roundedWeight(term, factor) : 0;
      activity += each * term.distance;
      norm += each * each;
    }
    meter.spend(8L * terms.size());
    return (activity - Math.floor(scaled)) / Math.sqrt(norm);
  }

  /**
   * Written in the columns again. A tiny weight would upset the simplex, so its bound stands in.
   */
  private Row cut(double factor) {
    double largest =
        terms.stream().mapToDouble(term -> Math.abs(roundedWeight(term, factor))).max().orElse(0);
    Row.Builder cut = new Row.Builder();
    CompensatedSum taken = new CompensatedSum();
    taken.add(-Math.floor(scaledSide(factor)));
    for (Term term : terms) {
      double value = term.sign * roundedWeight(term, factor);
      taken.add(-value * term.origin);
      if (Math.abs(value) > 1e-5 * largest) {
        cut.add(term.column, value);
      } else {
        taken.add(value * (value > 0 ? domain.lower : domain.upper)[term.column]);
      }
    }
    meter.spend(60L * terms.size());
    return cut.atMost(-taken.atLeast(ROUNDING));
  }
}
