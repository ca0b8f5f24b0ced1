package io.fleetplan.solver.allocation.explain;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation.Outcome;
import io.fleetplan.solver.allocation.explain.PooledProgram.Arc;
import io.fleetplan.solver.allocation.explain.PooledProgram.Solution;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marginal costs from the duals of the linear relaxation, for a problem whose only limit is time:
 * {@code tripCost[line] = min over pairs with room for it of (cost + timeDual * time)}.
 *
 * <p>A dual holds only for a small step, and ignores that trips are whole. So a figure is kept only
 * if it stays about the same when the budgets are a little tighter, and if it is large beside what
 * whole trips lose in the plan.
 */
final class DualEstimates {
  // Tuned against solving again, on generated fleets of many shapes.
  /** The two reckonings of a figure must agree within this share. */
  private static final double AGREEMENT = 0.1;

  /** A figure must be this many times the {@link #noise}. */
  private static final double CLEARANCE = 4;

  /** Packing wastes at most this share of a usual trip on each vehicle; more is time to spare. */
  private static final double MOST_WASTE = 0.5;

  /** Fractional trips this near a whole number are that number. */
  private static final double HAIR = 1e-4;

  private final Problem problem;
  private final List<Pool> pools;
  private final PooledProgram program;

  /** By pool, less the pins' time. The last, with none, takes the unserved trips. */
  private final double[] budgets;

  /** By line, less the pinned ones. */
  private final int[] trips;

  /** What a plan costs beside the program's arcs: fixed costs, pins, and leaving all in force. */
  private double otherCost;

  // NaN where there is no figure. By line, and by pool.
  private final double[] tripCosts;
  private final double[] savings;

  private final double[] timeSteps;

  /** No plan with these pools costs less. */
  private double bound;

  /** Solves the relaxation for the vehicles that this plan pays for. Throws {@link Stopped}. */
  DualEstimates(Problem problem, Plan plan, List<Pool> pools, StopRule stop) {
    this.problem = problem;
    this.pools = pools;
    trips = problem.lines().stream().mapToInt(Problem.Line::trips).toArray();
    budgets = new double[pools.size() + 1];
    program = new PooledProgram(trips, budgets.length);
    tripCosts = Figures.unknown(trips.length);
    savings = Figures.unknown(pools.size());
    timeSteps = pools.stream().mapToDouble(pool -> Figures.timeStep(problem, pool.type)).toArray();
    addArcs(stop);
    Solution given = program.solve(budgets, stop);
    if (given.relaxation.outcome == Outcome.SOLVED) {
      bound = otherCost + given.bound();
      keepStableFigures(given, stop);
      dropWhereAnotherVehicleIsCheaper(plan);
    }
  }

  private void addArcs(StopRule stop) {
    Plan inForce = problem.changeCost() > 0 ? problem.planInForce() : null;
    for (int pool = 0; pool < pools.size(); pool++) {
      Stopped.throwIf(stop);
      addPool(pool, inForce == null ? Duty.IDLE : inForce.duty(pools.get(pool).vehicles.get(0)));
    }
    for (int vehicle = 0; inForce != null && vehicle < inForce.vehicleCount(); vehicle++) {
      otherCost += problem.changeCost() * inForce.duty(vehicle).tripCount();
    }
    for (int line = 0; line < trips.length; line++) {
      Double cost = problem.lines().get(line).unservedCost();
      if (cost != null) {
        program.arcs.add(new Arc(line, pools.size(), 0, cost, Long.MAX_VALUE));
      }
    }
  }

  private void addPool(int index, Duty inForce) {
    Pool pool = pools.get(index);
    VehicleType terms = problem.types().get(pool.type);
    List<Rate> rates = problem.rates().ofType(pool.type);
    long size = pool.size();
    double free = terms.mostTime() - rates.stream().mapToDouble(r -> r.minTrips() * r.time()).sum();
    budgets[index] = size * free;
    otherCost += size * terms.fixedCost();
    for (Rate rate : rates) {
      int pinned = rate.minTrips();
      int current = inForce.tripsOn(rate.line());
      trips[rate.line()] -= (int) (size * pinned);
      otherCost += size * (pinned * rate.cost() - Math.min(pinned, current) * problem.changeCost());
      boolean fits = rate.time() <= free + PooledProgram.ROUNDING * terms.mostTime();
      long room = fits ? rate.maxTrips() - pinned : 0;
      long kept = Math.min(room, Math.max(0, current - pinned));
      addArc(index, rate, rate.cost() - problem.changeCost(), size * kept);
      addArc(index, rate, rate.cost(), size * (room - kept));
    }
  }

  private void addArc(int pool, Rate rate, double cost, long limit) {
    if (limit > 0) {
      program.arcs.add(new Arc(rate.line(), pool, rate.time(), cost, limit));
    }
  }

  private void keepStableFigures(Solution given, StopRule stop) {
    Solution tighter = program.solve(tighterBudgets(), stop);
    if (tighter.relaxation.outcome != Outcome.SOLVED) {
      return;
    }
    double[] least = nextTripCosts(given);
    double[] most = nextTripCosts(tighter);
    Arrays.setAll(tripCosts, line -> agreed(least[line], most[line]));
    double[] longer = budgets.clone();
    IntStream.range(0, pools.size()).forEach(pool -> longer[pool] += share(timeSteps[pool]));
    Solution looser = program.solve(longer, stop);
    for (int pool = 0; pool < savings.length; pool++) {
      double saving = agreed(given.timeDual(pool), tighter.timeDual(pool));
      savings[pool] = agreed(saving, looser.timeDual(pool));
    }
  }

  /** One program changes all budgets in place of each alone, so each changes by only a share. */
  private double share(double time) {
    return time / Math.sqrt(pools.size());
  }

  /** Less what packing wastes, and less a share of one more trip. */
  private double[] tighterBudgets() {
    double[] tighter = budgets.clone();
    for (int index = 0; index < pools.size(); index++) {
      Pool pool = pools.get(index);
      double unused = pool.size() * problem.types().get(pool.type).mostTime() - pool.load();
      double waste = Math.min(unused, MOST_WASTE * pool.size() * pool.usualTrip());
      tighter[index] -= waste + share(pool.usualTrip());
    }
    return tighter;
  }

  private double[] nextTripCosts(Solution solution) {
    double[] least = new double[trips.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int index = 0; index < program.arcs.size(); index++) {
      Arc arc = program.arcs.get(index);
      if (solution.trips(index) + 1 <= arc.limit() + HAIR) {
        double cost = arc.cost() + solution.timeDual(arc.pool()) * arc.time();
        least[arc.line()] = Math.min(least[arc.line()], cost);
      }
    }
    return least;
  }

  /** The program knows only the vehicles that the plan pays for. */
  private void dropWhereAnotherVehicleIsCheaper(Plan plan) {
    for (int type = 0, first = 0; type < problem.types().size(); type++) {
      VehicleType terms = problem.types().get(type);
      IntStream vehicles = IntStream.range(first, first + terms.size());
      first += terms.size();
      if (terms.fixedCost() > 0 && vehicles.anyMatch(vehicle -> plan.duty(vehicle).isIdle())) {
        for (Rate rate : problem.rates().ofType(type)) {
          if (terms.fixedCost() + rate.cost() - problem.changeCost() < tripCosts[rate.line()]) {
            tripCosts[rate.line()] = Double.NaN;
          }
        }
      }
    }
  }

  /** The first of two reckonings, or NaN if they differ much. */
  private static double agreed(double figure, double check) {
    return Double.isFinite(figure) && Math.abs(figure - check) <= AGREEMENT * Math.abs(figure)
        ? figure
        : Double.NaN;
  }

  private boolean fits(List<Pool> others) {
    return others.size() == pools.size()
        && IntStream.range(0, pools.size())
            .allMatch(
                index ->
                    others.get(index).type == pools.get(index).type
                        && others.get(index).size() == pools.get(index).size());
  }

  /** Fills the gaps in the figures with those that hold for this plan, which may be a later one. */
  void fillIn(Figures figures, Plan plan, double cost, List<Pool> itsPools) {
    if (!fits(itsPools)) {
      return;
    }
    double least = CLEARANCE * noise(plan, cost);
    for (int line = 0; line < trips.length; line++) {
      if (Double.isNaN(figures.tripCosts[line]) && Math.abs(tripCosts[line]) >= least) {
        figures.tripCosts[line] = tripCosts[line];
      }
    }
    for (int index = 0; index < savings.length; index++) {
      Pool pool = itsPools.get(index);
      double budget = problem.types().get(pool.type).mostTime();
      for (int vehicle : pool.vehicles) {
        boolean isClear =
            savings[index] == 0
                ? budget - pool.timeOf(plan.duty(vehicle), problem.rates()) >= timeSteps[index]
                : savings[index] * timeSteps[index] >= least;
        if (Double.isNaN(figures.savings[vehicle]) && isClear) {
          figures.savings[vehicle] = savings[index];
        }
      }
    }
  }

  /**
   * About how much the loss to whole trips changes by chance with the problem. Each pool's changes
   * by about one vehicle's loss, and apart from the others', so these add up as squares.
   */
  private double noise(Plan plan, double cost) {
    long running = Arrays.stream(plan.duties()).filter(duty -> !duty.isIdle()).count();
    return Math.max(0, cost - bound) / Math.max(1, running) * Math.sqrt(pools.size());
  }
}
