package io.fleetplan.solver.allocation.duties.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.Findings;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.master.ReducedCosts;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.hybrid.Species;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Large neighbourhood search as the hybrid's refinement. An offspring moves trips between families
 * of vehicles; the vehicles that this touches, with those that waste most, are planned again; and
 * the outcome joins the population.
 */
public final class Replanning implements Species<Member>, Findings {
  private static final int POPULATION = 3;
  private static final int GENETIC_GENERATIONS = 20;

  /** In vehicles. The smaller come more often, so that each size gets about the same work. */
  private static final int[] PART_SIZES = {8, 8, 8, 14, 14, 26};

  private static final long WORK_FOR_VEHICLE = 200_000;

  /** Of a part, for each reason to replan a vehicle. */
  private static final double SHARE = 0.4;

  private final AllocationState state;
  private final Instance instance;
  private final Instance elastic;
  private final Tools tools;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private final FamilyGenome genome;
  private final Population<Member> population;
  private @Nullable ReducedCosts reducedCosts;
  private boolean dives = true;

  /** Starts from valid duties, which may leave lines short. */
  public Replanning(AllocationState state, Duty[] first, SolverSettings settings, Tools tools) {
    this.state = state;
    this.tools = tools;
    meter = tools.meter();
    instance = state.instance;
    elastic = instance.elastic();
    random = new SplittableRandom(settings.seed());
    genome = new FamilyGenome(instance, Tally.of(instance, first));
    int size = settings.populationFor(first.length + genome.position(first).length, POPULATION);
    Breeding breeding = Breeding.refined(settings.scheme(), size, GENETIC_GENERATIONS);
    population = new Population<>(genome.genome, breeding, this::bestPosition, random);
    foundPlan(first);
  }

  /** One part at a time, since two children of a parent would each lack the other's gain. */
  public Engine engine() {
    return new Hybrid<>(this, new OrderedExecutor(1, 1, meter.stop));
  }

  private int[] bestPosition() {
    return population.best().position;
  }

  @Override
  public void foundPlan(Duty[] plan) {
    population.immigrate(member(plan));
  }

  @Override
  public void foundDuals(ReducedCosts found) {
    reducedCosts = found;
  }

  @Override
  public Population<Member> newPopulation() {
    return population;
  }

  @Override
  public Supplier<Supplier<Member>> refinement(Offspring<Member> offspring) {
    Member parent = offspring.parent == null ? population.best() : offspring.parent;
    int[] vehicles = choose(parent, offspring.position);
    return () -> {
      Duty[] plan = replan(parent, vehicles);
      return () -> plan == null ? parent : parent.succeededBy(member(plan));
    };
  }

  /** It never restarts, but takes in the other engines' plans. */
  @Override
  public boolean goesOn(long generation, int stalled) {
    Duty[] best = state.plan();
    if (best != null && Member.ascending(state.cost()) < bestCost()) {
      foundPlan(best);
    }
    return true;
  }

  @Override
  public long bestCost() {
    return population.best().isLegal() ? population.best().cost : Long.MAX_VALUE;
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  private int[] choose(Member parent, int[] position) {
    int size = PART_SIZES[random.nextInt(PART_SIZES.length)];
    PartChoice choice = new PartChoice(instance, parent, size, random);
    if (instance.longestTime.cost() > 0) {
      choice.addBusiest(SHARE);
    }
    choice.addIdle(random.nextInt(3));
    choice.addWasteful(SHARE * (0.5 + random.nextDouble()), reducedCosts);
    choice.addForShortLines(SHARE / 4);
    choice.addMoved(SHARE, genome, parent.position, position);
    meter.spend(100L * instance.vehicleCount() + 20L * position.length);
    return choice.complete();
  }

  /** Null if nothing better, or as good, was found. */
  private Duty @Nullable [] replan(Member parent, int[] vehicles) {
    Part part =
        new Part(parent.isLegal() ? instance : elastic, parent.plan, parent.tally, vehicles);
    meter.spend(20L * instance.lineCount() * (2 + part.instance.types.length));
    AllocationState local = new AllocationState(part.instance);
    if (!local.offer(part.incumbent)) {
      return null;
    }
    double cutoff = local.cutoff();
    Duty[] found = solve(local, WORK_FOR_VEHICLE * vehicles.length);
    dives ^= part.instance.cost(found) >= cutoff;
    if (Arrays.equals(found, part.incumbent)
        || (part.instance.cost(found) >= cutoff
            && fullness(part.instance, found) < fullness(part.instance, part.incumbent))) {
      return null;
    }
    Duty[] plan = parent.plan.clone();
    for (int index = 0; index < vehicles.length; index++) {
      plan[vehicles[index]] = part.lift(found[index]);
    }
    return plan;
  }

  /**
   * Dives suit vehicles with few trips each, and the other engines those with many, so each goes on
   * while it gains. A dive overruns its work, and the others get as much.
   */
  private Duty[] solve(AllocationState part, long work) {
    if (dives) {
      return PartDives.solve(part, work, random.nextLong(), tools);
    }
    meter.spend(tools.fewVehicles().start(part, random.nextLong()).advance(3 * work));
    return Objects.requireNonNull(part.plan());
  }

  /** Of two plans that cost the same, the one whose spare time is in fewer vehicles is better. */
  private static double fullness(Instance part, Duty[] plan) {
    double squares = 0;
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      squares += Math.pow(Member.fill(part.rulesOf(vehicle), plan[vehicle]), 2);
    }
    return squares;
  }

  private Member member(Duty[] plan) {
    double cost = instance.cost(plan);
    if (cost < state.cost()) {
      state.offer(plan);
    }
    meter.spend(800L * instance.vehicleCount());
    boolean complete = cost < Double.POSITIVE_INFINITY;
    return new Member(
        instance, plan, genome.position(plan), complete ? cost : elastic.cost(plan), complete);
  }
}
