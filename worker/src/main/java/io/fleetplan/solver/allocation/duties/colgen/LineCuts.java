package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.duties.colgen.Usage.Visit;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.master.Row;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds mixed-integer rounding cuts on each line's trips and demand. They tell the master that the
 * line's last trip is whole, and so is the last vehicle that visits it: 25 trips at 10 a vehicle
 * take three set-ups, not two and a half.
 */
final class LineCuts {
  /** Into which a size is divided, for a cut's divisor. */
  private static final int MOST_PARTS = 10;

  /** In trips. */
  private static final double LEAST_VIOLATION = 0.05;

  /** A smaller remainder would make the cut's numbers unsafe. */
  private static final double LEAST_REMAINDER = 1e-4;

  /** The pricer tries each length of a visit, so lines with longer ones are rounded by trip. */
  private static final int LONGEST_VISIT = 64;

  /**
   * {@code sum F(size / d) + shortfall / (d r) >= ceil(need / d)}, for a divisor {@code d}. Here
   * {@code r} is the fractional part of {@code need / d}, and {@code F(a) = floor(a) + min(frac(a)
   * / r, 1)}. The sum is over visits, or else over trips. All of it is divided by the scale.
   *
   * @param ofDemand whether sizes are what is carried; otherwise they are trips
   */
  private record Rounding(
      int line, double need, boolean ofDemand, boolean byVisit, double divisor, double scale)
      implements Row {
    /** Coefficients err upward by this share, which covers their rounding. */
    private static final double MARGIN = 1e-10;

    double remainder() {
      return need / divisor - Math.floor(need / divisor);
    }

    @Override
    public boolean isCut() {
      return true;
    }

    @Override
    public double rhs() {
      return Math.ceil(need / divisor) / scale;
    }

    @Override
    public boolean countsVisits() {
      return byVisit;
    }

    @Override
    public double perTrip(int type, DutyRules rules, int rate) {
      double size = size(rules, rate);
      return byVisit ? Math.min(need, size) / divisor / scale : rounded(size);
    }

    @Override
    public double forTrips(int type, DutyRules rules, int rate, int trips) {
      return byVisit ? rounded(trips * size(rules, rate)) : trips * perTrip(type, rules, rate);
    }

    private double size(DutyRules rules, int rate) {
      return ofDemand ? rules.rates.capacity[rate] : 1;
    }

    private double rounded(double size) {
      double parts = Math.min(need, size) / divisor;
      double whole = Math.floor(parts);
      return (whole + Math.min(1, (parts - whole) / remainder())) * (1 + MARGIN) / scale;
    }

    @Override
    public double perShortfall() {
      return ofDemand ? (1 + MARGIN) / (divisor * remainder() * scale) : 0;
    }

    @Override
    public double perUnserved() {
      return ofDemand ? 0 : rounded(1);
    }
  }

  /** A cut, and by how much the master's solution breaks it. */
  private record Found(Rounding cut, double violation) {}

  private final Instance instance;
  private final boolean hasAny;

  /** By line. Visits matter only where a set-up or a limit on lines makes them dear. */
  private final boolean[] byVisit;

  LineCuts(Instance instance) {
    this.instance = instance;
    byVisit = new boolean[instance.lineCount()];
    boolean[] tooLong = new boolean[byVisit.length];
    for (DutyRules type : instance.types) {
      for (int rate = 0; rate < type.rates.count; rate++) {
        byVisit[type.rates.line[rate]] |= type.chargesVisit(rate);
        tooLong[type.rates.line[rate]] |=
            type.time().tripsThatFit(rate, type.time().most, false) > LONGEST_VISIT
                && instance.mostTrips(type, rate) > LONGEST_VISIT;
      }
    }
    boolean any = instance.hasFlexibleLines();
    for (int line = 0; line < byVisit.length; line++) {
      byVisit[line] &= !tooLong[line];
      any |= byVisit[line];
    }
    hasAny = any;
  }

  /** Adds each line's most violated cut, and returns whether there was any. */
  boolean separate(Master master) {
    if (!hasAny) {
      return false;
    }
    Usage usage = new Usage(master);
    List<Row> cuts = new ArrayList<>();
    for (int line = 0; line < byVisit.length; line++) {
      Found best = null;
      for (Rounding cut : candidates(line, master.residual.left(line), usage.visits.get(line))) {
        double violation = violation(cut, usage);
        if (violation > (best == null ? LEAST_VIOLATION : best.violation())) {
          best = new Found(cut, violation);
        }
        master.meter.spend(40 + 15L * usage.visits.get(line).size());
      }
      if (best != null) {
        cuts.add(best.cut());
      }
    }
    master.dropIdleRows();
    cuts.forEach(master::addRow);
    return !cuts.isEmpty();
  }

  private List<Rounding> candidates(int line, Need need, List<Visit> visits) {
    List<Rounding> cuts = new ArrayList<>();
    if (need.demand() > 0) {
      addRoundings(line, need.demand() - need.demandSlack(), true, visits, cuts);
    }
    if (byVisit[line] && need.trips() > 0) {
      addRoundings(line, need.trips(), false, visits, cuts);
    }
    return cuts;
  }

  /** The divisors are the sizes in use, and their halves, thirds and so on. */
  private void addRoundings(
      int line, double need, boolean ofDemand, List<Visit> visits, List<Rounding> cuts) {
    Set<Double> sizes = new TreeSet<>();
    for (Visit visit : visits) {
      double size = ofDemand ? instance.types[visit.type()].rates.capacity[visit.rate()] : 1;
      sizes.add(size);
      sizes.add(byVisit[line] ? Math.min(need, size * visit.trips()) : size);
    }
    for (double size : sizes) {
      for (int parts = 1; parts <= MOST_PARTS && size > 0; parts++) {
        Rounding cut = new Rounding(line, need, ofDemand, byVisit[line], size / parts, parts);
        if (cut.remainder() > LEAST_REMAINDER * Math.max(1, cut.rhs() / 10)) {
          cuts.add(cut);
        }
      }
    }
  }

  private double violation(Rounding cut, Usage usage) {
    double violation =
        cut.rhs()
            - usage.shortfall[cut.line()] * cut.perShortfall()
            - usage.unserved[cut.line()] * cut.perUnserved();
    for (Visit visit : usage.visits.get(cut.line())) {
      DutyRules rules = instance.types[visit.type()];
      violation -=
          visit.vehicles() * cut.forTrips(visit.type(), rules, visit.rate(), visit.trips());
    }
    return violation;
  }
}
