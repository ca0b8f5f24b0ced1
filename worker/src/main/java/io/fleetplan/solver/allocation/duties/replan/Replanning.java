package io.fleetplan.solver.allocation.duties.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.replan.Methods.Method;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.HybridSettings;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Findings;
import io.fleetplan.solver.search.PartSolver;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Large neighbourhood search with the genetic and swarm hybrid as its outer loop. An offspring
 * moves trips between families of vehicles; the vehicles that this touches, with those that waste
 * most, are planned again; and the outcome joins the population.
 */
public final class Replanning implements Engine, Findings {
  private static final ReplanTuning TUNING = ReplanTuning.TUNED;

  private final SearchState state;
  private final Instance instance;
  private final Instance elastic;
  private final Methods methods;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private final FamilyGenome genome;
  private final Population population;

  /** Only looked up, so its order does not matter. Members go when the population drops them. */
  private final Map<Individual, Member> members = new WeakHashMap<>();

  private @Nullable ReducedCosts reducedCosts;
  private Duty @Nullable [] known;

  public Replanning(
      SearchState state,
      Duty[] first,
      List<PartSolver> solvers,
      HybridSettings settings,
      WorkMeter meter) {
    this.state = state;
    this.instance = state.instance;
    methods = new Methods(solvers, instance.vehicleCount(), TUNING);
    this.meter = meter;
    elastic = instance.elastic();
    random = new SplittableRandom(settings.seed());
    genome = new FamilyGenome(instance, new Member(instance, elastic, first));
    int genes = instance.vehicleCount() + genome.position(first).length;
    Breeding breeding =
        new Breeding(
            settings.scheme(),
            settings.populationFor(genes, TUNING.population()),
            TUNING.crossover(),
            TUNING.rangeMutation(),
            TUNING.exchangeMutation(),
            TUNING.alpha(),
            TUNING.geneticGenerations());
    population = new Population(genome.genome, breeding, this::bestPosition, random);
    foundPlan(first);
  }

  private int[] bestPosition() {
    return population.best().position;
  }

  @Override
  public void foundPlan(Duty[] plan) {
    population.immigrate(individual(new Member(instance, elastic, plan)));
  }

  @Override
  public void foundDuals(ReducedCosts found) {
    reducedCosts = found;
  }

  @Override
  public long advance(long work) {
    long start = meter.spent();
    while (meter.spent() - start < work && !state.isSettled()) {
      takeUpBestPlan();
      Offspring offspring = population.propose();
      Individual parent = offspring.parent == null ? population.best() : offspring.parent;
      Method method = methods.next();
      long before = meter.spent();
      Member member = memberOf(parent);
      Member child = replan(member, choose(offspring, parent, method.size), method.solver);
      population.admit(offspring, child == null ? parent : succeed(parent, child));
      // A root, so that one large gain does not drown many small ones.
      double gain = child == null ? 0 : Math.sqrt(Math.max(0, member.cost - child.cost));
      methods.report(method, gain, meter.spent() - before);
    }
    return meter.spent() - start;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  @SuppressWarnings("ReferenceEquality") // The state replaces its array with each better plan.
  private void takeUpBestPlan() {
    Duty[] best = state.plan();
    Member own = memberOf(population.best());
    if (best != null && best != known && (!own.complete || state.cost() < own.cost)) {
      foundPlan(best);
    }
    known = best;
  }

  private Member memberOf(Individual individual) {
    return Objects.requireNonNull(members.get(individual));
  }

  private int[] choose(Offspring offspring, Individual parent, int size) {
    Member member = memberOf(parent);
    PartChoice choice = new PartChoice(instance, member, size, random);
    if (instance.longestTime.cost() > 0) {
      choice.addBusiest(TUNING.busiestShare());
    }
    choice.addIdle(random.nextInt(3));
    choice.addWasteful(TUNING.wastefulShare() * (0.5 + random.nextDouble()), reducedCosts);
    choice.addForShortLines(TUNING.shortShare());
    choice.addMoved(TUNING.movedShare(), genome, parent.position, offspring.position);
    meter.spend(100L * instance.vehicleCount() + 20L * parent.position.length);
    return choice.complete();
  }

  /** Null if nothing better, or as good, was found. */
  private @Nullable Member replan(Member parent, int[] vehicles, PartSolver solver) {
    Part part = new Part(parent.complete ? instance : elastic, parent.plan, parent.tally, vehicles);
    meter.spend(20L * instance.lineCount() * (2 + part.instance.types.length));
    SearchState local = new SearchState(part.instance);
    if (!local.offer(part.incumbent)) {
      return null;
    }
    double cutoff = local.cutoff();
    long work = (long) (TUNING.workForVehicle() * vehicles.length);
    Duty[] found = solver.solve(local, work, random.nextLong(), meter);
    if (Arrays.equals(found, part.incumbent)
        || (part.instance.cost(found) >= cutoff
            && fullness(part.instance, found) < fullness(part.instance, part.incumbent))) {
      return null;
    }
    Duty[] plan = parent.plan.clone();
    for (int index = 0; index < vehicles.length; index++) {
      plan[vehicles[index]] = part.lift(found[index]);
    }
    return new Member(instance, elastic, plan);
  }

  /** Of two plans that cost the same, the one whose spare time is in fewer vehicles is better. */
  private static double fullness(Instance part, Duty[] plan) {
    double squares = 0;
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      squares += Math.pow(Member.fill(part.rulesOf(vehicle), plan[vehicle]), 2);
    }
    return squares;
  }

  /** A child that the population could not tell from its parent takes the parent's place. */
  private Individual succeed(Individual parent, Member child) {
    if (child.complete && child.cost < state.cost()) {
      state.offer(child.plan);
    }
    Individual individual = individual(child);
    if (individual.cost == parent.cost && Arrays.equals(individual.position, parent.position)) {
      members.put(parent, child);
      return parent;
    }
    return individual;
  }

  private Individual individual(Member member) {
    long bits = Double.doubleToLongBits(member.cost);
    long ascending = bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    Individual individual =
        new Individual(genome.position(member.plan), ascending, member.complete ? 0 : 1);
    members.put(individual, member);
    meter.spend(800L * instance.vehicleCount());
    return individual;
  }
}
