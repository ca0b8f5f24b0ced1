package io.fleetplan.solver;

import io.fleetplan.solver.evolution.Genome;
import io.fleetplan.solver.evolution.Individual;
import io.fleetplan.solver.evolution.Offspring;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.refine.Effort;
import io.fleetplan.solver.refine.Guide;
import io.fleetplan.solver.refine.Refiner;
import io.fleetplan.solver.refine.Shortlist;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns offspring into individuals on one shortlist, by refining them in the workshop. */
final class Refinery {
  /** As a share of a trip. */
  private static final double FIRST_MARGIN = 0.04;

  final Genome genome;

  private final Shortlist shortlist;
  private final Network network;
  private final double relaxedCost;
  private final Workshop shop;
  private final Standing standing;
  private final SplittableRandom random;
  private final EffortRule efforts;
  private final Queue<Refiner> idleRefiners = new ConcurrentLinkedQueue<>();
  private long bestCost = Long.MAX_VALUE;
  private long work;
  private long newPositions;
  private double margin;

  /** How often the search has been widened for want of a valid flow. */
  private int widenings;

  Refinery(
      Shortlist shortlist,
      double relaxedCost,
      int epoch,
      Workshop shop,
      Standing standing,
      SplittableRandom random) {
    this.shortlist = shortlist;
    this.network = shortlist.network;
    this.relaxedCost = relaxedCost;
    this.shop = shop;
    this.standing = standing;
    this.random = random;
    genome = new Genome(network.lineStart, network.trips);
    efforts = new EffortRule(shortlist.roundingLoss(), network.vehicleCount, epoch, random);
  }

  /** Two quick refinements, which give an early plan and a first idea of what cost is small. */
  void open() {
    start(shortlist.roundedFlow(false, random), null, efforts.repair(), repaired -> {});
    if (shortlist.hasLongArcs()) {
      double share = widerMargin();
      shop.start(() -> shortlist.planMargin(share, shop.stop));
    }
    shop.finish();
    if (bestCost < Long.MAX_VALUE) {
      efforts.noteRepairedGap(bestCost - relaxedCost);
    }
    start(shortlist.roundedFlow(true, random), null, efforts.opening(), quick -> widenIfInVain(0));
  }

  int[] newPosition() {
    boolean withMargin = ++newPositions % 2 == 0 || bestCost == Long.MAX_VALUE;
    return genome.encode(shortlist.roundedFlow(withMargin, random));
  }

  /** A flow of the whole network as an offspring, to be refined from where it is. */
  Offspring adopt(int[] wholeFlow) {
    return Offspring.copyOf(new Individual(network, genome, shortlist.fromWhole(wholeFlow)));
  }

  /** Starts a refinement. Outcomes come later, in order, on this thread. */
  void refine(Offspring offspring, Consumer<Individual> whenDone) {
    int[] flow = genome.decode(offspring.position);
    Guide guide = null;
    if (offspring.parent != null) {
      int[] parent = genome.decode(offspring.parent.position);
      int[] mate = offspring.mate == null ? parent : genome.decode(offspring.mate.position);
      guide = new Guide(parent, flow, mate);
      flow = parent.clone();
    }
    int wideningsAtStart = widenings;
    start(
        flow,
        guide,
        efforts.next(offspring),
        outcome -> {
          whenDone.accept(outcome);
          widenIfInVain(wideningsAtStart);
          if (bestCost < Long.MAX_VALUE) {
            efforts.noteGap(bestCost - relaxedCost);
          }
        });
  }

  private void start(
      int[] flow, @Nullable Guide guide, Effort effort, Consumer<Individual> whenDone) {
    SplittableRandom own = random.split();
    shop.start(
        () -> {
          Refiner refiner = idleRefiners.poll();
          refiner = refiner == null ? new Refiner(shortlist, shop.stop) : refiner;
          long spent = refiner.refine(flow, guide, effort, own);
          idleRefiners.add(refiner);
          Individual outcome = new Individual(network, genome, flow);
          return () -> {
            record(flow, outcome, spent);
            whenDone.accept(outcome);
          };
        });
  }

  private void record(int[] flow, Individual outcome, long spent) {
    work += spent;
    shop.noteWork(spent);
    if (outcome.isLegal() && outcome.cost < bestCost) {
      bestCost = outcome.cost;
      standing.offer(shortlist.toWhole(flow));
    }
  }

  /** A refinement that began before the last widening says nothing against it. */
  private void widenIfInVain(int wideningsAtStart) {
    if (bestCost == Long.MAX_VALUE && wideningsAtStart == widenings && !shop.stop.shouldStop()) {
      widenings++;
      efforts.noteNoFlow();
      if (margin < 1) {
        shortlist.planMargin(widerMargin(), shop.stop).run();
      }
    }
  }

  private double widerMargin() {
    margin = margin == 0 ? FIRST_MARGIN : 3 * margin;
    return margin;
  }

  /** Of the valid flows refined here; {@code Long.MAX_VALUE} if there is none. */
  long bestCost() {
    return bestCost;
  }

  long work() {
    return work;
  }
}
