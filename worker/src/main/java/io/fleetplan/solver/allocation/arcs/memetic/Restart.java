package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.arcs.refine.CoreProblem;
import io.fleetplan.solver.allocation.arcs.refine.Effort;
import io.fleetplan.solver.allocation.arcs.refine.Guide;
import io.fleetplan.solver.allocation.arcs.refine.Refiner;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.Population;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One population on one core problem, whose offspring are refined before they are judged. */
final class Restart {
  /** The share of a trip that new positions leave unused on each vehicle. */
  private static final double FIRST_MARGIN = 0.04;

  final Population<Individual> population;
  private final NetworkState state;
  private final CoreProblem core;
  private final EffortRule efforts;
  private final OrderedExecutor jobs;
  private final SplittableRandom random;
  private final Flows flows;
  private final Queue<Refiner> idleRefiners = new ConcurrentLinkedQueue<>();
  private long bestCost = Long.MAX_VALUE;
  private long work;
  private long newPositions;
  private double margin;

  /** How often the search has been widened for want of a valid flow. */
  private int widenings;

  Restart(
      NetworkState state,
      CoreProblem core,
      EffortRule efforts,
      Breeding breeding,
      OrderedExecutor jobs,
      SplittableRandom random) {
    this.state = state;
    this.core = core;
    this.efforts = efforts;
    this.jobs = jobs;
    this.random = random;
    flows = new Flows(core.network);
    population = new Population<>(flows.genome, breeding, this::newPosition, random);
  }

  /** Two quick refinements, which give an early plan and a first idea of what cost is small. */
  void open() {
    start(refinement(core.roundedFlow(false, random), null, efforts.repair(), () -> {}));
    if (core.hasLongArcs()) {
      double share = widerMargin();
      jobs.start(() -> core.planMargin(share, jobs));
    }
    jobs.finish();
    if (bestCost < Long.MAX_VALUE) {
      efforts.noteRepaired(bestCost);
    }
    start(
        refinement(
            core.roundedFlow(true, random), null, efforts.opening(), () -> widenIfInVain(0)));
  }

  /** Its outcome counts as a flow, but joins no population. */
  private void start(Supplier<Supplier<Individual>> refinement) {
    jobs.start(
        () -> {
          Supplier<Individual> report = refinement.get();
          return () -> {
            var unused = report.get();
          };
        });
  }

  /** Refines a flow of the whole network from where it is, as a member of the population. */
  void adopt(int[] wholeFlow) {
    Offspring<Individual> copy = Offspring.copyOf(flows.individual(core.fromWhole(wholeFlow)));
    jobs.start(population.admitting(copy, refinement(copy)));
  }

  private int[] newPosition() {
    boolean withMargin = ++newPositions % 2 == 0 || bestCost == Long.MAX_VALUE;
    return flows.genome.encode(core.roundedFlow(withMargin, random));
  }

  Supplier<Supplier<Individual>> refinement(Offspring<Individual> offspring) {
    int[] flow = flows.genome.decode(offspring.position);
    Guide guide = null;
    if (offspring.parent != null) {
      int[] parent = flows.genome.decode(offspring.parent.position);
      int[] mate = offspring.mate == null ? parent : flows.genome.decode(offspring.mate.position);
      guide = new Guide(parent, flow, mate);
      flow = parent.clone();
    }
    int wideningsAtStart = widenings;
    return refinement(
        flow,
        guide,
        efforts.next(offspring),
        () -> {
          widenIfInVain(wideningsAtStart);
          if (bestCost < Long.MAX_VALUE) {
            efforts.noteBest(bestCost);
          }
        });
  }

  private Supplier<Supplier<Individual>> refinement(
      int[] flow, @Nullable Guide guide, Effort effort, Runnable whenDone) {
    SplittableRandom own = random.split();
    return () -> {
      Refiner refiner = idleRefiners.poll();
      refiner = refiner == null ? new Refiner(core, jobs) : refiner;
      long spent = refiner.refine(flow, guide, effort, own);
      idleRefiners.add(refiner);
      Individual outcome = flows.individual(flow);
      return () -> {
        work += spent;
        if (outcome.isLegal() && outcome.cost < bestCost) {
          bestCost = outcome.cost;
          state.offer(core.toWhole(flow));
        }
        whenDone.run();
        return outcome;
      };
    };
  }

  /** A refinement that began before the last widening says nothing against it. */
  private void widenIfInVain(int wideningsAtStart) {
    if (bestCost == Long.MAX_VALUE && wideningsAtStart == widenings && !jobs.shouldStop()) {
      widenings++;
      efforts.noteNoFlow();
      if (margin < 1) {
        core.planMargin(widerMargin(), jobs).run();
      }
    }
  }

  private double widerMargin() {
    margin = margin == 0 ? FIRST_MARGIN : EffortRule.WIDENING * margin;
    return margin;
  }

  /** Of the valid flows refined here; {@code Long.MAX_VALUE} if there is none. */
  long bestCost() {
    return bestCost;
  }

  /** Of the refinements that have reported. */
  long work() {
    return work;
  }
}
