package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.fleet.Heat;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.arcs.refine.CoreProblem;
import io.fleetplan.solver.allocation.arcs.refine.Effort;
import io.fleetplan.solver.allocation.arcs.refine.Guide;
import io.fleetplan.solver.allocation.arcs.refine.Refiner;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Genome;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.JobQueue;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.search.StopRule;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One population on one core problem, whose offspring are refined before they are judged. */
final class Restart {
  private static final MemeticTuning.Core CORE = MemeticTuning.TUNED.core();

  /** What all restarts of a search share. */
  record Context(NetworkState state, JobQueue jobs, StopRule stop, SplittableRandom random) {}

  final Heat heat;
  final Population<Individual> population;

  private final CoreProblem core;
  private final Network network;
  private final NetworkState state;
  private final JobQueue jobs;
  private final StopRule stop;
  private final SplittableRandom random;
  private final Flows flows;
  private final Genome genome;
  private final EffortRule efforts;
  private final Queue<Refiner> idleRefiners = new ConcurrentLinkedQueue<>();

  private long bestCost = Long.MAX_VALUE;
  private long work;
  private long newPositions;
  private double margin;

  /** How often the search has been widened for want of a valid flow. */
  private int widenings;

  Restart(Context context, int number, Heat heat, CoreProblem core, Breeding breeding) {
    this.heat = heat;
    this.core = core;
    network = core.network;
    state = context.state();
    jobs = context.jobs();
    stop = context.stop();
    random = context.random();
    flows = new Flows(network);
    genome = flows.genome;
    population = new Population<>(genome, breeding, this::newPosition, random);
    efforts = new EffortRule(core.roundingLoss(), network.vehicleCount, number, random);
  }

  /** Two quick refinements, which give an early plan and a first idea of what cost is small. */
  void open() {
    start(refinement(core.roundedFlow(false, random), null, efforts.repair(), () -> {}));
    if (core.hasLongArcs()) {
      double share = widerMargin();
      jobs.start(() -> core.planMargin(share, stop));
    }
    jobs.finish();
    if (bestCost < Long.MAX_VALUE) {
      efforts.noteRepairedGap(bestCost - heat.cost());
    }
    start(
        refinement(
            core.roundedFlow(true, random), null, efforts.opening(), () -> widenIfInVain(0)));
  }

  private void start(Supplier<Supplier<Individual>> refinement) {
    jobs.start(() -> refinement.get()::get);
  }

  /** Refines a flow of the whole network from where it is, as a member of the population. */
  void adopt(int[] wholeFlow) {
    Offspring<Individual> copy = Offspring.copyOf(flows.individual(core.fromWhole(wholeFlow)));
    jobs.start(population.admitting(copy, refinement(copy)));
  }

  Supplier<Supplier<Individual>> refinement(Offspring<Individual> offspring) {
    int[] flow = genome.decode(offspring.position);
    Guide guide = null;
    if (offspring.parent != null) {
      int[] parent = genome.decode(offspring.parent.position);
      int[] mate = offspring.mate == null ? parent : genome.decode(offspring.mate.position);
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
            efforts.noteGap(bestCost - heat.cost());
          }
        });
  }

  private int[] newPosition() {
    boolean withMargin = ++newPositions % 2 == 0 || bestCost == Long.MAX_VALUE;
    return genome.encode(core.roundedFlow(withMargin, random));
  }

  private Supplier<Supplier<Individual>> refinement(
      int[] flow, @Nullable Guide guide, Effort effort, Runnable whenDone) {
    SplittableRandom own = random.split();
    return () -> {
      Refiner refiner = idleRefiners.poll();
      refiner = refiner == null ? new Refiner(core, stop) : refiner;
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
    if (bestCost == Long.MAX_VALUE && wideningsAtStart == widenings && !stop.shouldStop()) {
      widenings++;
      efforts.noteNoFlow();
      if (margin < 1) {
        core.planMargin(widerMargin(), stop).run();
      }
    }
  }

  private double widerMargin() {
    margin = margin == 0 ? CORE.firstMargin() : CORE.widening() * margin;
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
