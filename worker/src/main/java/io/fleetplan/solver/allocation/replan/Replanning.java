package io.fleetplan.solver.allocation.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.Findings;
import io.fleetplan.solver.allocation.duties.master.ReducedCosts;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Refinement;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.allocation.local.LocalSearch;
import io.fleetplan.solver.allocation.local.LocalSearch.FleetChange;
import io.fleetplan.solver.allocation.local.Terrain;
import io.fleetplan.solver.allocation.replan.Methods.Method;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.hybrid.Species;
import io.fleetplan.solver.search.Allowance;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The hybrid as the outer search. Its members are whole plans, the other engines' among them. The
 * operators say what is open to change in an offspring, and one of the {@link Methods} plans that.
 */
public final class Replanning implements Species<Member>, Findings {
  private static final int POPULATION = 3;
  private static final int GENETIC_GENERATIONS = 20;

  /** A refinement may take what its method has had, divided by this. So the runs grow. */
  private static final int GROWTH = 4;

  /** For this many short runs' work, each outcome is taken before the next refinement starts. */
  private static final int EARLY_RUNS = 6;

  /** It is given up once it has taken this many times its expected work besides. */
  private static final int MOST_OVERRUN = 4;

  private static final long WORK_FOR_VEHICLE = 800;

  public final Methods methods = new Methods();
  final FamilyGenome genome;
  @Nullable ReducedCosts reducedCosts;

  private final AllocationState state;
  private final Instance instance;
  private final Terrain terrain;
  private final OrderedExecutor jobs;
  private final SplittableRandom random;
  private final Population<Member> population;
  private final Duty[] first;

  /** Whether each local search starts from the first plan: the baseline of the benchmarks. */
  private final boolean restarts;

  /** Another engine's plan that is not valid, but nearly. */
  private Duty @Nullable [] unfinished;

  public Replanning(
      AllocationState state, FirstPlan firstPlan, SolverSettings settings, OrderedExecutor jobs) {
    this.state = state;
    this.jobs = jobs;
    instance = state.instance;
    terrain = firstPlan.terrain;
    first = firstPlan.nearest();
    unfinished = firstPlan.unfinished;
    restarts = settings.scheme() == Scheme.RESTARTS;
    random = new SplittableRandom(settings.seed());
    genome = new FamilyGenome(instance, Tally.of(instance, first));
    int size = settings.populationFor(first.length + genome.position(first).length, POPULATION);
    Breeding breeding = Breeding.refined(settings.scheme(), size, GENETIC_GENERATIONS);
    population = new Population<>(genome.genome, breeding, this::bestPosition, random);
    population.immigrate(member(first));
  }

  public Engine engine() {
    return new Hybrid<>(this, jobs);
  }

  private int[] bestPosition() {
    return population.best().position;
  }

  @Override
  public void foundPlan(Duty[] plan) {
    Member member = member(plan);
    if (member.isLegal()) {
      population.immigrate(member);
    } else {
      unfinished = plan;
    }
  }

  @Override
  public void foundDuals(ReducedCosts found) {
    reducedCosts = found;
  }

  @Override
  public Population<Member> newPopulation() {
    return population;
  }

  /** A run of the local search. */
  public Refinement searchLocally(Child child, FleetChange change) {
    Duty[] start = restarts ? first : child.relinked();
    IntPredicate free = child.free();
    double gap = state.cost() - state.bound();
    long work = Math.max(terrain.shortRun, child.methodWork / GROWTH);
    return Refinement.of(
        work,
        meter -> {
          LocalSearch search =
              new LocalSearch(terrain, start, child.random.nextLong(), meter).among(free);
          try {
            return search.improve(gap, work, change);
          } catch (Stopped over) {
            return search.best();
          }
        });
  }

  private Refinement mend(Duty[] plan, long seed) {
    return Refinement.of(
        terrain.shortRun,
        meter -> new LocalSearch(terrain, plan, seed, meter).mend(2 * terrain.shortRun));
  }

  @Override
  public Supplier<Supplier<Member>> refinement(Offspring<Member> offspring) {
    if (methods.work() < EARLY_RUNS * terrain.shortRun) {
      jobs.finish();
    }
    Duty[] known = state.plan();
    if (known != null && Member.ascending(state.cost()) < bestCost()) {
      foundPlan(known);
    }
    Member best = population.best();
    Member parent =
        offspring.parent == null || !offspring.parent.isLegal() ? best : offspring.parent.latest();
    Duty[] nearly = unfinished;
    unfinished = null;
    Method method = nearly == null ? methods.next() : methods.first();
    Child child = new Child(instance, offspring, parent, best, method.work, random.split());
    Refinement refinement =
        nearly == null ? method.refiner.apply(child) : mend(nearly, random.nextLong());
    long expected = refinement.expectedWork();
    methods.charge(method, expected);
    return () -> {
      long allowed = MOST_OVERRUN * expected + child.methodWork / GROWTH;
      WorkMeter meter = new WorkMeter(new Allowance(allowed, jobs));
      Duty[] plan = run(refinement, meter, allowed);
      return () -> {
        refinement.report();
        double before = state.cost();
        Member outcome = plan == null ? parent.latest() : succeed(child, plan);
        double gain =
            state.cost() < before
                ? 1 - (state.cost() - state.bound()) / (before - state.bound())
                : 0;
        long work =
            meter.spent()
                + WORK_FOR_VEHICLE * instance.vehicleCount()
                + 20L * offspring.position.length;
        methods.learn(method, gain, work);
        methods.charge(method, work - expected);
        return outcome;
      };
    };
  }

  private static Duty @Nullable [] run(Refinement refinement, WorkMeter meter, long allowed) {
    try {
      return refinement.run(meter);
    } catch (Stopped givenUp) {
      // It had no chance to read the meters of the engines within it.
      meter.add(Math.max(0, allowed - meter.spent()));
      return null;
    }
  }

  /**
   * Other children of the same plan may have come first. Where they changed other vehicles, it
   * keeps their gains too.
   */
  private Member succeed(Child child, Duty[] plan) {
    Member latest = child.parent.latest();
    Duty[] merged = latest.plan.clone();
    boolean isApart = true;
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      if (!plan[vehicle].equals(child.plan[vehicle])) {
        isApart &= merged[vehicle].equals(child.plan[vehicle]);
        merged[vehicle] = plan[vehicle];
      }
    }
    Member member = member(isApart ? merged : plan);
    member = member.isLegal() || !isApart ? member : member(plan);
    return latest.succeededBy(member);
  }

  /** It never restarts. */
  @Override
  public boolean goesOn(long generation, int stalled) {
    return true;
  }

  @Override
  public long bestCost() {
    return population.best().cost;
  }

  @Override
  public long work() {
    return methods.work();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  private Member member(Duty[] plan) {
    double cost = instance.cost(plan);
    if (cost < state.cost()) {
      state.offer(plan);
    }
    return new Member(instance, plan, genome.position(plan), cost);
  }
}
